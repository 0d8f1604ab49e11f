//! The literals of dates, times and durations.
//!
//! The macro has checked each literal. The fallbacks are there only so that nothing can panic.

use std::marker::PhantomData;

use chrono::{FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};

use super::instant::{Instant, Zone};
use super::period::Period;
use crate::fact::kind;
use crate::fact::{Fact, Value};

/// A date.
pub const fn date(year: i32, month: u32, day: u32) -> NaiveDate {
    match NaiveDate::from_ymd_opt(year, month, day) {
        Some(date) => date,
        None => NaiveDate::MIN,
    }
}

/// A time of day, counted from midnight.
pub const fn time(seconds: u32, nanos: u32) -> NaiveTime {
    match NaiveTime::from_num_seconds_from_midnight_opt(seconds, nanos) {
        Some(time) => time,
        None => NaiveTime::MIN,
    }
}

/// A local date-time.
pub const fn local(date: NaiveDate, time: NaiveTime) -> NaiveDateTime {
    date.and_time(time)
}

/// An instant in UTC, and the offset it was written with.
pub struct WrittenInstant(pub NaiveDateTime, pub i32);

#[diagnostic::do_not_recommend]
impl<'a> Fact<'a> for WrittenInstant {
    type Kind = kind::instant;

    #[inline]
    fn read(&'a self) -> Value<'a, kind::instant> {
        Value::in_range(FixedOffset::east_opt(self.1).map(|offset| Instant { utc: self.0, zone: Zone::Fixed(offset) }))
    }
}

/// A duration in the units `U`.
pub struct WrittenDuration<U>(Period, PhantomData<U>);

/// A duration in the units `U`.
pub const fn duration<U>(months: i32, days: i32, seconds: i64, nanos: u32) -> WrittenDuration<U> {
    let time = match TimeDelta::new(seconds, nanos) {
        Some(time) => time,
        None => TimeDelta::zero(),
    };
    WrittenDuration(Period::new(months, days, time), PhantomData)
}

#[diagnostic::do_not_recommend]
impl<'a, U> Fact<'a> for WrittenDuration<U> {
    type Kind = kind::duration<U>;

    #[inline]
    fn read(&'a self) -> Value<'a, Self::Kind> {
        Value::known(self.0)
    }
}
