//! The date and the time of day of a value in its own zone, and whole steps from one value to another.

use chrono::{Datelike, NaiveDate, NaiveTime, TimeDelta};

use super::calendar::Calendar;
use super::day::Day;
use super::period::Period;
use crate::engine::Fallible;
use crate::fact::Kind;
use crate::fact::kind::{date, instant, local_date_time, time_of_day};
use crate::ops::Convert;

/// Kinds that fall on a date.
pub trait Dated<'a>: Calendar<'a> + Convert<'a, date, Out = date> {
    /// That date.
    #[inline(always)]
    fn date(point: Self::Data) -> Fallible<NaiveDate> {
        Self::convert(point).map(Day::naive)
    }
}

/// Kinds that have a time of day.
pub trait Timed<'a>: Kind<'a> + Convert<'a, time_of_day, Out = time_of_day> {
    /// That time.
    #[inline(always)]
    fn time(point: Self::Data) -> Fallible<NaiveTime> {
        Self::convert(point)
    }
}

impl Dated<'_> for date {}
impl Dated<'_> for local_date_time {}
impl Dated<'_> for instant {}
impl Timed<'_> for time_of_day {}
impl Timed<'_> for local_date_time {}
impl Timed<'_> for instant {}

/// What is counted.
#[derive(Clone, Copy)]
pub(crate) enum Unit {
    Years,
    Months,
    Days,
}

impl Unit {
    /// How many times it changes on the calendar.
    #[inline(always)]
    fn changes(self, from: NaiveDate, to: NaiveDate) -> i32 {
        match self {
            Self::Years => to.year() - from.year(),
            Self::Months => (to.year() - from.year()) * 12 + to.month() as i32 - from.month() as i32,
            Self::Days => to.num_days_from_ce() - from.num_days_from_ce(),
        }
    }

    #[inline(always)]
    fn times(self, count: i32) -> Period {
        match self {
            Self::Years => Period::new(12 * count, 0, TimeDelta::zero()),
            Self::Months => Period::new(count, 0, TimeDelta::zero()),
            Self::Days => Period::new(0, count, TimeDelta::zero()),
        }
    }
}

/// The most units that can be added to the earlier without passing the later. It is negative if `to` is the earlier.
#[inline(always)]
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
