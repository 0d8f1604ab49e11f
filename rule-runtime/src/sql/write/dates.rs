//! Arithmetic and functions of dates, times and durations.

use rule_core::language::{Function, Operator};
use rule_core::reading::DAY;

use super::bind::{CANNOT_HOLD, Secrecy};
use super::calendar::{self, Part};
use super::fraction::{Fraction, Rounding};
use super::logic::{Comparison, Logic};
use super::ticks::Ticks;
use super::value::Value;
use super::whole::{Operand, Whole};
use super::{KINDS_DIFFER, Writer, Written};
use crate::kinds::time::Period;
use crate::sql::terms::{EnumType, Known, SqlType, Zoning};

const LOSES_ZONE: &str = "this instant is in a zone whose calendar the database does not know; \
    hold it as a `DateTime<Utc>`, count in hours, or for its date and time name the zone with `inZone`";

#[cfg(feature = "tz")]
fn is_zone(name: &str) -> bool {
    name.parse::<chrono_tz::Tz>().is_ok()
}

/// Without the feature no `inZone` gets this far.
#[cfg(not(feature = "tz"))]
fn is_zone(_: &str) -> bool {
    false
}

fn zoning(value: &Value) -> Zoning {
    if let Some(SqlType::Instant(zoning)) = value.sql_type() { zoning } else { Zoning::Utc }
}

impl Writer {
    pub fn time_arithmetic(&mut self, operator: Operator, left: &Value, right: &Value) -> Written<Value> {
        let is_point = |value: &Value| value.is_time() && !value.is_duration();
        for (date, span) in [(left, right), (right, left)] {
            if matches!(date.sql_type(), Some(SqlType::Date)) && span.is_duration() {
                let ticks = self.ticks(span)?;
                let has_part_of_day = ticks.has_time().then(|| ticks.time().nanos().compare(Comparison::Greater, 0));
                self.fails_if(Logic::all([has_part_of_day.unwrap_or(false.into()), date.presence(self.dialect)]))?;
            }
        }
        let span = match operator {
            Operator::Plus if is_point(left) => return self.moved(left, right, 1),
            Operator::Plus if is_point(right) => return self.moved(right, left, 1),
            Operator::Minus if is_point(left) && !is_point(right) => return self.moved(left, right, -1),
            Operator::Plus => self.ticks(left)?.plus(&self.ticks(right)?),
            Operator::Minus => self.ticks(left)?.minus(&self.ticks(right)?),
            Operator::Times => {
                let (span, count) = if left.is_duration() { (left, right) } else { (right, left) };
                let count = self.exact(count)?;
                self.ticks(span)?.times(&if count.is_whole() { count.numerator } else { count.count() })
            }
            _ if right.is_duration() => {
                let (left, right) = match (self.ticks(left)?, self.ticks(right)?) {
                    (left, right) if !left.has_months() && !right.has_months() => (left.nanos(), right.nanos()),
                    (left, right) if left.is_months() && right.is_months() => (left.months, right.months),
                    _ => return Err("months do not divide into days"),
                };
                return Ok(Value::Exact(Fraction::from(left).over(&right.into()), None));
            }
            _ => return Err("a duration cannot be divided into parts there; multiply the other side instead"),
        };
        Ok(Value::Time(span, SqlType::Period))
    }

    /// Refuses the steps whose length depends on a zone that is not known.
    fn can_move(&mut self, point: &Value, span: &Value) -> Written<()> {
        let (has_months, has_days) = match span {
            Value::Known(Known::Duration(period)) => (period.months() != 0, period.days() != 0),
            _ if zoning(point) == Zoning::Utc => return Ok(()),
            _ => self.ticks(span).map(|ticks| (ticks.has_months(), ticks.has_days()))?,
        };
        match zoning(point) {
            Zoning::Offset if has_months => Err(LOSES_ZONE),
            Zoning::Rules if has_months || has_days => Err(LOSES_ZONE),
            _ => Ok(()),
        }
    }

    /// `point + span`, or `point - span` if `direction` is -1.
    pub fn moved(&mut self, point: &Value, span: &Value, direction: i128) -> Written<Value> {
        let Some(ty) = point.sql_type() else { return Ok(Value::Null) };
        let span = &span.beside(Some(ty));
        self.can_move(point, span)?;
        let period = match span {
            Value::Known(Known::Duration(period)) if direction < 0 => period.negated(),
            Value::Known(Known::Duration(period)) => Some(*period),
            _ => None,
        };
        match (point, period.filter(|_| !matches!(ty, SqlType::TimeOfDay))) {
            (Value::Column(column, _), Some(period)) => Ok(Value::Shifted(column.clone(), ty, period)),
            (Value::Known(known), Some(period)) => Ok(Value::Known(known.forward(period).unwrap_or(Known::Null(ty)))),
            _ => {
                let moved = self.ticks(point)?.forward(&self.ticks(span)?.times(&direction.whole(self.dialect)));
                Ok(Value::Time(if matches!(ty, SqlType::TimeOfDay) { moved.time() } else { moved }, ty))
            }
        }
    }

    /// What the calendar and the clock show at `point`.
    fn local(&mut self, point: &Value) -> Written<Ticks> {
        match (point, point.sql_type()) {
            (Value::InZone(_, local), _) => Ok(local.clone()),
            (_, Some(ty)) if !ty.is_time() => {
                Err("only a date or a time can be converted there, and not text or a number")
            }
            _ if zoning(point) != Zoning::Utc => Err(LOSES_ZONE),
            _ => self.ticks(point),
        }
    }

