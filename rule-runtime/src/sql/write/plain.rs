//! A column beside a known value. The column is left as it is, so that an index serves the test.
//!
//! A value that the column cannot hold, such as 2.5 for an integer, gives way to the nearest that it can.

use std::cmp::Ordering;

use chrono::{DateTime, NaiveDateTime, TimeDelta};
use rule_core::reading::{DAY, SECOND};
use rust_decimal::Decimal;

use super::bind::Secrecy;
use super::logic::{Comparison, Logic};
use super::{KINDS_DIFFER, Writer, Written, real};
use crate::kinds::number::{DECIMAL_PLACES, Exact, Float};
use crate::sql::dialect::Dialect::{Postgres, Spark, Sqlite};
use crate::sql::parameter::Parameter;
use crate::sql::terms::{Known, SqlType};

const MICROSECOND: i128 = 1000;

/// Where a known value lies among those that a column can hold.
pub enum Placed {
    /// At this one, or just to that side of it.
    Near(Constant, Ordering),
    /// To that side of them all.
    Beyond(Ordering),
    /// It has no order with them, and equals none.
    Nowhere,
}

pub enum Constant {
    Bound(Parameter),
    Written(String),
}

/// `position` among the values from `least` to `most`, of which `constant` makes one.
fn within(position: (i128, Ordering), [least, most]: [i128; 2], constant: impl Fn(i128) -> Option<Constant>) -> Placed {
    match (position.0 < least || position.0 > most, constant(position.0)) {
        (false, Some(constant)) => Placed::Near(constant, position.1),
        _ => Placed::Beyond(if position.0 > 0 { Ordering::Greater } else { Ordering::Less }),
    }
}

/// The time so many nanoseconds after 1970 began.
pub fn at(nanos: i128) -> Option<NaiveDateTime> {
    let seconds = nanos.div_euclid(SECOND).try_into().ok()?;
    Some(DateTime::from_timestamp(seconds, nanos.rem_euclid(SECOND) as u32)?.naive_utc())
}

impl Writer {
    /// `None` for the types that are not compared in this way.
    pub(super) fn placed(&self, sql_type: SqlType, known: &Known) -> Written<Option<Placed>> {
        self.stores(sql_type)?;
        let exactly = |parameter| Placed::Near(Constant::Bound(parameter), Ordering::Equal);
        Ok(Some(match (sql_type, known) {
            (SqlType::Integer(least, most), _) => self.among_integers([least, most], known)?,
            (SqlType::Decimal, Known::Integer(number)) => among_decimals(Exact::decimal(*number, 0)),
            (SqlType::Decimal, Known::Decimal(number)) => among_decimals(*number),
            (SqlType::Float { is_single: true }, _) if self.dialect == Sqlite => return Ok(None),
            (SqlType::Float { is_single }, _) => match nearest_float(is_single, known)? {
                Some((nearest, side)) => Placed::Near(Constant::Bound(Parameter::Float(nearest)), side),
                None => Placed::Nowhere,
            },
            (SqlType::Text, Known::Text(text)) if self.holds_text(text) => exactly(Parameter::Text((**text).into())),
            (SqlType::Text, Known::Text(_)) => Placed::Nowhere,
            // Written in, a name also suits a column whose type is one of PostgreSQL's enums.
            (SqlType::Variant(names), Known::Variant(_, place)) => {
                Placed::Near(Constant::Written(names.stored(*place, self.dialect)), Ordering::Equal)
            }
            (SqlType::Address, Known::Address(ip)) => exactly(Parameter::Text(ip.to_string())),
            (SqlType::Id, Known::Id(id)) => exactly(Parameter::Id(*id)),
            (SqlType::LocalDateTime | SqlType::Instant(_) | SqlType::TimeOfDay, _) if self.dialect == Sqlite => {
                return Ok(None);
            }
            _ => {
                return Ok(known.nanos().filter(|_| sql_type.is_time()).map(|nanos| self.among_times(sql_type, nanos)));
            }
        }))
    }

    fn among_integers(&self, [least, most]: [i128; 2], known: &Known) -> Written<Placed> {
        let position = match known {
            Known::Integer(number) => (*number, Ordering::Equal),
            Known::Decimal(number) => number.truncate(),
            Known::Float(number) => match (number.truncate(), number.value.partial_cmp(&0.0)) {
                (Some(whole), _) => (whole, number.compare_integer(whole).unwrap_or(Ordering::Equal)),
                (None, side) => return Ok(side.map_or(Placed::Nowhere, Placed::Beyond)),
            },
            _ => return Err(KINDS_DIFFER),
        };
        let range = if self.dialect == Sqlite {
            [least.max(i64::MIN.into()), most.min(i64::MAX.into())]
        } else {
            [least, most]
        };
        Ok(within(position, range, |number| {
            Some(match i64::try_from(number) {
                Ok(fitting) => Constant::Bound(Parameter::Integer(fitting)),
                Err(_) => Constant::Written(self.dialect.integer(number)),
            })
        }))
    }

