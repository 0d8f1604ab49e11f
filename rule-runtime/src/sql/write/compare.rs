//! Equality and order.

use std::mem::discriminant;

use super::logic::{Comparison, Logic};
use super::text::Search;
use super::value::Value;
use super::{KINDS_DIFFER, Writer, Written};
use crate::sql::dialect::Dialect;
use crate::sql::terms::{Known, SqlType};

/// Whether the engine's operators compare two columns of these types as a rule does.
fn are_alike(left: SqlType, right: SqlType, comparison: Comparison, dialect: Dialect) -> bool {
    match left {
        _ if discriminant(&left) != discriminant(&right) => false,
        SqlType::Variant(_) => comparison == Comparison::Equal,
        SqlType::LocalDateTime | SqlType::Instant(_) | SqlType::TimeOfDay => !dialect.syntax().has_times_as_text,
        _ => matches!(left, SqlType::Date | SqlType::Duration),
    }
}

impl Writer {
    pub fn equal(&mut self, left: &Value, right: &Value, ignores_case: bool) -> Written<Logic> {
        let (left, right) = (left.beside(right.sql_type()), right.beside(left.sql_type()));
        match (left.sql_type(), right.sql_type()) {
            (Some(SqlType::Text), Some(SqlType::Text)) => self.search(Search::Equal, &left, &right, ignores_case),
            _ => self.compare(&left, Comparison::Equal, &right),
        }
    }

    /// Compares values that are not text.
    pub fn compare(&mut self, left: &Value, comparison: Comparison, right: &Value) -> Written<Logic> {
        let (left, right, dialect) = (left.beside(right.sql_type()), right.beside(left.sql_type()), self.dialect);
        if [&left, &right].iter().any(|operand| matches!(operand, Value::Rows(_))) {
            return Err(
                "the rows of a list have no order to compare by; write `is empty`, or `contains all of` both ways",
            );
        }
        if let Value::Known(Known::Band(ends)) = &right {
            let sides = [[Comparison::Greater, Comparison::AtLeast], [Comparison::Less, Comparison::AtMost]];
            let ends = ends.iter().zip(sides).filter_map(|(end, side)| Some((end.clone()?, side)));
            let tests =
                ends.map(|((end, is_included), side)| self.compare(&left, side[usize::from(is_included)], &end.into()));
            return tests.collect::<Written<Vec<_>>>().map(Logic::all);
        }
        let types = left.sql_type().zip(right.sql_type()).filter(|_| !left.is_null() && !right.is_null());
        let Some((ty, right_ty)) = types else { return Ok(Logic::UNKNOWN) };
        let needs_order = comparison != Comparison::Equal || matches!(right, Value::Known(Known::Network(_)));
        if matches!(ty, SqlType::Address) && needs_order && !self.syntax.has_networks {
            return Err("it keeps an address as text, which has no order and no ranges");
        }
        let plain = match (&left, &right) {
            (Value::Known(_), Value::Column(..) | Value::Shifted(..) | Value::Age(..))
            | (Value::Redacted(_), Value::Column(..)) => return self.compare(&right, comparison.mirrored(), &left),
            (_, Value::Known(Known::Network(range))) => Some(self.in_network(&left, *range)?),
            (Value::Column(text, _), Value::Redacted(other)) => self.compare_redacted((text, ty), comparison, other)?,
            (Value::Column(text, _), Value::Known(known)) => self.plain((text, ty), comparison, known)?,
            (Value::Shifted(text, _, by), Value::Known(known)) => {
                self.compare_shifted((text, ty, *by), comparison, known)?
            }
            (Value::Age(born, today), Value::Known(Known::Integer(years @ 1..10_000))) => {
                Some(self.compare_age(born, today, comparison, *years as i32)?)
            }
            (Value::Column(left, _), Value::Column(right, _)) if are_alike(ty, right_ty, comparison, dialect) => {
                self.stores(ty).map(|()| Some(comparison.of(left, right)))?
            }
            _ => None,
        };
        if let Some(test) = plain {
            return Ok(test);
        }
        let (left, right) = (&left, &right);
        Ok(match (ty, right_ty) {
            (SqlType::Integer(..), SqlType::Float { .. }) => {
                self.real(right)?.compare_integer(comparison.mirrored(), &self.exact(left)?)
            }
            (SqlType::Float { .. }, SqlType::Integer(..)) => {
                self.real(left)?.compare_integer(comparison, &self.exact(right)?)
            }
            _ if left.is_float() || right.is_float() => self.real(left)?.compare(comparison, &self.real(right)?),
            (SqlType::Integer(..) | SqlType::Decimal, _) => self.exact(left)?.compare(comparison, &self.exact(right)?),
            (SqlType::Boolean, _) => {
                let (left, right) = (self.logic(left.clone())?, self.logic(right.clone())?);
                self.same(left, right)
            }
            (SqlType::Variant(_), _) => self.ordinal(left)?.compare(comparison, &self.ordinal(right)?),
            (SqlType::Address | SqlType::Id, _) => comparison.of(self.scalar(left)?, self.scalar(right)?),
            _ if ty.is_time() => match (self.ticks(left)?, self.ticks(right)?) {
                (a, b) if !a.has_months() && !b.has_months() => a.compare(comparison, &b),
                (a, b) if a.is_months() && b.is_months() => a.months.compare(comparison, &b.months),
                _ => return Err("months have no order with days"),
            },
            _ => return Err(KINDS_DIFFER),
        })
    }

    /// Whether two conditions have the same answer.
    pub fn same(&self, left: Logic, right: Logic) -> Logic {
        match (left, right) {
            (Logic::Fixed(answer), other) | (other, Logic::Fixed(answer)) => {
                answer.map_or(Logic::UNKNOWN, |holds| if holds { other } else { other.negated() })
            }
            (left, right) => Comparison::Equal.of(left.operand(self.dialect), right.operand(self.dialect)),
        }
    }

    /// `low <= value`, and `value` is less than or at most `high`, as `below` says. Times of day may wrap at midnight.
    pub fn between(&mut self, value: &Value, low: &Value, below: Comparison, high: &Value) -> Written<Logic> {
        let ty = [value, low, high].into_iter().find_map(Value::sql_type);
        let [value, low, high] = [value, low, high].map(|operand| operand.beside(ty));
        let ends = [self.compare(&value, Comparison::AtLeast, &low)?, self.compare(&value, below, &high)?];
        if !matches!(ty, Some(SqlType::TimeOfDay)) {
            return Ok(Logic::all(ends));
        }
        let wraps = self.compare(&low, Comparison::Greater, &high)?;
        let straight = Logic::all([wraps.clone().negated(), Logic::all(ends.clone())]);
        Ok(Logic::any([straight, Logic::all([wraps, Logic::any(ends)])]))
    }
}
