//! Comparing a column with a known value. The column is left as it is, so that an index serves the test.
//!
//! A value that the column cannot hold, such as 2.5 for an integer, is replaced by the nearest that it can.

use std::cmp::Ordering;

use chrono::{DateTime, NaiveDateTime, TimeDelta};
use rule_core::reading::{DAY, SECOND};
use rust_decimal::Decimal;

use super::bind::Secrecy;
use super::logic::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less};
use super::logic::Logic;
use super::{KINDS_DIFFER, Writer, Written, real};
use crate::kinds::number::{DECIMAL_PLACES, Exact, Float};
use crate::sql::parameter::Parameter;
use crate::sql::terms::{Known, SqlType};

const MICROSECOND: i128 = 1000;

/// A column's SQL and its type.
pub type Stored<'s> = (&'s str, SqlType);

/// Where a known value lies among those that a column can hold.
pub enum Position {
    /// At this constant, or just to that side of it.
    Near(Constant, Ordering),
    /// Above or below all that the column can hold.
    Beyond(Ordering),
    /// Neither equal to nor ordered with any of them, as NaN is.
    Nowhere,
}

pub enum Constant {
    Bound(Parameter),
    Written(String),
}

/// Locates a value that is at `number`, or just to that `side` of it. `constant` is the SQL value of `number`.
fn within([least, most]: [i128; 2], (number, side): (i128, Ordering), constant: Option<Constant>) -> Position {
    match constant {
        Some(constant) if (least..=most).contains(&number) => Position::Near(constant, side),
        _ => Position::Beyond(if number > 0 { Ordering::Greater } else { Ordering::Less }),
    }
}

/// The time `nanos` nanoseconds after 1970 began.
pub fn time_at(nanos: i128) -> Option<NaiveDateTime> {
    let seconds = nanos.div_euclid(SECOND).try_into().ok()?;
    Some(DateTime::from_timestamp(seconds, nanos.rem_euclid(SECOND) as u32)?.naive_utc())
}

impl Writer {
    /// Locates `known` among the values of a column. `None` for the types that are not compared in this way.
    pub fn locate(&self, ty: SqlType, known: &Known) -> Written<Option<Position>> {
        self.stores(ty)?;
        let exactly = |parameter| Position::Near(Constant::Bound(parameter), Ordering::Equal);
        Ok(Some(match (ty, known) {
            (SqlType::Integer(least, most), _) => self.among_integers([least, most], known)?,
            (SqlType::Decimal, Known::Integer(number)) => among_decimals(Exact::decimal(*number, 0)),
            (SqlType::Decimal, Known::Decimal(number)) => among_decimals(*number),
            (SqlType::Float { is_single: true }, _) if self.syntax.single.is_none() => return Ok(None),
            (SqlType::Float { is_single }, _) => match nearest_float(is_single, known)? {
                Some((nearest, side)) => Position::Near(Constant::Bound(Parameter::Float(nearest)), side),
                None => Position::Nowhere,
            },
            (SqlType::Text, Known::Text(text)) if self.holds_text(text) => exactly(Parameter::Text((**text).into())),
            (SqlType::Text, Known::Text(_)) => Position::Nowhere,
            // A literal, unlike a text parameter, can also be compared with one of PostgreSQL's enums.
            (SqlType::Variant(variants), Known::Variant(_, index)) => {
                Position::Near(Constant::Written(self.dialect.variant(variants, *index)), Ordering::Equal)
            }
            (SqlType::Address, Known::Address(ip)) => exactly(Parameter::Text(ip.to_string())),
            (SqlType::Id, Known::Id(id)) => exactly(Parameter::Id(*id)),
            (SqlType::LocalDateTime | SqlType::Instant(_) | SqlType::TimeOfDay, _) if self.syntax.has_times_as_text => {
                return Ok(None);
            }
            _ => return Ok(known.nanos().filter(|_| ty.is_time()).map(|nanos| self.among_times(ty, nanos))),
        }))
    }

    fn among_integers(&self, [least, most]: [i128; 2], known: &Known) -> Written<Position> {
        let (number, side) = match known {
            Known::Integer(number) => (*number, Ordering::Equal),
            Known::Decimal(number) => number.truncate(),
            Known::Float(number) => match (number.truncate(), number.value.partial_cmp(&0.0)) {
                (Some(whole), _) => (whole, number.compare_integer(whole).unwrap_or(Ordering::Equal)),
                (None, side) => return Ok(side.map_or(Position::Nowhere, Position::Beyond)),
            },
            _ => return Err(KINDS_DIFFER),
        };
        let range = match self.syntax.wide_type {
            None => [least.max(i64::MIN.into()), most.min(i64::MAX.into())],
            _ => [least, most],
        };
        let literal = |_| Constant::Written(self.dialect.integer(number));
        let constant = i64::try_from(number).map(Parameter::Integer).map_or_else(literal, Constant::Bound);
        Ok(within(range, (number, side), Some(constant)))
    }

