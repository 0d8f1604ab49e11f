//! `if`, `??`, `min`, `max` and looking up: one of several values, as the kind that holds them all.

use std::rc::Rc;

use super::fraction::Fraction;
use super::logic::{Comparison, Logic};
use super::picker::Picker;
use super::real::{self, Real};
use super::redacted::SHOWS_LENGTH;
use super::ticks::Ticks;
use super::value::Value;
use super::whole::Whole;
use super::{KINDS_DIFFER, Writer, Written};
use crate::sql::terms::{Known, SqlType};

/// The type that holds all the values. It is `None` if they are all quoted or null.
fn joined<'v>(values: impl IntoIterator<Item = &'v Value>) -> Option<SqlType> {
    values.into_iter().filter_map(Value::sql_type).reduce(|left, right| match (left, right) {
        (SqlType::Integer(..), SqlType::Decimal) | (SqlType::Integer(..) | SqlType::Decimal, SqlType::Float { .. }) => {
            right
        }
        (SqlType::Instant(own), SqlType::Instant(other)) if other > own => right,
        _ => left,
    })
}

impl Writer {
    /// The value of the first condition that is true, or null.
    pub(super) fn choose(&mut self, arms: Vec<(Logic, Value)>) -> Written<Value> {
        let (conditions, values): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
        let sql_type = joined(&values);
        if values.iter().all(Value::is_null) {
            return Ok(Value::Known(Known::Null(sql_type.unwrap_or(SqlType::Other))));
        }
        let (sql_type, dialect) = (sql_type.unwrap_or(SqlType::Text), self.dialect);
        let picker = Rc::new(Picker::new(dialect, conditions));
        let values: Vec<_> = values.iter().map(|value| value.beside(Some(sql_type))).collect();
        // What a known condition has picked stays plain, unless the others widen it.
        let is_widened = |value: &Value| {
            value.sql_type().map(|own| std::mem::discriminant(&own)) != Some(std::mem::discriminant(&sql_type))
        };
        if let Some(only) = picker.decided().map(|place| &values[place]).filter(|only| !is_widened(only)) {
            return Ok(only.clone());
        }
        let values: Vec<_> =
            values.into_iter().map(|own| if own.is_null() { self.null(sql_type) } else { own }).collect();
        Ok(match sql_type {
            SqlType::Integer(..) | SqlType::Decimal => {
                let is_literal = |own: &Value| {
                    matches!(own, Value::Exact(_, Some(_))) || matches!(own.constant(), Some(Known::Decimal(_)))
                };
                let reals = values.iter().any(is_literal).then(|| self.each(&values, Self::real)).transpose()?;
                let number = Fraction::pick(&picker, &self.each(&values, Self::exact)?);
                Value::Exact(number, reals.map(|reals| Real::pick(dialect, &picker, &reals)))
            }
            SqlType::Float { .. } => Value::Real(Real::pick(dialect, &picker, &self.each(&values, Self::real)?)),
            SqlType::Text => Value::Text(picker.pick(self.each(&values, Self::text)?)),
            SqlType::Boolean => {
                let answers = self.each(&values, |writer, own| Ok(writer.logic(own.clone())?.operand(dialect)))?;
                Value::Truth(Logic::Is(picker.pick(answers), true))
            }
            SqlType::Variant(names) => Value::Variant(Whole::pick(&picker, self.each(&values, Self::place)?), names),
            SqlType::Address | SqlType::Id => Value::Scalar(picker.pick(self.each(&values, Self::scalar)?), sql_type),
            _ if sql_type.is_time() => Value::Time(Ticks::pick(&picker, &self.each(&values, Self::ticks)?), sql_type),
            _ => return Err("the row cannot choose among lists, maps or structs"),
        })
    }

    fn each<T>(&mut self, values: &[Value], form: impl Fn(&mut Self, &Value) -> Written<T>) -> Written<Vec<T>> {
        values.iter().map(|value| form(self, value)).collect()
    }

    /// That of a variant.
    pub(super) fn place(&mut self, value: &Value) -> Written<Whole> {
        if let Value::Variant(place, _) = self.lift(value)? { Ok(place) } else { Err(KINDS_DIFFER) }
    }

    /// An address or an id.
    pub(super) fn scalar(&mut self, value: &Value) -> Written<String> {
        if let Value::Scalar(text, _) = self.lift(value)? { Ok(text) } else { Err(KINDS_DIFFER) }
    }

    /// `if`, whose condition comes first. Each part has its safeguard.
    pub(super) fn conditional(&mut self, parts: Vec<(Value, Logic)>) -> Written<Value> {
        let [(condition, always), (chosen, if_true), (otherwise, if_false)] =
            parts.try_into().map_err(|_| KINDS_DIFFER)?;
        let holds = self.logic(condition)?;
        let if_true = Logic::any([holds.clone().negated().or_else(true), if_true]);
        self.keep_safeguard(Logic::all([always, if_true, Logic::any([holds.clone().or_else(true), if_false])]))?;
        self.choose(vec![(holds.clone(), chosen), (holds.negated(), otherwise)])
    }

    pub(super) fn fallback(&mut self, values: Vec<Value>) -> Written<Value> {
        let last = values.len().saturating_sub(1);
        let condition = |place, value: &Value| if place == last { true.into() } else { value.presence(self.dialect) };
        let arms = values.into_iter().enumerate().map(|(place, value)| (condition(place, &value), value)).collect();
        self.choose(arms)
    }

    /// `right` if it lies to that side of `left`, or is NaN.
    pub(super) fn extreme(&mut self, left: Value, side: Comparison, right: Value) -> Written<Value> {
        let (dialect, sql_type) = (self.dialect, joined([&left, &right]));
        let [mut left, mut right] = [left, right].map(|value| value.beside(sql_type));
        let mut is_nan = false.into();
        if let Some(SqlType::Float { .. }) = sql_type {
            let (own, other) = (self.real(&left)?, self.real(&right)?);
            is_nan = Logic::all([real::is_number(dialect, &other.text).negated(), left.presence(dialect)]);
            (left, right) = (Value::Real(own), Value::Real(other));
        }
        let replaces = Logic::any([self.compare(&right, side, &left)?, is_nan]);
        self.choose(vec![(replaces, right.clone()), (right.presence(dialect), left)])
    }

    /// `whole[key]`, of a known list or map.
    pub(super) fn look_up(&mut self, whole: &Value, key: &Value, ignores_case: bool) -> Written<Value> {
        let (keys, values) = match whole {
            Value::Known(Known::Map(keys, values)) => (keys.to_vec(), values),
            Value::Known(Known::List(items)) => ((0..items.len() as i128).map(Known::Integer).collect(), items),
            Value::Redacted(_) => return Err(SHOWS_LENGTH),
            _ => return Ok(Value::Null),
        };
        let mut arms = Vec::new();
        for folds in [false, true].into_iter().take(if ignores_case { 2 } else { 1 }) {
            for (own, value) in keys.iter().zip(values.iter()) {
                arms.push((self.equal(key, &own.clone().into(), folds)?, value.clone().into()));
            }
        }
        self.choose(arms)
    }
}
