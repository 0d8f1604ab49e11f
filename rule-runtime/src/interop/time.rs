//! The time crate's dates, times and durations, which read as chrono's do.

use chrono::{Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Timelike};
use rule_core::reading;
use time::{Date, Duration, Month, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime, UtcOffset, Weekday};

use crate::engine::Fault;
use crate::fact::copied_facts;
use crate::fact::kind::{date, duration, instant, local_date_time, time_of_day, variant};
use crate::kinds::time::{Day, Instant, Period, Zone, exact_time};
use crate::ops::gives;

#[inline]
fn from_date(day: Date) -> Option<NaiveDate> {
    NaiveDate::from_yo_opt(day.year(), day.ordinal().into())
}

#[inline]
fn to_date(day: NaiveDate) -> Option<Date> {
    Date::from_ordinal_date(day.year(), day.ordinal() as u16).ok()
}

#[inline]
fn from_time(time: Time) -> Option<NaiveTime> {
    NaiveTime::from_hms_nano_opt(time.hour().into(), time.minute().into(), time.second().into(), time.nanosecond())
}

#[inline]
fn to_time(time: NaiveTime) -> Option<Time> {
    Time::from_hms_nano(time.hour() as u8, time.minute() as u8, time.second() as u8, time.nanosecond()).ok()
}

#[inline]
fn from_local(day: Date, time: Time) -> Option<NaiveDateTime> {
    Some(from_date(day)?.and_time(from_time(time)?))
}

#[inline]
fn to_local(local: NaiveDateTime) -> Option<PrimitiveDateTime> {
    Some(PrimitiveDateTime::new(to_date(local.date())?, to_time(local.time())?))
}

#[inline]
fn from_instant<'a>(moment: OffsetDateTime) -> Option<Instant<'a>> {
    let offset = FixedOffset::east_opt(moment.offset().whole_seconds())?;
    let utc = from_local(moment.date(), moment.time())?.checked_sub_offset(offset)?;
    Some(Instant { utc, zone: Zone::Fixed(offset) })
}

#[inline]
fn to_instant(moment: Instant<'_>) -> Option<OffsetDateTime> {
    let offset = UtcOffset::from_whole_seconds(moment.offset().local_minus_utc()).ok()?;
    Some(to_local(moment.local()?)?.assume_offset(offset))
}

#[inline]
fn to_utc(moment: Instant<'_>) -> Option<UtcDateTime> {
    to_local(moment.utc).map(PrimitiveDateTime::as_utc)
}

#[inline]
fn to_duration(period: Period) -> Option<Duration> {
    exact_time(period).map(|time| Duration::new(time.num_seconds(), time.subsec_nanos()))
}

copied_facts!(Date => date, |day| from_date(day).map(Day::Naive), |day| to_date(day.naive()));
copied_facts!(Time => time_of_day, |time| from_time(time), |time| to_time(*time));
copied_facts!(PrimitiveDateTime => local_date_time, |at| from_local(at.date(), at.time()), |at| to_local(*at));
copied_facts!(OffsetDateTime as rule_core::proof::AT_OFFSET => instant, |at| from_instant(at), |at| to_instant(*at));
copied_facts!(UtcDateTime => instant, |at| from_local(at.date(), at.time()).map(Instant::in_utc), |at| to_utc(*at));
copied_facts!(Duration => duration, |time| reading::time_delta(time.whole_nanoseconds()).map(Period::from), |period| {
    to_duration(*period)
});
copied_facts!(Weekday => variant<chrono::Weekday>, |day| Some(day.number_days_from_monday().into()));
copied_facts!(Month => variant<chrono::Month>, |month| Some(month as usize - 1));

gives! {
    [] date => Date, |day| to_date(day.naive()).ok_or_else(|| Fault::conversion(day.naive(), "time's Date"));
    [] time_of_day => Time, |time| to_time(time).ok_or_else(|| Fault::conversion(time, "time's Time"));
    [] local_date_time => PrimitiveDateTime, |at| to_local(at).ok_or_else(|| Fault::conversion(at, "PrimitiveDateTime"));
    [] instant => OffsetDateTime, |at| to_instant(at).ok_or_else(|| Fault::conversion(at, "OffsetDateTime"));
    [] instant => UtcDateTime, |at| to_utc(at).ok_or_else(|| Fault::conversion(at, "UtcDateTime"));
    [U] duration<U> => Duration, |period| to_duration(period).ok_or_else(|| Fault::conversion(period, "time's Duration"));
    [] variant<chrono::Weekday> => Weekday, |index| Ok(Weekday::Monday.nth_next(index as u8));
    [] variant<chrono::Month> => Month, |index| Ok(Month::January.nth_next(index as u8));
}
