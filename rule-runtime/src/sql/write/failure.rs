//! Keeping out the rows on which `eval` fails.
//!
//! In SQL a division by zero is null, for example, which `or`, `??` or `is null` could turn into true. So each part that can fail
//! adds a safeguard: a condition that is true for the rows on which it does not. The safeguards of an operand that
//! `eval` may skip are waived for the rows on which it does skip it.

use super::logic::{Comparison, Logic};
use super::value::Value;
use super::{Writer, Written};
use crate::sql::terms::Known;

/// The safeguard of operands that are evaluated in turn, where `ends` says for which rows one of them is the last.
///
/// Halving them keeps both the length of the text and its depth small.
fn in_turn<T>(operands: &[(T, Logic)], ends: &impl Fn(&T) -> Logic) -> Logic {
    if let [(_, only)] = operands {
        return only.clone();
    }
    if operands.iter().all(|(_, safeguard)| safeguard.is_true()) {
        return true.into();
    }
    let (early, late) = operands.split_at(operands.len() / 2);
    let late = match in_turn(late, ends) {
        late if late.is_true() => late,
        late => Logic::any(early.iter().map(|(operand, _)| ends(operand)).chain([late])),
    };
    Logic::all([in_turn(early, ends), late])
}

impl Writer {
    /// What `write` gives, with its safeguard, which the caller must then keep.
    pub(super) fn with_safeguard<T>(&mut self, write: impl FnOnce(&mut Self) -> Written<T>) -> Written<(T, Logic)> {
        let start = self.safeguards.len();
        Ok((write(self)?, Logic::all(self.safeguards.drain(start..))))
    }

    pub(super) fn keep_safeguard(&mut self, safeguard: Logic) -> Written<()> {
        if safeguard.is_true() {
            return Ok(());
        }
        self.spend(safeguard.size())?;
        self.safeguards.push(safeguard);
        Ok(())
    }

    /// Keeps the safeguards of operands that are evaluated in turn until one `ends` that, and gives the operands.
    pub(super) fn keep_in_turn<T>(&mut self, operands: Vec<(T, Logic)>, ends: impl Fn(&T) -> Logic) -> Written<Vec<T>> {
        self.keep_safeguard(in_turn(&operands, &ends))?;
        Ok(operands.into_iter().map(|(operand, _)| operand).collect())
    }

    /// The same for conditions of which one that `ends` the evaluation, and is safe itself, excuses all the others.
    pub(super) fn keep_in_any_order(
        &mut self,
        operands: Vec<(Logic, Logic)>,
        ends: impl Fn(&Logic) -> Logic,
    ) -> Written<Vec<Logic>> {
        let none_fails = Logic::all(operands.iter().map(|(_, safeguard)| safeguard.clone()));
        let decisive = operands.iter().map(|(operand, safeguard)| Logic::all([safeguard.clone(), ends(operand)]));
        self.keep_safeguard(Logic::any([none_fails].into_iter().chain(decisive)))?;
        Ok(operands.into_iter().map(|(operand, _)| operand).collect())
    }

    /// Notes that `eval` fails for the rows for which `condition` is true.
    pub(super) fn fails_if(&mut self, condition: Logic) -> Written<()> {
        self.keep_safeguard(condition.or_else(false).negated())
    }

    /// For which rows `dividend / divisor` is a division by zero. It is none if either is null.
    pub(super) fn divides_by_zero(&mut self, dividend: &Value, divisor: &Value) -> Written<Logic> {
        let is_zero = match divisor {
            Value::Known(known) => known.is_zero().into(),
            _ => self.compare(divisor, Comparison::Equal, &zero_like(divisor))?,
        };
        Ok(Logic::all([is_zero, dividend.presence(self.dialect)]))
    }
}

/// Zero as a duration, or else as a number.
pub fn zero_like(value: &Value) -> Value {
    let is_duration = value.sql_type().is_some_and(|sql_type| sql_type.is_duration());
    Value::Known(if is_duration { Known::Duration(Default::default()) } else { Known::Integer(0) })
}