    fn among_times(&self, ty: SqlType, nanos: i128) -> Position {
        let unit = if let SqlType::Date = ty { DAY } else { MICROSECOND };
        let (floor, side) = (nanos - nanos.rem_euclid(unit), nanos.rem_euclid(unit).cmp(&0));
        let range = match ty {
            SqlType::TimeOfDay => [0, DAY - 1],
            SqlType::Duration => [i64::MIN, i64::MAX].map(|end| i128::from(end) * MICROSECOND),
            _ => {
                let [first, last] = self.syntax.days.map(|end| end.map(|day| i128::from(day) * DAY));
                [first.unwrap_or(i128::MIN), last.unwrap_or(i128::MAX)]
            }
        };
        let parameter = match ty {
            SqlType::Date => time_at(floor).map(|at| Parameter::Date(at.date())),
            SqlType::LocalDateTime => time_at(floor).map(Parameter::LocalDateTime),
            SqlType::Instant(_) => time_at(floor).map(|at| Parameter::Instant(at.and_utc())),
            SqlType::TimeOfDay => time_at(floor).map(|at| Parameter::TimeOfDay(at.time())),
            _ => (floor / MICROSECOND).try_into().ok().map(TimeDelta::microseconds).map(Parameter::Duration),
        };
        within(range, (floor, side), parameter.map(Constant::Bound))
    }

    /// Compares `column`, left as it is, with `known`. `None` if the two must be lifted.
    pub fn plain(&mut self, (column, ty): Stored, comparison: Comparison, known: &Known) -> Written<Option<Logic>> {
        let unless_null = |holds| Logic::UnlessNull(column.into(), holds);
        let is_float = matches!(ty, SqlType::Float { .. });
        match (ty, known, comparison == Equal) {
            (SqlType::Variant(variants), Known::Variant(_, index), false) => {
                let wanted = (0..variants.count).filter(|other| comparison.holds(other.cmp(index)));
                let wanted = Vec::from_iter(wanted.map(|index| Known::Variant(variants, index)));
                return self.plainly_among(column, ty, &wanted);
            }
            (SqlType::Address, _, true) => return self.plainly_among(column, ty, std::slice::from_ref(known)),
            (SqlType::Address, _, false) => return Ok(None),
            _ => {}
        }
        let (constant, comparison) = match (self.locate(ty, known)?, comparison) {
            (None, _) if ty.is_time() => {
                return self.compare_spelt_time((column, ty), comparison, known, None).map(Some);
            }
            (None, _) if is_float => return self.compare_widened_single(column, comparison, known).map(Some),
            (None, _) => return Ok(None),
            (Some(Position::Beyond(side)), _) => return Ok(Some(unless_null(comparison.holds(side.reverse())))),
            (Some(Position::Near(near, Ordering::Equal)), _) => (near, comparison),
            (Some(Position::Near(near, side)), Less | AtMost) => (near, if side.is_gt() { AtMost } else { Less }),
            (Some(Position::Near(near, side)), Greater | AtLeast) => {
                (near, if side.is_gt() { Greater } else { AtLeast })
            }
            _ => return Ok(Some(unless_null(false))),
        };
        let test = match constant {
            Constant::Bound(parameter) => comparison.of(column, self.bind_beside(ty, parameter, Secrecy::Public)),
            Constant::Written(text) => comparison.of(column, text),
        };
        let is_above = is_float && matches!(comparison, Greater | AtLeast);
        Ok(Some(if is_above { Logic::all([test, real::is_number(self.dialect, column)]) } else { test }))
    }
}

/// `comparison`, made from the conditions `left >= right` (`reaches`) and `left > right` (`passes`).
pub fn by_bounds(comparison: Comparison, reaches: Logic, passes: Logic) -> Logic {
    match comparison {
        Equal => Logic::all([reaches, passes.negated()]),
        AtLeast => reaches,
        Less => reaches.negated(),
        Greater => passes,
        AtMost => passes.negated(),
    }
}

/// `exact` for the rows between an early and a late bound. For the other rows, the bounds alone give the answer.
pub fn bracketed(comparison: Comparison, is_past_early: Logic, is_past_late: Logic, exact: Logic) -> Logic {
    match comparison {
        Equal => Logic::all([is_past_early, is_past_late.negated(), exact]),
        Greater | AtLeast => Logic::all([is_past_early, Logic::any([is_past_late, exact])]),
        Less | AtMost => Logic::all([is_past_late.negated(), Logic::any([is_past_early.negated(), exact])]),
    }
}

fn among_decimals(number: Exact) -> Position {
    let nearest = |(digits, scale)| {
        let constant = Constant::Bound(Parameter::Decimal(Decimal::try_from_i128_with_scale(digits, scale).ok()?));
        Some(Position::Near(constant, number.compare(Exact::decimal(digits, scale))))
    };
    number.fitted(DECIMAL_PLACES).and_then(nearest).unwrap_or(Position::Beyond(number.sign()))
}

/// The float that a float column is compared with for `known`, and on which side of it `known` lies. `None` for NaN.
pub fn nearest_float(is_single: bool, known: &Known) -> Written<Option<(f64, Ordering)>> {
    let column = if is_single { Float::single(0.0) } else { Float::double(0.0) };
    let (nearest, side) = match known {
        Known::Float(number) if number.value.is_nan() => return Ok(None),
        Known::Float(number) => (number.beside(column), Ordering::Equal),
        Known::Decimal(number) => (Float::from_exact(*number).beside(column), Ordering::Equal),
        Known::Integer(number) => {
            let nearest = Float::from_integer(*number);
            (nearest, nearest.compare_integer(*number).unwrap_or(Ordering::Equal).reverse())
        }
        _ => return Err(KINDS_DIFFER),
    };
    Ok(Some((nearest.value, side)))
}
