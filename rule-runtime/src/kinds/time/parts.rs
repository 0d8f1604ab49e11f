//! The date and the time of day of a value in its own zone, and whole steps from one value to another.

use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};
use rule_core::reading::{DAY, SECOND};

use super::calendar::Calendar;
use super::day::Day;
use super::instant::{Instant, Zone};
use super::period::Period;
use crate::engine::{Fallible, Fault};
use crate::fact::Kind;
use crate::fact::kind::{date, instant, local_date_time, time_of_day};
use crate::ops::Convert;

/// Kinds that fall on a date.
pub trait Dated<'a>: Calendar<'a> + Convert<'a, date, Out = date> {
    /// The unit that `dateDiff` counts in, in nanoseconds.
    const STEP: i128 = SECOND / 1000;

    /// The same time on another day.
    fn on_date(point: Self::Data, day: NaiveDate) -> Fallible<Self::Data>;

    /// `point` as an instant in `zone`.
    fn in_zone(point: Self::Data, zone: Zone<'a>) -> Fallible<Instant<'a>>;

    /// The date of `point`.
    #[cfg_attr(optimized, inline(always))]
    fn date(point: Self::Data) -> Fallible<NaiveDate> {
        Self::convert(point).map(Day::naive)
    }
}

/// Kinds that have a time of day.
pub trait Timed<'a>: Kind<'a> + Convert<'a, time_of_day, Out = time_of_day> {
    /// Another time on the same day.
    fn at_time(point: Self::Data, time: NaiveTime) -> Fallible<Self::Data>;

    /// The time of day of `point`.
    #[cfg_attr(optimized, inline(always))]
    fn time(point: Self::Data) -> Fallible<NaiveTime> {
        Self::convert(point)
    }
}

impl<'a> Dated<'a> for date {
    const STEP: i128 = DAY;

    fn on_date(_: Day, day: NaiveDate) -> Fallible<Day> {
        Ok(Day::Naive(day))
    }

    fn in_zone(day: Day, zone: Zone<'a>) -> Fallible<Instant<'a>> {
        local_date_time::in_zone(day.naive().into(), zone)
    }
}

impl<'a> Dated<'a> for local_date_time {
    fn on_date(local: NaiveDateTime, day: NaiveDate) -> Fallible<NaiveDateTime> {
        Ok(day.and_time(local.time()))
    }

    fn in_zone(local: NaiveDateTime, zone: Zone<'a>) -> Fallible<Instant<'a>> {
        Instant { utc: local, zone }.at_local(local).ok_or(Fault::Overflow)
    }
}

impl<'a> Dated<'a> for instant {
    fn on_date(moment: Instant<'a>, day: NaiveDate) -> Fallible<Instant<'a>> {
        moment.at_local(day.and_time(Self::time(moment)?)).ok_or(Fault::Overflow)
    }

    fn in_zone(moment: Instant<'a>, zone: Zone<'a>) -> Fallible<Instant<'a>> {
        Ok(Instant { zone, ..moment })
    }
}

impl Timed<'_> for time_of_day {
    fn at_time(_: NaiveTime, time: NaiveTime) -> Fallible<NaiveTime> {
        Ok(time)
    }
}

impl Timed<'_> for local_date_time {
    fn at_time(local: NaiveDateTime, time: NaiveTime) -> Fallible<NaiveDateTime> {
        Ok(local.date().and_time(time))
    }
}

impl<'a> Timed<'a> for instant {
    fn at_time(moment: Instant<'a>, time: NaiveTime) -> Fallible<Instant<'a>> {
        moment.at_local(Self::date(moment)?.and_time(time)).ok_or(Fault::Overflow)
    }
}

/// What [`whole_steps`] counts.
#[derive(Clone, Copy)]
pub(crate) enum Unit {
    Years,
    Months,
    Days,
}

impl Unit {
    /// How many times the year, month or day changes between two dates: one year from 31 December to 1 January.
    #[cfg_attr(optimized, inline(always))]
    fn changes(self, from: NaiveDate, to: NaiveDate) -> i32 {
        match self {
            Self::Years => to.year() - from.year(),
            Self::Months => (to.year() - from.year()) * 12 + to.month() as i32 - from.month() as i32,
            Self::Days => to.num_days_from_ce() - from.num_days_from_ce(),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn times(self, count: i32) -> Period {
        match self {
            Self::Years => Period::new(12 * count, 0, TimeDelta::zero()),
            Self::Months => Period::new(count, 0, TimeDelta::zero()),
            Self::Days => Period::new(0, count, TimeDelta::zero()),
        }
    }
}

/// The most units that can be added to the earlier point without passing the later one. Negative if `to` is earlier.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn whole_steps<'a, K: Dated<'a>>(unit: Unit, from: K::Data, to: K::Data) -> Fallible<i32> {
    let is_forward = K::reach(from, Period::default(), to)?.is_le();
    let (earlier, later) = if is_forward { (from, to) } else { (to, from) };
    // One more, because a clock that is put back over midnight shows the day before.
    let mut count = unit.changes(K::date(earlier)?, K::date(K::in_zone_of(later, earlier))?) + 1;
    while count > 0 && !K::reach(earlier, unit.times(count), later).is_ok_and(|side| side.is_le()) {
        count -= 1;
    }
    Ok(if is_forward { count } else { -count })
}
