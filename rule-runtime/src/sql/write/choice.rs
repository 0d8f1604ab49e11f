//! `if`, `??`, `min`, `max` and indexing: one of several values, as the kind that holds them all.

use std::mem::discriminant;
use std::rc::Rc;

use super::failure::in_turn;
use super::fraction::Fraction;
use super::logic::{Comparison, Logic};
use super::picker::Picker;
use super::real::{self, Real};
use super::ticks::Ticks;
use super::value::Value;
use super::whole::Whole;
use super::{KINDS_DIFFER, Writer, Written};
use crate::sql::terms::{Known, SHOWS_LENGTH, SqlType};

/// The type that holds all the values. It is `None` if they are all quoted or null.
fn common_type<'v>(values: impl IntoIterator<Item = &'v Value>) -> Option<SqlType> {
    values.into_iter().filter_map(Value::sql_type).reduce(|left, right| match (left, right) {
        (SqlType::Integer(..), SqlType::Decimal) => right,
        (SqlType::Integer(..) | SqlType::Decimal, SqlType::Float { .. }) => right,
        (SqlType::Instant(left_zoning), SqlType::Instant(right_zoning)) if right_zoning > left_zoning => right,
        _ => left,
    })
}

impl Writer {
    /// The value of the first condition that is true, or null.
    pub fn choose(&mut self, arms: Vec<(Logic, Value)>) -> Written<Value> {
        let (conditions, values): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
        let ty = common_type(&values);
        if values.iter().all(Value::is_null) {
            return Ok(Value::Known(Known::Null(ty.unwrap_or(SqlType::Other))));
        }
        let (ty, dialect) = (ty.unwrap_or(SqlType::Text), self.dialect);
        let picker = Rc::new(Picker::new(dialect, conditions));
        let values: Vec<_> = values.iter().map(|value| value.beside(Some(ty))).collect();
        // A value that a known condition has picked is not lifted, unless the other values widen its type.
        let is_widened = |value: &Value| value.sql_type().as_ref().map(discriminant) != Some(discriminant(&ty));
        if picker.decided().is_some_and(|index| values[index].is_null()) {
            return Ok(Value::Known(Known::Null(ty)));
        }
        if let Some(only) = picker.decided().map(|index| &values[index]).filter(|only| !is_widened(only)) {
            return Ok(only.clone());
        }
        let values = Vec::from_iter(values.into_iter().map(|arm| if arm.is_null() { self.null(ty) } else { arm }));
        Ok(match ty {
            SqlType::Integer(..) | SqlType::Decimal => {
                let is_literal = |arm: &Value| {
                    matches!(arm, Value::Exact(_, Some(_))) || matches!(arm.constant(), Some(Known::Decimal(_)))
                };
                let reals = values.iter().any(is_literal).then(|| self.each(&values, Self::real)).transpose()?;
                let number = Fraction::pick(&picker, &self.each(&values, Self::exact)?);
                Value::Exact(number, reals.map(|reals| Real::pick(dialect, &picker, &reals)))
            }
            SqlType::Float { .. } => Value::Real(Real::pick(dialect, &picker, &self.each(&values, Self::real)?)),
            SqlType::Text => Value::Text(picker.pick(self.each(&values, Self::text)?)),
            SqlType::Boolean => {
                let answers = self.each(&values, |writer, arm| Ok(writer.logic(arm.clone())?.operand(dialect)))?;
                Value::Truth(Logic::Is(picker.pick(answers), true))
            }
            SqlType::Variant(variants) => {
                Value::Variant(Whole::pick(&picker, self.each(&values, Self::ordinal)?), variants)
            }
            SqlType::Address | SqlType::Id => Value::Scalar(picker.pick(self.each(&values, Self::scalar)?), ty),
            _ if ty.is_time() => Value::Time(Ticks::pick(&picker, &self.each(&values, Self::ticks)?), ty),
            _ => return Err("the row cannot choose among lists, maps or structs"),
        })
    }