    fn among_times(&self, sql_type: SqlType, nanos: i128) -> Placed {
        let unit = if let SqlType::Date = sql_type { DAY } else { MICROSECOND };
        let position = (nanos - nanos.rem_euclid(unit), nanos.rem_euclid(unit).cmp(&0));
        let range = match (sql_type, self.dialect) {
            (SqlType::TimeOfDay, _) => [0, DAY - 1],
            (SqlType::Duration, _) => [i64::MIN, i64::MAX].map(|end| i128::from(end) * MICROSECOND),
            // From 24 November 4714 BC, and from the year 0 to the year 9999.
            (_, Postgres) => [-2_440_588 * DAY, i128::MAX],
            (_, Sqlite) => [-719_528 * DAY, 2_932_896 * DAY],
            (_, Spark) => [i128::MIN, i128::MAX],
        };
        within(position, range, |nanos| {
            Some(Constant::Bound(match sql_type {
                SqlType::Date => Parameter::Date(at(nanos)?.date()),
                SqlType::LocalDateTime => Parameter::LocalDateTime(at(nanos)?),
                SqlType::Instant(_) => Parameter::Instant(at(nanos)?.and_utc()),
                SqlType::TimeOfDay => Parameter::TimeOfDay(at(nanos)?.time()),
                _ => Parameter::Duration(TimeDelta::microseconds((nanos / MICROSECOND).try_into().ok()?)),
            }))
        })
    }

    /// `None` if the two must be lifted.
    pub(super) fn plain(
        &mut self,
        column: &str,
        sql_type: SqlType,
        comparison: Comparison,
        known: &Known,
    ) -> Written<Option<Logic>> {
        let unless_null = |holds| Logic::UnlessNull(column.into(), holds);
        if let (SqlType::Variant(names), Known::Variant(_, place), false) =
            (sql_type, known, comparison == Comparison::Equal)
        {
            let wanted = (0..names.count).filter(|own| comparison.holds(own.cmp(place)));
            let wanted = Vec::from_iter(wanted.map(|own| Known::Variant(names, own)));
            return self.plainly_among(column, sql_type, &wanted);
        }
        if let SqlType::Address = sql_type {
            let is_equal = comparison == Comparison::Equal;
            return if is_equal { self.plainly_among(column, sql_type, std::slice::from_ref(known)) } else { Ok(None) };
        }
        let (constant, comparison) = match (self.placed(sql_type, known)?, comparison) {
            (None, _) if sql_type.is_time() => {
                return self.sqlite_time((column, sql_type), comparison, known, None).map(Some);
            }
            (None, _) if matches!(sql_type, SqlType::Float { .. }) => {
                return self.sqlite_single(column, comparison, known).map(Some);
            }
            (None, _) => return Ok(None),
            (Some(Placed::Beyond(side)), _) => return Ok(Some(unless_null(comparison.holds(side.reverse())))),
            (Some(Placed::Near(constant, Ordering::Equal)), _) => (constant, comparison),
            (Some(Placed::Near(constant, side)), Comparison::Less | Comparison::AtMost) => {
                (constant, if side.is_gt() { Comparison::AtMost } else { Comparison::Less })
            }
            (Some(Placed::Near(constant, side)), Comparison::Greater | Comparison::AtLeast) => {
                (constant, if side.is_gt() { Comparison::Greater } else { Comparison::AtLeast })
            }
            _ => return Ok(Some(unless_null(false))),
        };
        let test = match constant {
            Constant::Bound(parameter) => comparison.of(column, self.bind_beside(sql_type, parameter, Secrecy::Public)),
            Constant::Written(text) => comparison.of(column, text),
        };
        let is_above =
            matches!((sql_type, comparison), (SqlType::Float { .. }, Comparison::Greater | Comparison::AtLeast));
        Ok(Some(if is_above { Logic::all([test, real::is_number(self.dialect, column)]) } else { test }))
    }
}

/// A comparison, given when its left side is at least its right, and when it is greater.
pub fn by_bounds(comparison: Comparison, reaches: Logic, passes: Logic) -> Logic {
    match comparison {
        Comparison::Equal => Logic::all([reaches, passes.negated()]),
        Comparison::AtLeast => reaches,
        Comparison::Less => reaches.negated(),
        Comparison::Greater => passes,
        Comparison::AtMost => passes.negated(),
    }
}

/// `exact`, for the rows that are past an early bound and not past a late one. The others lie to one side.
pub fn bracketed(comparison: Comparison, is_past_early: Logic, is_past_late: Logic, exact: Logic) -> Logic {
    match comparison {
        Comparison::Equal => Logic::all([is_past_early, is_past_late.negated(), exact]),
        Comparison::Greater | Comparison::AtLeast => Logic::all([is_past_early, Logic::any([is_past_late, exact])]),
        Comparison::Less | Comparison::AtMost => {
            Logic::all([is_past_late.negated(), Logic::any([is_past_early.negated(), exact])])
        }
    }
}

fn among_decimals(number: Exact) -> Placed {
    let nearest = |(digits, scale)| {
        let constant = Constant::Bound(Parameter::Decimal(Decimal::try_from_i128_with_scale(digits, scale).ok()?));
        Some(Placed::Near(constant, number.compare(Exact::decimal(digits, scale))))
    };
    number.fitted(DECIMAL_PLACES).and_then(nearest).unwrap_or(Placed::Beyond(number.sign()))
}

/// The float that `known` is beside such a column, and to which side of that it really lies. NaN has none.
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