    /// `inZone`.
    pub fn in_zone(&mut self, instant: &Value, zone: &Value) -> Written<Value> {
        let (zone, secrecy) = (zone.beside(Some(SqlType::Text)), Secrecy::from(zone));
        // PostgreSQL takes a name such as `CET` for a fixed offset.
        let is_named = |name: &str| is_zone(name) && (name.contains('/') || name == "UTC");
        let name = match zone.constant() {
            Some(Known::Text(name)) if is_named(name) || secrecy == Secrecy::RedactedNull => {
                self.bind_text(SqlType::Other, name, secrecy)?
            }
            _ if zone.is_null() => return Ok(self.null(SqlType::Instant(Zoning::Utc))),
            _ if secrecy != Secrecy::Public => return Err(CANNOT_HOLD),
            _ => return Err("a zone must be one that is named by an area and a city, as `Europe/Paris` is"),
        };
        let ticks = self.ticks(instant)?;
        ticks.in_zone(&name).map(|local| Value::InZone(ticks, local)).ok_or("it has no time zones")
    }

    fn part_of(&mut self, part: Part, point: &Value) -> Written<Whole> {
        match point {
            Value::Column(date, SqlType::Date) if part != Part::Year || self.syntax.has_year_zero => {
                Ok(calendar::part_of(self.dialect, part, date))
            }
            _ => Ok(calendar::part(part, &self.local(point)?.day())),
        }
    }

    fn months_since_year_0(&mut self, point: &Value) -> Written<Whole> {
        Ok(self.part_of(Part::Year, point)?.times(12).plus(&self.part_of(Part::Month, point)?))
    }

    /// A function of one date or time.
    pub fn of_time(&mut self, function: Function, point: &Value) -> Written<Value> {
        use Function::*;
        let date = |day: Whole| Value::Time(Ticks::of_days(day), SqlType::Date);
        if let (ToDateTime, Some(SqlType::Instant(_))) | (ToDateOnly, Some(SqlType::Date)) =
            (function, point.sql_type())
        {
            return Ok(point.clone());
        }
        let ticks = self.local(point)?;
        Ok(match function {
            Year => self.part_of(Part::Year, point)?.into(),
            Month => self.part_of(Part::Month, point)?.into(),
            Day => self.part_of(Part::Day, point)?.into(),
            Weekday => Value::Variant(calendar::weekday(&ticks.day()), EnumType::of::<chrono::Weekday>()),
            Hour => ticks.minutes().quotient(60).into(),
            Minute => ticks.minutes().remainder(60).into(),
            StartOfMonth => date(calendar::start_of_month(&ticks.day())),
            EndOfMonth => date(calendar::start_of_later_month(&ticks.day(), 1).minus(1)),
            StartOfYear => {
                let months = 1.whole(self.dialect).minus(&self.part_of(Part::Month, point)?);
                date(calendar::start_of_later_month(&ticks.day(), &months))
            }
            ToDateOnly => date(ticks.day()),
            ToDateTimeOnly => Value::Time(ticks, SqlType::LocalDateTime),
            ToDateTime => Value::Time(ticks, SqlType::Instant(Zoning::Utc)),
            ToTimeOnly => Value::Time(ticks.time(), SqlType::TimeOfDay),
            _ => return Err(KINDS_DIFFER),
        })
    }

    /// How many whole steps lie between `from` and `to`. A step is `months` long, or one day if `months` is 0.
    pub fn steps(&mut self, months: i128, from: &Value, to: &Value) -> Written<Value> {
        let (from, to, dialect) = (&from.beside(to.sql_type()), &to.beside(from.sql_type()), self.dialect);
        let unit = Value::Known(Known::Duration(Period::new(months as i32, (months == 0).into(), Default::default())));
        self.can_move(from, &unit).and(self.can_move(to, &unit))?;
        let (start, end) = (self.ticks(from)?, self.ticks(to)?);
        if months == 0 {
            let length = end.minus(&start);
            return Ok(match length.has_time() {
                true => Value::Exact(Fraction::ratio(length.nanos(), DAY).rounded(Rounding::TowardsZero), None),
                false => length.day().into(),
            });
        }
        let changes = self.months_since_year_0(to)?.minus(&self.months_since_year_0(from)?);
        // The last change of month counts only if the later point has reached the day and time of the earlier one.
        let falls_short = |earlier: &Ticks, later: &Ticks, changes: &Whole| {
            let reached = earlier.forward(&Ticks::known(dialect, 1, 0).times(changes));
            [earlier.compare(Comparison::Less, later), reached.compare(Comparison::Greater, later)]
        };
        let whole_months = Whole::pick_by([
            (Logic::all(falls_short(&start, &end, &changes)), changes.minus(1)),
            (Logic::all(falls_short(&end, &start, &changes.times(-1))), changes.plus(1)),
            (true.into(), changes),
        ]);
        Ok(if months == 1 { whole_months } else { whole_months.quotient(months) }.into())
    }

    /// `age(born)`.
    pub fn age(&mut self, born: &Value, now: &Value) -> Written<Value> {
        match (self.of_time(Function::ToDateOnly, born)?, today(now)) {
            (Value::Column(born, _), Value::Known(today)) => Ok(Value::Age(born, today)),
            (born, today) => self.steps(12, &born, &today),
        }
    }
}

/// The date of `now`.
pub fn today(now: &Value) -> Value {
    if let Value::Known(Known::Instant(at, _)) = now { Value::Known(Known::Date(at.date())) } else { now.clone() }
}
