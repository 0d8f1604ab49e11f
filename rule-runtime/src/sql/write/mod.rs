//! From a tree of terms to the text of one dialect.
//!
//! A column that is compared with a known value is left as it is, by `plain`. Anything else is first "lifted" to a form
//! that can be computed with exactly: a `whole` number, a `fraction`, a `real`, or the `ticks` of a time.

mod address;
mod ages;
mod arithmetic;
mod bind;
mod calendar;
mod casing;
mod choice;
mod compare;
mod dates;
mod draft;
mod failure;
mod fraction;
mod json;
mod letters;
mod lift;
mod logic;
mod member;
mod picker;
mod plain;
mod real;
mod redacted;
mod sqlite;
mod text;
mod ticks;
mod value;
mod walk;
mod whole;

use draft::Draft;
use logic::Logic;

use super::dialect::Dialect;
use super::statement::Sql;
use super::terms::Term;
use crate::error::{Error, ErrorKind};

/// What a part is written as, or else why it cannot be.
type Written<T> = Result<T, &'static str>;

const KINDS_DIFFER: &str = "SQL would not give the same answer for values of these kinds";

struct Writer {
    dialect: Dialect,
    draft: Draft,
    /// The path to the struct that the current filter is over.
    prefix: Vec<&'static str>,
    /// The wording of the current test, which an error quotes.
    words: &'static str,
    /// Conditions that are true for the rows on which the parts so far do not fail. See [`failure`].
    safeguards: Vec<Logic>,
    depth: usize,
    /// Roughly how many bytes have been written.
    spent: usize,
}

/// Writes `term`. `failure` is the first failure of a known part, which is returned only if no row can be selected.
pub(super) fn condition(dialect: Dialect, term: &Term, failure: Option<Error>) -> Result<Sql, Error> {
    let mut writer = Writer {
        dialect,
        draft: Draft::default(),
        prefix: Vec::new(),
        words: "",
        safeguards: Vec::new(),
        depth: 0,
        spent: 0,
    };
    let logic = writer.condition(term).map_err(|reason| {
        let part = if writer.words.is_empty() { "this filter".into() } else { format!("({})", writer.words) };
        Error::new(ErrorKind::Sql, format!("Cannot write {part} for {dialect}: {reason}"))
    })?;
    let logic = logic.selecting();
    let safeguards = Logic::all(writer.safeguards.into_iter().map(Logic::selecting).filter(|guard| *guard != logic));
    match (Logic::all([logic, safeguards]), failure) {
        (Logic::Fixed(Some(false)), Some(failure)) => Err(failure),
        (logic, _) => writer.draft.finish(dialect, &logic.beside_and(dialect)),
    }
}
