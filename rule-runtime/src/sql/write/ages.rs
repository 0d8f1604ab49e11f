//! Tests that set a duration against the distance between two times.

use chrono::TimeDelta;
use rule_core::language::Relation;
use rule_core::reading::DAY;

use super::dates::today;
use super::logic::Comparison::{self, AtLeast, AtMost, Greater, Less};
use super::logic::Logic;
use super::plain::{bracketed, by_bounds};
use super::value::Value;
use super::whole::Whole;
use super::{Writer, Written};
use crate::kinds::time::Period;
use crate::sql::terms::{Known, Redacted, SqlType, Zoning};

/// Months that are added and taken off again lead back to within so many days.
const SLACK: i32 = 4;

fn days(count: i32) -> Period {
    Period::new(0, count, TimeDelta::zero())
}

/// Whether a duration is sure to lead the same way from every start.
fn is_one_way(span: &Value) -> bool {
    matches!(span, Value::Known(Known::Duration(own)) if i128::from(own.months().signum()) * own.fixed_nanos().signum() >= 0)
}

/// The clock, or another origin, beside a value of that type.
fn as_sql_type(origin: &Value, sql_type: Option<SqlType>) -> Value {
    if matches!(sql_type, Some(SqlType::Date)) { today(origin) } else { origin.clone() }
}

impl Writer {
    /// `column + by` beside a known value, as tests of the column alone. `None` at the ends of the calendar.
    pub(super) fn unshifted(
        &mut self,
        (column, sql_type, by): (&str, SqlType, Period),
        comparison: Comparison,
        known: &Known,
    ) -> Written<Option<Logic>> {
        let (months, rest) = (Period::new(by.months(), 0, TimeDelta::zero()), Period::new(0, by.days(), by.time()));
        let Some(target) = rest.negated().and_then(|back| known.forward(back)) else { return Ok(None) };
        let Some(start) = months.negated().and_then(|back| target.forward(back)) else { return Ok(None) };
        let (Some(early), Some(late)) = (start.forward(days(-SLACK)), start.forward(days(SLACK))) else {
            return Ok(None);
        };
        let value = Value::Column(column.into(), sql_type);
        let mut is_past = |known: Known| self.compare(&value, AtLeast, &Value::Known(known));
        if by.months() == 0 {
            return self.compare(&value, comparison, &Value::Known(start)).map(Some);
        }
        if let (SqlType::Date, Known::Date(_)) = (sql_type, &start) {
            // A later date never leads to an earlier one, so the first that gets far enough is a bound.
            let first = |wanted: Comparison| {
                let reaches =
                    |day: &Known| day.forward(months).is_some_and(|end| wanted.holds(end.nanos().cmp(&target.nanos())));
                (0..2 * SLACK).filter_map(|step| early.forward(days(step))).find(reaches).unwrap_or(late.clone())
            };
            return Ok(Some(by_bounds(comparison, is_past(first(AtLeast))?, is_past(first(Greater))?)));
        }
        let (early, late) = (is_past(early)?, is_past(late)?);
        let moved = self.ticks(&Value::Shifted(column.into(), sql_type, by))?;
        let exact = moved.compare(comparison, &self.ticks(&Value::Known(known.clone()))?);
        Ok(Some(bracketed(comparison, early, late, exact)))
    }

    /// `age(born)` beside a positive number of years.
    pub(super) fn aged(&mut self, (born, today): (&str, &Known), comparison: Comparison, years: i32) -> Written<Logic> {
        let mut has_turned = |years: i32| {
            let birthday = Value::Shifted(born.into(), SqlType::Date, Period::new(12 * years, 0, TimeDelta::zero()));
            self.compare(&birthday, AtMost, &Value::Known(today.clone()))
        };
        Ok(by_bounds(comparison, has_turned(years)?, has_turned(years + 1)?))
    }

    /// `is in the past`, and `is in the future`.
    pub(super) fn beside_now(&mut self, point: &Value, comparison: Comparison, now: &Value) -> Written<Logic> {
        self.compare(point, comparison, &as_sql_type(now, point.sql_type()))
    }

    pub(super) fn measure(
        &mut self,
        relation: Relation,
        point: &Value,
        span: &Value,
        origin: &Value,
    ) -> Written<Logic> {
        let sql_type = point.sql_type().or(origin.sql_type());
        let [point, span, origin] = &[point, span, origin].map(|own| own.beside(sql_type));
        if [point, span, origin].iter().any(|own| own.is_null()) {
            return Ok(Logic::UNKNOWN);
        }
        let origin = &as_sql_type(origin, sql_type);
        if let Some(SqlType::TimeOfDay) = sql_type {
            return self.round_the_clock(relation, point, span, origin);
        }
        let mut reach = |start: &Value, direction, comparison, end: &Value| {
            self.moved(start, span, direction).and_then(|moved| self.compare(&moved, comparison, end))
        };
        let test = match relation {
            Relation::Older => return reach(point, 1, Less, origin),
            Relation::Younger => return reach(point, 1, Greater, origin),
            Relation::InLast => Logic::all([reach(origin, -1, AtMost, point)?, self.compare(point, AtMost, origin)?]),
            Relation::InNext => Logic::all([reach(origin, 1, AtLeast, point)?, self.compare(point, AtLeast, origin)?]),
            _ => {
                // The origin takes its steps in the point's zone. Those that the point can take are alike in UTC.
                let (since, until) = (reach(point, 1, AtLeast, origin)?, reach(&in_utc(origin), 1, AtLeast, point)?);
                if is_one_way(span) {
                    return Ok(Logic::all([since, until]));
                }
                let is_past = self.compare(point, AtMost, origin)?;
                Logic::any([Logic::all([is_past.clone(), since]), Logic::all([is_past.negated(), until])])
            }
        };
        Ok(test.provided(span.presence(self.dialect)))
    }

    /// Two times of day are as far apart as the shorter way round.
    fn round_the_clock(&mut self, relation: Relation, point: &Value, span: &Value, origin: &Value) -> Written<Logic> {
        let ahead = self.ticks(origin)?.minus(&self.ticks(point)?).time().nanos();
        let way = Whole::pick_by([(ahead.compare(Greater, DAY / 2), ahead.minus(DAY)), (true.into(), ahead)]);
        let span = self.ticks(span)?;
        let has_months = span.months.compare(Comparison::Equal, 0).negated();
        self.fails_if(Logic::all([has_months, Logic::is_null(way.operand()).negated()]))?;
        let length = span.nanos();
        Ok(match relation {
            Relation::Older => length.compare(Less, &way),
            Relation::Younger => length.compare(Greater, &way),
            _ => length.compare(AtLeast, &way.times(&way.sign())),
        })
    }
}

fn in_utc(instant: &Value) -> Value {
    let utc = SqlType::Instant(Zoning::Utc);
    match instant.clone() {
        Value::Known(Known::Instant(at, _)) => Value::Known(Known::Instant(at, Zoning::Utc)),
        Value::Redacted(own) if matches!(own.sql_type, Some(SqlType::Instant(_))) => {
            Value::Redacted(Redacted { sql_type: Some(utc), ..(*own).clone() }.into())
        }
        Value::Column(text, SqlType::Instant(_)) => Value::Column(text, utc),
        Value::Shifted(text, SqlType::Instant(_), by) => Value::Shifted(text, utc, by),
        Value::Time(ticks, SqlType::Instant(_)) | Value::InZone(ticks, _) => Value::Time(ticks, utc),
        other => other,
    }
}
