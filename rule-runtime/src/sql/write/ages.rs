//! Tests that compare a duration with the distance between two times, such as `is older than 3 days`.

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

/// Adding months to a date and subtracting them again leads back to within this many days of it.
const SLACK: i32 = 4;

fn days(count: i32) -> Period {
    Period::new(0, count, TimeDelta::zero())
}

/// Whether a duration moves every start in the same direction, as `1 month - 30 days` does not.
fn is_one_way(span: &Value) -> bool {
    let Value::Known(Known::Duration(period)) = span else { return false };
    i128::from(period.months().signum()) * period.fixed_nanos().signum() >= 0
}

/// `origin`, such as the current time, as a date if it is to be compared with a date.
fn origin_for(origin: &Value, ty: Option<SqlType>) -> Value {
    if matches!(ty, Some(SqlType::Date)) { today(origin) } else { origin.clone() }
}

impl Writer {
    /// Compares `column + by` with a known value, by tests of the column alone. `None` at the ends of the calendar.
    pub fn compare_shifted(
        &mut self,
        (column, ty, by): (&str, SqlType, Period),
        comparison: Comparison,
        known: &Known,
    ) -> Written<Option<Logic>> {
        let (months, rest) = (Period::new(by.months(), 0, TimeDelta::zero()), Period::new(0, by.days(), by.time()));
        let Some(target) = rest.negated().and_then(|back| known.forward(back)) else { return Ok(None) };
        let Some(start) = months.negated().and_then(|back| target.forward(back)) else { return Ok(None) };
        let Some((early, late)) = start.forward(days(-SLACK)).zip(start.forward(days(SLACK))) else { return Ok(None) };
        let value = Value::Column(column.into(), ty);
        let mut is_past = |known: Known| self.compare(&value, AtLeast, &Value::Known(known));
        if by.months() == 0 {
            return self.compare(&value, comparison, &Value::Known(start)).map(Some);
        }
        if let (SqlType::Date, Known::Date(_)) = (ty, &start) {
            // Adding months keeps dates in order, so the first date that gets far enough is a bound.
            let first = |wanted: Comparison| {
                let reaches =
                    |day: &Known| day.forward(months).is_some_and(|end| wanted.holds(end.nanos().cmp(&target.nanos())));
                (0..2 * SLACK).filter_map(|step| early.forward(days(step))).find(reaches).unwrap_or(late.clone())
            };
            return Ok(Some(by_bounds(comparison, is_past(first(AtLeast))?, is_past(first(Greater))?)));
        }
        let (early, late) = (is_past(early)?, is_past(late)?);
        let moved = self.ticks(&Value::Shifted(column.into(), ty, by))?;
        let exact = moved.compare(comparison, &self.ticks(&Value::Known(known.clone()))?);
        Ok(Some(bracketed(comparison, early, late, exact)))
    }

    /// Compares `age(born)` with a positive number of years.
    pub fn compare_age(&mut self, born: &str, today: &Known, comparison: Comparison, years: i32) -> Written<Logic> {
        let mut has_turned = |years: i32| {
            let birthday = Value::Shifted(born.into(), SqlType::Date, Period::new(12 * years, 0, TimeDelta::zero()));
            self.compare(&birthday, AtMost, &Value::Known(today.clone()))
        };
        Ok(by_bounds(comparison, has_turned(years)?, has_turned(years + 1)?))
    }

    /// `is in the past`, and `is in the future`.
    pub fn compare_with_now(&mut self, point: &Value, comparison: Comparison, now: &Value) -> Written<Logic> {
        self.compare(point, comparison, &origin_for(now, point.sql_type()))
    }

    /// A test of how far `point` is from `origin`, such as `is older than span` or `is within span`.
    pub fn measure(&mut self, relation: Relation, [point, span, origin]: [&Value; 3]) -> Written<Logic> {
        let ty = point.sql_type().or(origin.sql_type());
        let [point, span, origin] = &[point, span, origin].map(|operand| operand.beside(ty));
        if [point, span, origin].iter().any(|operand| operand.is_null()) {
            return Ok(Logic::UNKNOWN);
        }
        let origin = &origin_for(origin, ty);
        if let Some(SqlType::TimeOfDay) = ty {
            return self.measure_times_of_day(relation, [point, span, origin]);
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
                // The origin moves in the point's zone. Any step that the point may take is the same in UTC.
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

    /// [`Self::measure`] for two times of day, whose distance is the shorter way round the clock.
    fn measure_times_of_day(&mut self, relation: Relation, [point, span, origin]: [&Value; 3]) -> Written<Logic> {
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
        Value::Redacted(redacted) if matches!(redacted.sql_type, Some(SqlType::Instant(_))) => {
            Value::Redacted(Redacted { sql_type: Some(utc), ..(*redacted).clone() }.into())
        }
        Value::Column(text, SqlType::Instant(_)) => Value::Column(text, utc),
        Value::Shifted(text, SqlType::Instant(_), by) => Value::Shifted(text, utc, by),
        Value::Time(ticks, SqlType::Instant(_)) | Value::InZone(ticks, _) => Value::Time(ticks, utc),
        other => other,
    }
}
