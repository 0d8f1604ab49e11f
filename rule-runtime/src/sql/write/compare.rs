//! Equality and order.

use std::mem::discriminant;

use super::logic::{Comparison, Logic};
use super::text::Search;
use super::value::Value;
use super::{KINDS_DIFFER, Writer, Written};
use crate::sql::dialect::Dialect;
use crate::sql::terms::{Known, SqlType};

/// Whether the engine's own operators compare two such columns as a rule does.
fn are_alike(left: SqlType, right: SqlType, comparison: Comparison, dialect: Dialect) -> bool {
    discriminant(&left) == discriminant(&right)
        && match left {
            SqlType::Variant(_) => comparison == Comparison::Equal,
            SqlType::LocalDateTime | SqlType::Instant(_) | SqlType::TimeOfDay => dialect != Dialect::Sqlite,
            SqlType::Date | SqlType::Duration => true,
            _ => false,
        }
}

impl Writer {
    pub(super) fn equal(&mut self, left: &Value, right: &Value, ignores_case: bool) -> Written<Logic> {
        let (left, right) = (left.beside(right.sql_type()), right.beside(left.sql_type()));
        match (left.sql_type(), right.sql_type()) {
            (Some(SqlType::Text), Some(SqlType::Text)) => self.search(Search::Equal, &left, &right, ignores_case),
            _ => self.compare(&left, Comparison::Equal, &right),
        }
    }

    /// Values that are not text.
    pub(super) fn compare(&mut self, left: &Value, comparison: Comparison, right: &Value) -> Written<Logic> {
        let (left, right, dialect) = (left.beside(right.sql_type()), right.beside(left.sql_type()), self.dialect);
        let (Some(own), Some(other), false) = (left.sql_type(), right.sql_type(), left.is_null() || right.is_null())
        else {
            return Ok(Logic::UNKNOWN);
        };
        let is_range = matches!(right, Value::Known(Known::Network(_)));
        if matches!(own, SqlType::Address)
            && (is_range || comparison != Comparison::Equal)
            && dialect != Dialect::Postgres
        {
            return Err("it keeps an address as text, which has no order and no ranges");
        }
        let plain = match (&left, &right) {
            (Value::Known(_), Value::Column(..) | Value::Shifted(..) | Value::Age(..)) => {
                return self.compare(&right, comparison.mirrored(), &left);
            }
            (Value::Redacted(_), Value::Column(..)) => return self.compare(&right, comparison.mirrored(), &left),
            (_, Value::Known(Known::Network(range))) => Some(self.in_network(&left, *range)?),
            (Value::Column(column, _), Value::Redacted(other)) => {
                self.beside_redacted((column, own), comparison, other)?
            }
            (Value::Column(column, _), Value::Known(known)) => self.plain(column, own, comparison, known)?,
            (Value::Shifted(column, _, by), Value::Known(known)) => {
                self.unshifted((column, own, *by), comparison, known)?
            }
            (Value::Age(born, today), Value::Known(Known::Integer(years @ 1..10_000))) => {
                Some(self.aged((born, today), comparison, *years as i32)?)
            }
            (Value::Column(left, _), Value::Column(right, _)) if are_alike(own, other, comparison, dialect) => {
                self.stores(own).map(|()| Some(comparison.of(left, right)))?
            }
            _ => None,
        };
        plain.map_or_else(|| self.compare_lifted((&left, own), comparison, (&right, other)), Ok)
    }

    fn compare_lifted(
        &mut self,
        (left, own): (&Value, SqlType),
        comparison: Comparison,
        (right, other): (&Value, SqlType),
    ) -> Written<Logic> {
        Ok(match (own, other) {
            (SqlType::Integer(..), SqlType::Float { .. }) => {
                return self.compare_lifted((right, other), comparison.mirrored(), (left, own));
            }
            (SqlType::Float { .. }, SqlType::Integer(..)) => {
                self.real(left)?.compare_integer(comparison, &self.exact(right)?)
            }
            (SqlType::Float { .. }, _) | (_, SqlType::Float { .. }) => {
                self.real(left)?.compare(comparison, &self.real(right)?)
            }
            (SqlType::Integer(..) | SqlType::Decimal, _) => self.exact(left)?.compare(comparison, &self.exact(right)?),
            (SqlType::Boolean, _) => {
                let (left, right) = (self.logic(left.clone())?, self.logic(right.clone())?);
                self.same(left, right)
            }
            (SqlType::Variant(_), _) => self.place(left)?.compare(comparison, &self.place(right)?),
            (SqlType::Address | SqlType::Id, _) => comparison.of(self.scalar(left)?, self.scalar(right)?),
            _ if own.is_time() => match (self.ticks(left)?, self.ticks(right)?) {
                (left, right) if !left.has_months() && !right.has_months() => left.compare(comparison, &right),
                (left, right) if [&left, &right].iter().all(|own| !own.has_days() && !own.has_time()) => {
                    left.months.compare(comparison, &right.months)
                }
                _ => return Err("months have no order with days"),
            },
            _ => return Err(KINDS_DIFFER),
        })
    }

    /// Whether two conditions have the same answer.
    pub(super) fn same(&self, left: Logic, right: Logic) -> Logic {
        match (left, right) {
            (Logic::Fixed(answer), other) | (other, Logic::Fixed(answer)) => match answer {
                Some(true) => other,
                Some(false) => other.negated(),
                None => Logic::UNKNOWN,
            },
            (left, right) => Comparison::Equal.of(left.operand(self.dialect), right.operand(self.dialect)),
        }
    }

    /// From `low` on, and in that relation to `high`. A window of times of day may run over midnight.
    pub(super) fn between(&mut self, value: &Value, low: &Value, below: Comparison, high: &Value) -> Written<Logic> {
        let sql_type = [value, low, high].into_iter().find_map(Value::sql_type);
        let [value, low, high] = [value, low, high].map(|operand| operand.beside(sql_type));
        let ends = [self.compare(&value, Comparison::AtLeast, &low)?, self.compare(&value, below, &high)?];
        if !matches!(sql_type, Some(SqlType::TimeOfDay)) {
            return Ok(Logic::all(ends));
        }
        let wraps = self.compare(&low, Comparison::Greater, &high)?;
        let straight = Logic::all([wraps.clone().negated(), Logic::all(ends.clone())]);
        Ok(Logic::any([straight, Logic::all([wraps, Logic::any(ends)])]))
    }
}