    fn each<T>(&mut self, values: &[Value], form: impl Fn(&mut Self, &Value) -> Written<T>) -> Written<Vec<T>> {
        values.iter().map(|value| form(self, value)).collect()
    }

    /// The index of a variant among those of its enum.
    pub fn ordinal(&mut self, value: &Value) -> Written<Whole> {
        if let Value::Variant(index, _) = self.lift(value)? { Ok(index) } else { Err(KINDS_DIFFER) }
    }

    /// An address or an id.
    pub fn scalar(&mut self, value: &Value) -> Written<String> {
        if let Value::Scalar(text, _) = self.lift(value)? { Ok(text) } else { Err(KINDS_DIFFER) }
    }

    /// `if`. The parts are the condition and the two branches, each with its safeguard.
    pub fn conditional(&mut self, parts: Vec<(Value, Logic)>, may_be_unknown: bool) -> Written<Value> {
        let [(condition, always), (chosen, if_true), (otherwise, if_false)] =
            parts.try_into().map_err(|_| KINDS_DIFFER)?;
        let holds = self.logic(condition)?;
        let if_true = Logic::any([holds.clone().negated().or_else(true), if_true]);
        self.keep_safeguard(Logic::all([always, if_true, Logic::any([holds.clone().or_else(true), if_false])]))?;
        self.choose(vec![
            (holds.clone(), chosen),
            (if may_be_unknown { holds.negated() } else { true.into() }, otherwise),
        ])
    }

    /// `??`. Each operand comes with its safeguard.
    pub fn fallback(&mut self, parts: Vec<(Value, Logic)>) -> Written<Value> {
        self.keep_safeguard(in_turn(&parts, &|value| value.presence(self.dialect)))?;
        if let [(Value::Rows(rows), _), (Value::List(items), _)] = parts.as_slice()
            && items.is_empty()
        {
            return Ok(Self::or_empty(rows));
        }
        let last = parts.len().saturating_sub(1);
        let condition = |index, value: &Value| if index == last { true.into() } else { value.presence(self.dialect) };
        let arms = parts.into_iter().enumerate().map(|(index, (value, _))| (condition(index, &value), value)).collect();
        self.choose(arms)
    }

    /// `min` or `max`: `right` if it compares with `left` as `side` says or is NaN, and otherwise `left`.
    pub fn extreme(&mut self, left: Value, side: Comparison, right: Value) -> Written<Value> {
        let (dialect, ty) = (self.dialect, common_type([&left, &right]));
        let [mut left, mut right] = [left, right].map(|value| value.beside(ty));
        let mut is_nan = false.into();
        if let Some(SqlType::Float { .. }) = ty {
            let (left_real, right_real) = (self.real(&left)?, self.real(&right)?);
            is_nan = Logic::all([real::is_number(dialect, &right_real.text).negated(), left.presence(dialect)]);
            (left, right) = (Value::Real(left_real), Value::Real(right_real));
        }
        let replaces = Logic::any([self.compare(&right, side, &left)?, is_nan]);
        self.choose(vec![(replaces, right.clone()), (right.presence(dialect), left)])
    }

    /// `collection[key]`, of a known list or map.
    pub fn look_up(&mut self, collection: &Value, key: &Value, ignores_case: bool) -> Written<Value> {
        let (keys, values) = match collection {
            Value::Known(Known::Map(keys, values)) => (keys.to_vec(), values),
            Value::Known(Known::List(items)) => ((0..items.len() as i128).map(Known::Integer).collect(), items),
            Value::Redacted(_) => return Err(SHOWS_LENGTH),
            _ if collection.is_null() => return Ok(Value::Null),
            _ => return Err(KINDS_DIFFER),
        };
        let mut arms = Vec::new();
        for folds in [false, true].into_iter().take(if ignores_case { 2 } else { 1 }) {
            for (candidate, value) in keys.iter().zip(values.iter()) {
                arms.push((self.equal(key, &candidate.clone().into(), folds)?, value.clone().into()));
            }
        }
        self.choose(arms)
    }
}
