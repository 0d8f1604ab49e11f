//! Holds an engine's answers to those of `eval`.

use std::collections::BTreeMap;

use rule_runtime::{Dialect, Error, ErrorKind, Filter, Sql};

use crate::model::{GENERATED, Row, User};
use crate::samples::{self, ORDINARY_ROWS};

/// How a condition's values get to the engine.
#[derive(Clone, Copy, Debug)]
pub enum Values {
    Bound,
    Written,
}

/// A database that holds the sample rows.
pub trait Engine {
    const DIALECT: Dialect;
    /// The errors that the manual allows it for extreme numbers.
    const OVERFLOWS: &[&str];
    const WAYS: &[Values] = &[Values::Bound, Values::Written];

    /// The ids of the rows that the condition selects, among those below `end`.
    fn select(&mut self, sql: &Sql, values: Values, end: i64) -> Result<Vec<i64>, String>;
}

#[derive(Debug, Default)]
pub struct Tally {
    /// The filters that `sql` has given a condition for.
    pub written: usize,
    /// How often it has given each reason for not doing so.
    pub refusals: BTreeMap<String, usize>,
    pub overflows: usize,
    /// The rows whose answers were compared, and those of them that were selected.
    pub rows: [usize; 2],
    /// How many of those `eval` has failed on, so that they must not be selected.
    pub failed_rows: usize,
    pub faults: Vec<String>,
}

impl Tally {
    pub fn judge<E: Engine>(&mut self, engine: &mut E, filter: &Filter<Row, User>, user: &User, rows: &[Row]) {
        let filter = filter.at(samples::now());
        let answers: Vec<_> = rows.iter().map(|row| filter.eval(row, user)).collect();
        let sql = match filter.sql(E::DIALECT, user) {
            Ok(sql) => sql.on_table("t"),
            Err(error) if error.kind() == ErrorKind::Sql => {
                let reason = error.to_string().rsplit(": ").next().unwrap().to_owned();
                return *self.refusals.entry(reason).or_default() += 1;
            }
            Err(_) if !answers.contains(&Ok(true)) => return,
            Err(error) => return self.faults.push(format!("{filter}\nselects rows, but: {error}")),
        };
        self.written += 1;
        for &values in E::WAYS {
            let (mut end, mut ids) = (rows.len() as i64, engine.select(&sql, values, rows.len() as i64));
            if ids.as_ref().is_err_and(|error| E::OVERFLOWS.iter().any(|words| error.contains(words))) {
                self.overflows += 1;
                (end, ids) = (ORDINARY_ROWS, engine.select(&sql, values, ORDINARY_ROWS));
            }
            let fault = match ids {
                Err(error) if E::OVERFLOWS.iter().any(|words| error.contains(words)) => None,
                Err(error) => Some(error),
                Ok(ids) => self.first_difference(&rows[..end as usize], &answers, &ids),
            };
            if let Some(fault) = fault {
                let (sql, user) = (format!("{:.1500}", sql.with_values()), format!("{:.1500}", format!("{user:?}")));
                return self.faults.push(format!("{filter}\n{values:?}: {fault:.1500}\n{user}\n{sql}"));
            }
        }
    }

    fn first_difference(&mut self, rows: &[Row], answers: &[Result<bool, Error>], ids: &[i64]) -> Option<String> {
        // An engine's numbers and dates go on past the ends of a rule's.
        let counts =
            |answer: &Result<bool, Error>| !answer.as_ref().is_err_and(|own| own.kind() == ErrorKind::Overflow);
        let (row, answer) = rows.iter().zip(answers).filter(|(_, answer)| counts(answer)).find(|(row, answer)| {
            let holds = **answer == Ok(true);
            self.rows = [self.rows[0] + 1, self.rows[1] + usize::from(holds)];
            self.failed_rows += usize::from(answer.is_err());
            ids.contains(&row.id) != holds
        })?;
        Some(format!("`eval` gives {answer:?} for {row:?}"))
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
    tally.assert_faultless();
    println!("{}: {} filters, {tally:#?}", E::DIALECT, GENERATED.len());
    // Neither refusing, nor failing, nor selecting nothing may be how it passes.
    assert!(tally.refused() < tally.written / 3 && tally.overflows < tally.written / 10, "{tally:?}");
    assert!(tally.rows[1] > tally.rows[0] / 5, "{tally:?}");
}
