//! The Rust types that read as dates, times and durations, and that those can become.

use std::fmt::{self, Write};
use std::time::{Duration, SystemTime};

use chrono::{
    DateTime, FixedOffset, Local, NaiveDate, NaiveDateTime, NaiveTime, SecondsFormat, TimeDelta, TimeZone, Utc,
};

use super::instant::Zone;
use super::{Instant, Period};
use crate::engine::{Fallible, Fault};
use crate::fact::kind::mixed;
use crate::fact::kind::{date, duration, instant, local_date_time, time_of_day};
use crate::fact::{Fact, Kind, Owned, Value, copied_facts};
use crate::ops::Gives;
use rule_core::reading;

macro_rules! gives {
    ($([$($generics:tt)*] $kind:ty => $type:ty, |$data:ident| $convert:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Gives<'_, $type> for $kind {
            #[inline]
            fn give($data: Self::Data) -> Fallible<$type> {
                $convert
            }
        }
    )+};
}

macro_rules! naive_kinds {
    ($($kind:ty: $type:ty),+) => {$(
        impl Kind<'_> for $kind {
            type Data = $type;

            fn show(data: &$type, out: &mut String) -> fmt::Result {
                // chrono's `Debug` is ISO 8601, and its `Display` is not.
                write!(out, "{data:?}")
            }
        }

        copied_facts!($kind, |value| Some(value), $type);
        gives!([] $kind => $type, |value| Ok(value););
    )+};
}

naive_kinds!(date: NaiveDate, local_date_time: NaiveDateTime, time_of_day: NaiveTime);

impl<'a> Kind<'a> for instant {
    type Data = Instant<'a>;

    fn show(data: &Instant<'a>, out: &mut String) -> fmt::Result {
        out.write_str(&data.utc.and_utc().to_rfc3339_opts(SecondsFormat::AutoSi, true))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, Tz: TimeZone + 'a> Fact<'a> for DateTime<Tz> {
    type Kind = instant;

    #[inline]
    fn read(&'a self) -> Value<'a, instant> {
        // An offset of no size, like UTC's, cannot change.
        Value::known(if size_of::<Tz::Offset>() == 0 {
            Instant::at_offset(self)
        } else {
            Instant { utc: self.naive_utc(), zone: Zone::Borrowed(self) }
        })
    }
}

/// The instant keeps its offset, but not the rules of its zone.
impl<'a, Tz: TimeZone> Owned<'a> for DateTime<Tz> {
    type Kind = instant;

    #[inline]
    fn into_value(self) -> Value<'a, instant> {
        Value::known(Instant::at_offset(&self))
    }
}

fn from_system_time(time: SystemTime) -> Option<NaiveDateTime> {
    let since_epoch = match time.duration_since(SystemTime::UNIX_EPOCH) {
        Ok(after) => TimeDelta::from_std(after).ok()?,
        Err(before) => -TimeDelta::from_std(before.duration()).ok()?,
    };
    DateTime::UNIX_EPOCH.naive_utc().checked_add_signed(since_epoch)
}

copied_facts!(instant, |time| from_system_time(time).map(Instant::in_utc), SystemTime);

impl<U> Kind<'_> for duration<U> {
    type Data = Period;

    fn show(data: &Period, out: &mut String) -> fmt::Result {
        write!(out, "{data}")
    }
}

copied_facts!(duration<mixed>, |period| Some(period), Period);
copied_facts!(duration, |time| Some(time.into()), TimeDelta);
copied_facts!(duration, |time| TimeDelta::from_std(time).ok().map(Period::from), Duration);

fn exact_time(period: Period) -> Option<TimeDelta> {
    reading::time_delta(period.fixed_nanos()).filter(|_| period.months() == 0)
}

gives! {
    [] instant => DateTime<Utc>, |moment| Ok(moment.utc.and_utc());
    [] instant => DateTime<FixedOffset>, |moment| Ok(moment.offset().from_utc_datetime(&moment.utc));
    [] instant => DateTime<Local>, |moment| Ok(Local.from_utc_datetime(&moment.utc));
    [U] duration<U> => Period, |period| Ok(period);
    [U] duration<U> => TimeDelta, |period| exact_time(period).ok_or_else(|| Fault::conversion(period, "TimeDelta"));
    [U] duration<U> => Duration, |period| {
        exact_time(period).and_then(|time| time.to_std().ok()).ok_or_else(|| Fault::conversion(period, "Duration"))
    };
}
