//! Functions of dates and times. A function that reads the clock takes it as its first parameter.

use chrono::{Datelike, NaiveDate, Timelike, Weekday};

use crate::engine::{Fallible, Fault};
use crate::fact::kind::{date, instant};
use crate::kinds::time::{Dated, Day, Instant, Timed, Unit, whole_steps};
use crate::ops::Of;

/// The present.
#[inline]
pub fn now(clock: Instant<'_>) -> Of<'_, instant> {
    Of(clock)
}

/// The same instant, in a zone.
#[cfg(feature = "tz")]
#[inline]
pub fn in_zone(moment: Instant<'_>, zone: chrono_tz::Tz) -> Of<'_, instant> {
    Of(Instant { zone: crate::kinds::time::Zone::Named(zone), ..moment })
}

/// The present date in UTC.
#[inline]
pub fn today(clock: Instant<'_>) -> NaiveDate {
    clock.utc.date()
}

/// The present date in a zone.
#[cfg(feature = "tz")]
#[inline]
pub fn today_in(clock: Instant<'_>, zone: chrono_tz::Tz) -> Fallible<NaiveDate> {
    instant::date(in_zone(clock, zone).0)
}

/// The year.
#[inline]
pub fn year<'a, K: Dated<'a>>(Of(point): Of<'a, K>) -> Fallible<i32> {
    Ok(K::date(point)?.year())
}

/// The month, from 1.
#[inline]
pub fn month<'a, K: Dated<'a>>(Of(point): Of<'a, K>) -> Fallible<u32> {
    Ok(K::date(point)?.month())
}

/// The day of the month, from 1.
#[inline]
pub fn day<'a, K: Dated<'a>>(Of(point): Of<'a, K>) -> Fallible<u32> {
    Ok(K::date(point)?.day())
}

/// The day of the week.
#[inline]
pub fn weekday<'a, K: Dated<'a>>(Of(point): Of<'a, K>) -> Fallible<Weekday> {
    Ok(K::date(point)?.weekday())
}

/// The hour, from 0 to 23.
#[inline]
pub fn hour<'a, K: Timed<'a>>(Of(point): Of<'a, K>) -> Fallible<u32> {
    Ok(K::time(point)?.hour())
}

/// The minute.
#[inline]
pub fn minute<'a, K: Timed<'a>>(Of(point): Of<'a, K>) -> Fallible<u32> {
    Ok(K::time(point)?.minute())
}

/// The first day of the month.
#[inline]
pub fn start_of_month<'a, K: Dated<'a>>(Of(point): Of<'a, K>) -> Fallible<NaiveDate> {
    K::date(point)?.with_day(1).ok_or(Fault::Overflow)
}

/// The last day of the month.
#[inline]
pub fn end_of_month<'a, K: Dated<'a>>(Of(point): Of<'a, K>) -> Fallible<NaiveDate> {
    let day = K::date(point)?;
    (28..=31).rev().find_map(|last| day.with_day(last)).ok_or(Fault::Overflow)
}

/// The first day of the year.
#[inline]
pub fn start_of_year<'a, K: Dated<'a>>(Of(point): Of<'a, K>) -> Fallible<NaiveDate> {
    K::date(point)?.with_ordinal(1).ok_or(Fault::Overflow)
}

/// The whole years from `from` to `to`.
#[inline]
pub fn years_between<'a, K: Dated<'a>>(Of(from): Of<'a, K>, Of(to): Of<'a, K>) -> Fallible<i32> {
    whole_steps::<K>(Unit::Years, from, to)
}

/// The whole months from `from` to `to`.
#[inline]
pub fn months_between<'a, K: Dated<'a>>(Of(from): Of<'a, K>, Of(to): Of<'a, K>) -> Fallible<i32> {
    whole_steps::<K>(Unit::Months, from, to)
}

/// The whole days from `from` to `to`.
#[inline]
pub fn days_between<'a, K: Dated<'a>>(Of(from): Of<'a, K>, Of(to): Of<'a, K>) -> Fallible<i32> {
    whole_steps::<K>(Unit::Days, from, to)
}

/// The whole years from `born` to today.
#[inline]
pub fn age<'a, K: Dated<'a>>(clock: Instant<'a>, Of(born): Of<'a, K>) -> Fallible<i32> {
    whole_steps::<date>(Unit::Years, K::convert(born)?, Day::Naive(today(clock)))
}

/// The instant that a date or a local date-time is in a zone.
#[cfg(feature = "tz")]
pub fn placed_in<'a, K: Dated<'a>>(zone: chrono_tz::Tz, Of(point): Of<'a, K>) -> Fallible<Of<'a, instant>> {
    K::in_zone(point, crate::kinds::time::Zone::Named(zone)).map(Of)
}

/// The date with these parts.
pub fn from_parts(year: i128, month: i128, day: i128) -> Fallible<NaiveDate> {
    let found = || NaiveDate::from_ymd_opt(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?);
    found().ok_or_else(|| Fault::conversion(format_args!("{year}-{month:02}-{day:02}"), "the calendar"))
}

/// How much later `end` is: in days for dates, and otherwise in milliseconds.
pub fn difference<'a, K: Dated<'a>>(Of(end): Of<'a, K>, Of(start): Of<'a, K>) -> i128 {
    K::between(end, start).fixed_nanos() / K::STEP
}

/// `point` with its hour replaced.
pub fn with_hour<'a, K: Timed<'a>>(Of(point): Of<'a, K>, hour: i128) -> Fallible<Of<'a, K>> {
    let time = K::time(point.clone())?;
    let time = hour.try_into().ok().and_then(|hour| time.with_hour(hour));
    K::at_time(point, time.ok_or_else(|| Fault::conversion(hour, "the hours from 0 to 23"))?).map(Of)
}

/// `point` with its day of the month replaced.
pub fn with_day<'a, K: Dated<'a>>(Of(point): Of<'a, K>, day: i128) -> Fallible<Of<'a, K>> {
    let present = K::date(point)?;
    let wanted = day.try_into().ok().and_then(|day| present.with_day(day));
    K::on_date(point, wanted.ok_or_else(|| Fault::conversion(day, "the days of that month"))?).map(Of)
}
