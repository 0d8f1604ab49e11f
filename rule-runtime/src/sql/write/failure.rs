//! Keeping out the rows on which `eval` fails.
//!
//! In SQL a division by zero is null, for example, which `or`, `??` or `is null` could turn into true. So each part
//! that can fail adds a safeguard: a condition that is true for the rows on which the part does not fail. The
//! safeguards of an operand that `eval` may skip are waived for the rows on which it is skipped.

use super::logic::{Comparison, Logic};
use super::value::Value;
use super::{Writer, Written};
use crate::sql::terms::Known;

/// The safeguard of operands that are evaluated in turn. `ends` says for which rows evaluation stops at an operand.
///
/// Splitting the operands in halves keeps both the length of the text and its depth small.
pub fn in_turn<T>(operands: &[(T, Logic)], ends: &impl Fn(&T) -> Logic) -> Logic {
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

/// The safeguard of operands in no order, where one that `ends` the evaluation without failing waives all the others.
pub fn in_any_order(operands: &[(Logic, Logic)], ends: &impl Fn(&Logic) -> Logic) -> Logic {
    let none_fails = Logic::all(operands.iter().map(|(_, safeguard)| safeguard.clone()));
    let decisive = operands.iter().map(|(operand, safeguard)| Logic::all([safeguard.clone(), ends(operand)]));
    Logic::any([none_fails].into_iter().chain(decisive))
}

impl Writer {
    /// What `write` gives, with its safeguard, which the caller must pass on to [`Self::keep_safeguard`].
    pub fn with_safeguard<T>(&mut self, write: impl FnOnce(&mut Self) -> Written<T>) -> Written<(T, Logic)> {
        let start = self.safeguards.len();
        Ok((write(self)?, Logic::all(self.safeguards.drain(start..))))
    }

    pub fn keep_safeguard(&mut self, safeguard: Logic) -> Written<()> {
        if !safeguard.is_true() {
            self.spend(safeguard.size())?;
            self.safeguards.push(safeguard);
        }
        Ok(())
    }

    /// Notes that `eval` fails for the rows for which `condition` is true.
    pub fn fails_if(&mut self, condition: Logic) -> Written<()> {
        self.keep_safeguard(condition.or_else(false).negated())
    }

    /// The rows for which `dividend / divisor` divides by zero. It does not if either operand is null.
    pub fn divides_by_zero(&mut self, dividend: &Value, divisor: &Value) -> Written<Logic> {
        let is_zero = match divisor {
            Value::Known(known) => known.is_zero().into(),
            _ => self.compare(divisor, Comparison::Equal, &zero_like(divisor))?,
        };
        Ok(Logic::all([is_zero, dividend.presence(self.dialect)]))
    }
}

/// Zero as a duration, or else as a number.
pub fn zero_like(value: &Value) -> Value {
    Value::Known(if value.is_duration() { Known::Duration(Default::default()) } else { Known::Integer(0) })
}
