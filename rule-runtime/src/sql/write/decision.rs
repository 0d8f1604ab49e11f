//! The rows of a decision, as the arms of a `CASE`.

use super::logic::{Comparison, Logic};
use super::open::Open;
use super::picker::Picker;
use super::value::Value;
use super::{Writer, Written};
use crate::sql::terms::{Decision, Hits, Term};

/// The rows that can be reached. The first arm whose condition is true gives its result, or without one `eval` fails.
pub struct Arms<'d> {
    pub list: Vec<(Logic, Option<&'d Term>)>,
    /// The condition of every row.
    conditions: Vec<Logic>,
}

impl Writer {
    pub fn arms<'d>(&mut self, decision: &'d Decision) -> Written<Arms<'d>> {
        let (mut failures, mut list, mut conditions) = (Vec::new(), Vec::new(), Vec::new());
        let was_in_decision = std::mem::replace(&mut self.is_in_decision, true);
        for (condition, result) in &decision.rows {
            let (holds, safeguard) = self.with_safeguard(|writer| writer.condition(condition))?;
            // If every row is tried, one that fails counts wherever it stands.
            let failing = if decision.hits == Hits::First { &mut list } else { &mut failures };
            failing.push((safeguard.or_else(false).negated(), None));
            conditions.push(holds.clone());
            list.push((holds, Some(result)));
        }
        self.is_in_decision = was_in_decision;
        if decision.hits == Hits::Unique {
            failures.push((self.holds_twice(&conditions), None));
        }
        let arms =
            failures.into_iter().chain(list).chain(decision.otherwise.iter().map(|last| (true.into(), Some(last))));
        let mut list = Vec::from_iter(arms.map(|(holds, result)| (holds.selecting(), result)));
        list.retain(|(holds, _)| *holds != false.into());
        list.truncate(list.iter().position(|(holds, _)| holds.is_true()).map_or(list.len(), |last| last + 1));
        Ok(Arms { list, conditions })
    }

    /// Whether the first of `conditions` that is true is not also the last.
    fn holds_twice(&self, conditions: &[Logic]) -> Logic {
        let numbers = (0..conditions.len()).map(|number| number.to_string());
        let first = Picker::new(self.dialect, conditions.iter().cloned()).pick(numbers.clone());
        let last = Picker::new(self.dialect, conditions.iter().rev().cloned()).pick(numbers.rev());
        if conditions.len() > 1 { Comparison::Less.of(first, last) } else { false.into() }
    }

    /// A decision that is an operand.
    pub fn decided(&mut self, decision: &Decision) -> Written<Value> {
        let Arms { list, conditions: rows } = self.arms(decision)?;
        let is_open = self.is_open(decision, &rows);
        self.spend(is_open.size())?;
        if self.open == Open::Failing {
            self.fails_if(is_open.clone())?;
        }
        let (mut values, mut conditions, mut safeguards) = (vec![(is_open, Value::Null)], Vec::new(), Vec::new());
        for (holds, result) in list {
            let (value, safeguard) = match result {
                Some(result) => self.with_safeguard(|writer| writer.value(result))?,
                None => (Value::Null, false.into()),
            };
            self.spend(value.size())?;
            values.extend(result.map(|_| (holds.clone(), value)));
            conditions.push(holds);
            safeguards.push(safeguard);
        }
        if decision.needs_row && decision.otherwise.is_none() {
            self.fails_if(Logic::any(rows).negated())?;
        }
        // The arms after the last that can fail need not be told apart.
        let count = safeguards.iter().rposition(|safeguard| !safeguard.is_true()).map_or(0, |last| last + 1);
        let picker = Picker::new(self.dialect, conditions.into_iter().take(count).chain([true.into()]));
        safeguards.truncate(count);
        safeguards.push(true.into());
        self.keep_safeguard(match picker.decided() {
            Some(index) => safeguards.swap_remove(index),
            None => Logic::Is(picker.pick(safeguards.iter().map(|safeguard| safeguard.operand(self.dialect))), true),
        })?;
        self.choose(values)
    }
}
