//! Decisions that missing values leave open. To a filter such a decision is unknown, although its `eval` has a value.

use std::collections::HashMap;

use super::logic::Logic;
use super::picker::Picker;
use super::{Writer, Written};
use crate::sql::terms::{Decision, Hits, Term};

/// What an open decision is in the part that is being written.
#[derive(Clone, Copy, PartialEq)]
pub enum Open {
    /// Its own value, as in a formula or a decision.
    Evaluated,
    Unknown,
    /// A failure. The part's safeguard then says for which rows evaluation meets no open decision.
    Failing,
}

impl Writer {
    /// The rows for which evaluating `term` meets an open decision. A result that is null there is no failure.
    pub fn meets_open(&mut self, term: &Term) -> Written<Logic> {
        if self.open != Open::Unknown || !term.may_be_open {
            return Ok(false.into());
        }
        self.open = Open::Failing;
        let (_, is_closed) = self.with_safeguard(|writer| writer.value(term))?;
        self.open = Open::Unknown;
        Ok(is_closed.or_else(false).negated())
    }

    /// Refuses a struct in a filter if one of these `fields` could leave it open.
    pub fn refuse_open_fields<'t>(&self, mut fields: impl Iterator<Item = &'t Term>) -> Written<()> {
        if self.open == Open::Evaluated || !fields.any(|field| field.may_be_open) {
            return Ok(());
        }
        Err("missing values can leave a decision inside this struct open; make that field a computed value of its own")
    }

    /// The rows for which a row that is unknown could have changed the answer. `conditions` are those of the rows.
    pub fn is_open(&self, decision: &Decision, conditions: &[Logic]) -> Logic {
        let may_be_unknown = |row: usize| decision.rows[row].0.may_be_null;
        // A unique decision is open only where no row holds, and without `otherwise` it is null there anyway.
        let is_null_if_open = decision.hits != Hits::First && decision.otherwise.is_none();
        if self.open == Open::Evaluated || decision.alike.is_empty() || self.open == Open::Unknown && is_null_if_open {
            return false.into();
        }
        // The results that a row can leave to a later one get a number from 1 on. Any other unknown row opens it.
        let last_rows: HashMap<u32, usize> = decision.alike.iter().copied().zip(0..).collect();
        let mut numbers = HashMap::new();
        for (row, result) in decision.alike.iter().enumerate().take(conditions.len()) {
            if may_be_unknown(row) && last_rows[result] > row {
                let next = numbers.len() + 1;
                numbers.entry(*result).or_insert(next);
            }
        }
        let number = |row: usize| decision.alike.get(row).and_then(|result| numbers.get(result)).copied().unwrap_or(0);
        let is_not_false = |row: usize| match may_be_unknown(row) {
            true => conditions[row].clone().or_else(true),
            false => conditions[row].clone(),
        };
        let is_unknown = |row: usize| Logic::is_null(conditions[row].operand(self.dialect));
        let alone =
            self.reaches(conditions, |row| (may_be_unknown(row) && number(row) == 0).then(|| is_unknown(row)), false);
        // Two numbers differ in some bit, so it is enough to ask for each bit whether both its values are reached.
        let bits = (0..usize::BITS - numbers.len().leading_zeros()).map(|bit| {
            Logic::all([0, 1].map(|value| {
                let has_value = |row: usize| number(row) >> bit & 1 == value;
                self.reaches(conditions, |row| has_value(row).then(|| is_not_false(row)), has_value(conditions.len()))
            }))
        });
        // In a unique decision, a row that holds rules out those that are unknown.
        let is_undecided = match decision.hits {
            Hits::First => true.into(),
            _ => Logic::any(conditions.iter().cloned()).or_else(false).negated(),
        };
        Logic::all([Logic::any([alone].into_iter().chain(bits)), is_undecided])
    }

    /// Whether `test` is true of a row up to the first that holds. If none holds, `at_end` counts too.
    fn reaches(&self, conditions: &[Logic], test: impl Fn(usize) -> Option<Logic>, at_end: bool) -> Logic {
        let arms = conditions
            .iter()
            .enumerate()
            .flat_map(|(row, holds)| [(test(row).unwrap_or(false.into()), true), (holds.clone(), false)]);
        let mut arms = Vec::from_iter(arms.filter(|(test, _)| *test != false.into()));
        arms.truncate(arms.iter().rposition(|(_, answer)| *answer != at_end).map_or(0, |last| last + 1));
        if arms.is_empty() {
            return at_end.into();
        }
        let (tests, answers): (Vec<_>, Vec<_>) = arms.into_iter().chain([(true.into(), at_end)]).unzip();
        let answers = answers.into_iter().map(|answer| self.dialect.truth(answer).to_owned());
        Logic::Sure(Picker::new(self.dialect, tests).pick(answers), true)
    }
}
