//! Holds an engine's answers to those of `eval`.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;

use rule_runtime::{Dialect, Error, ErrorKind, Filter, Sql};

use crate::cells::Cell;
use crate::model::{GENERATED, Row, User};
use crate::samples::{self, ORDINARY_ROWS};

/// How a condition's values get to the engine.
#[derive(Clone, Copy, Debug)]
pub enum Values {
    Bound,
    Written,
}

/// What `eval` gives for a row. For a filter, false is `None`.
type Answer<T> = Result<Option<T>, Error>;

/// A database that holds the sample rows.
pub trait Engine: 'static {
    const DIALECT: Dialect;
    /// The errors that the manual allows it for extreme numbers.
    const OVERFLOWS: &[&str];
    const WAYS: &[Values] = &[Values::Bound, Values::Written];

    /// The ids of the rows that the condition selects, among those below `end`.
    fn select(&mut self, sql: &Sql, values: Values, end: i64) -> Result<Vec<i64>, String>;

    /// The text of an expression's value for each row below `end`, given the way and whether it is an instant.
    fn compute(&mut self, sql: &Sql, way: (Values, bool), end: i64) -> Result<Vec<Option<String>>, String>;
}

#[derive(Debug, Default)]
pub struct Tally {
    /// The filters that `sql` has given a condition for.
    pub written: usize,
    /// How often it has given each reason for not doing so.
    pub refusals: BTreeMap<String, usize>,
    pub overflows: usize,
    /// The rows whose answers were compared, and those of them that were selected or had a value.
    pub rows: [usize; 2],
    /// How many of those `eval` has failed on, so that they must not be selected.
    pub failed_rows: usize,
    pub faults: Vec<String>,
}

impl Tally {
    pub fn judge<E: Engine>(&mut self, engine: &mut E, filter: &Filter<Row, User>, user: &User, rows: &[Row]) {
        let filter = filter.at(samples::now());

        let holds = |answer: Result<bool, Error>| answer.map(|holds| holds.then_some(true));
        let answers = Vec::from_iter(rows.iter().map(|row| holds(filter.eval(row, user))));
        self.judge_sql::<E, _>((&filter, filter.sql(E::DIALECT, user)), (user, rows, &answers), |sql, values, end| {
            let ids = engine.select(sql, values, end)?;
            assert_eq!(BTreeSet::from_iter(&ids).len(), ids.len(), "{filter} selects a row twice");
            Ok((0..end).map(|id| ids.contains(&id).then(|| "true".into())).collect())
        });
    }

    /// Holds the text that `run` gives for each row to the `answers` of `eval`.
    pub fn judge_sql<E: Engine, T: Cell>(
        &mut self,
        (title, sql): (&dyn Display, Result<Sql, Error>),
        (user, rows, answers): (&User, &[Row], &[Answer<T>]),
        mut run: impl FnMut(&Sql, Values, i64) -> Result<Vec<Option<String>>, String>,
    ) {
        let sql = match sql {
            Ok(sql) => sql.on_table("t"),
            Err(error) if error.kind() == ErrorKind::Sql => {
                let reason = error.to_string().rsplit(": ").next().unwrap().to_owned();
                return *self.refusals.entry(reason).or_default() += 1;
            }
            Err(_) if !answers.iter().any(|answer| matches!(answer, Ok(Some(_)))) => return,
            Err(error) => return self.faults.push(format!("{title}\nholds for some rows, but: {error}")),
        };
        self.written += 1;
        let is_overflow = |error: &String| E::OVERFLOWS.iter().any(|words| error.contains(words));
        for &values in E::WAYS {
            let mut found = run(&sql, values, rows.len() as i64);
            if found.as_ref().is_err_and(is_overflow) {
                self.overflows += 1;
                found = run(&sql, values, ORDINARY_ROWS);
            }
            let fault = match found {
                Err(error) => Some(error).filter(|error| !is_overflow(error)),
                Ok(found) => self.first_difference(rows, answers, &found),
            };
            if let Some(fault) = fault {
                let (sql, user) = (format!("{:.1500}", sql.with_values()), format!("{:.1500}", format!("{user:?}")));
                return self
                    .faults
                    .push(format!("{:.1500}\n{values:?}: {fault:.3000}\n{user}\n{sql}", title.to_string()));
            }
        }
    }

    fn first_difference<T: Cell>(
        &mut self,
        rows: &[Row],
        answers: &[Answer<T>],
        found: &[Option<String>],
    ) -> Option<String> {
        assert!(found.len() >= ORDINARY_ROWS as usize);
        // An engine's numbers and dates go on past the ends of a rule's.
        let counts = |answer: &Result<_, Error>| !answer.as_ref().is_err_and(|own| own.kind() == ErrorKind::Overflow);
        let mut compared = rows.iter().zip(answers).zip(found).filter(|((_, answer), _)| counts(answer));
        let ((row, answer), found) = compared.find(|((_, answer), found)| {
            let value = answer.as_ref().ok().and_then(Option::as_ref);
            self.rows = [self.rows[0] + 1, self.rows[1] + usize::from(value.is_some())];
            self.failed_rows += usize::from(answer.is_err());
            match (value, found) {
                (Some(value), Some(text)) => !value.is_shown_as(text),
                (Some(value), None) => !value.may_be_null(),
                (None, found) => found.is_some(),
            }
        })?;
        Some(format!("the engine gives {found:?}, and `eval` {answer:?}, for {row:?}"))
    }

    /// Neither refusing, nor failing, nor selecting nothing may be how a run of generated rules passes.
    pub fn assert_telling(&self) {
        self.assert_faultless();
        assert!(self.refused() < self.written / 3 && self.overflows < self.written / 10, "{self:?}");
        assert!(self.rows[1] > self.rows[0] / 5, "{self:?}");
    }

    pub fn refused(&self) -> usize {
        self.refusals.values().sum()
    }

    pub fn assert_faultless(&self) {
        assert!(self.faults.is_empty(), "{} faults:\n\n{}", self.faults.len(), self.faults.join("\n\n"));
    }
}

/// Judges every generated filter for so many users, of whom half are redacted.
pub fn generated<E: Engine>(engine: &mut E, users: usize) {
    let (rows, mut tally) = (samples::rows(E::DIALECT), Tally::default());
    for (seed, filter) in GENERATED.iter().enumerate() {
        for (place, mut user) in samples::users(E::DIALECT, seed, users).into_iter().enumerate() {
            user.is_redacted = place % 2 == 1;
            // With one user, each filter that reads it must still be judged both ways.
            if users == 1 && filter.fields().iter().any(|field| field.starts_with("User")) {
                tally.judge(engine, filter, &User { is_redacted: true, ..user.clone() }, &rows);
            }
            tally.judge(engine, filter, &user, &rows);
        }
    }
    println!(
        "{}: {} filters, {:?}",
        E::DIALECT,
        GENERATED.len(),
        (tally.written, tally.overflows, tally.rows, &tally.refusals)
    );
    tally.assert_telling();
}
