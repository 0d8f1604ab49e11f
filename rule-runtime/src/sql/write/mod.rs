//! From a tree of terms to the text of one dialect.
//!
//! A column that is compared with a known value is left as it is, by `plain`. Anything else is first "lifted" to a form
//! that can be computed with exactly: a `whole` number, a `fraction`, a `real`, or the `ticks` of a time.
//! A `path` that leaves the row's table becomes a `subquery`.

mod address;
mod ages;
mod arithmetic;
mod bind;
mod calendar;
mod casing;
mod choice;
mod compare;
mod dates;
mod decision;
mod draft;
mod failure;
mod fraction;
mod json;
mod letters;
mod lift;
mod lists;
mod logic;
mod member;
mod open;
mod output;
mod path;
mod picker;
mod plain;
mod real;
mod redacted;
mod result;
mod spelt;
mod subquery;
mod text;
mod ticks;
mod value;
mod walk;
mod whole;

use draft::Draft;
use logic::Logic;
use open::Open;
use value::{Rows, Value};

use super::dialect::{Dialect, Syntax};
use super::statement::Sql;
use super::terms::{SqlType, Term};
use crate::error::{Error, ErrorKind};

/// What a part is written as, or else why it cannot be.
type Written<T> = Result<T, &'static str>;

const KINDS_DIFFER: &str = "SQL would not give the same answer for values of these kinds";

struct Writer {
    dialect: Dialect,
    syntax: &'static Syntax,
    draft: Draft,
    /// The struct that the current filter or computed value is over.
    row: Rows,
    /// The item of each enclosing loop over a list of the row's, by the loop's number.
    items: Vec<(usize, Value)>,
    /// Whether the current part is written only to find where `eval` fails in it.
    is_for_failures: bool,
    /// Whether the conditions of a decision are being written, whose rows often have tests in common.
    is_in_decision: bool,
    open: Open,
    /// The wording of the current test, which an error quotes.
    words: &'static str,
    /// Conditions that are true for the rows on which the parts so far do not fail. See [`failure`].
    safeguards: Vec<Logic>,
    depth: usize,
    /// Roughly how many bytes have been written.
    spent: usize,
}

impl Writer {
    fn new(dialect: Dialect, open: Open) -> Self {
        Self {
            dialect,
            syntax: dialect.syntax(),
            draft: Draft::default(),
            row: Rows::of_row(dialect),
            items: Vec::new(),
            is_for_failures: false,
            is_in_decision: false,
            open,
            words: "",
            safeguards: Vec::new(),
            depth: 0,
            spent: 0,
        }
    }

    /// The error for the test that is being written or, outside a test, for the `whole`.
    fn refusal(&self, whole: &str, reason: &str) -> Error {
        let part = if self.words.is_empty() { whole.into() } else { format!("({})", self.words) };
        Error::new(ErrorKind::Sql, format!("Cannot write {part} for {}: {reason}", self.dialect))
    }

    fn finish(mut self, whole: &str, text: &str) -> Result<Sql, Error> {
        std::mem::take(&mut self.draft).finish(self.dialect, text).map_err(|reason| self.refusal(whole, &reason))
    }
}

/// Writes a filter. `failure` is the first failure of a known part, which is returned only if no row can be selected.
pub(super) fn condition(dialect: Dialect, term: &Term, failure: Option<Error>) -> Result<Sql, Error> {
    let (mut writer, whole) = (Writer::new(dialect, Open::Unknown), "this filter");
    let logic = writer.condition(term).map_err(|reason| writer.refusal(whole, reason))?.selecting();
    let safeguards = Logic::all(writer.safeguards.drain(..).map(Logic::selecting).filter(|guard| *guard != logic));
    match (Logic::all([logic, safeguards]), failure) {
        (Logic::Fixed(Some(false)), Some(failure)) => Err(failure),
        (logic, _) => writer.finish(whole, &logic.beside_and(dialect)),
    }
}

/// Writes a computed value. `failure` is as for [`condition`], and is returned only if no row has a value.
pub(super) fn expression(dialect: Dialect, term: &Term, failure: Option<Error>) -> Result<Sql, Error> {
    let (mut writer, whole) = (Writer::new(dialect, Open::Evaluated), "this value");
    let ty = term.result_type().map_err(|reason| writer.refusal(whole, &reason))?.unwrap_or(SqlType::Text);
    match (writer.output(term, ty).map_err(|reason| writer.refusal(whole, reason))?, failure) {
        (None, Some(failure)) => Err(failure),
        (text, _) => {
            let typed = writer.typed(text.as_deref().unwrap_or("NULL"), ty);
            writer.finish(whole, &typed)
        }
    }
}
