//! The kinds of date, time and duration, and their conversions from and to Rust types.

use std::cmp::Ordering;
use std::hash::Hasher;
use std::marker::PhantomData;
use std::time::{Duration, SystemTime};

use chrono::{DateTime, FixedOffset, Local, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, TimeZone, Utc};
use rule_core::proof::{NEVER_NULL, Types, UNSIGNED_DURATION};
use rule_core::reading;

use super::day::Day;
use super::instant::{Instant, Zone, zone_types};
use super::period::Period;
use crate::engine::Fault;
use crate::fact::kind::{date, days, duration, hours, instant, local_date_time, mixed, months, time_of_day};
use crate::fact::{
    Digest, Equivalence, Fact, Holder, Kind, LookedUp, MustSearch, Owned, Value, copied_facts, described_as, immediate,
};
use crate::kinds::parsed::written_in_quotes;
use crate::kinds::single::{ranked_by, shown_as, single_value};
use crate::kinds::text::printable;
use crate::ops::{beside, gives, parameter};

written_in_quotes!(date: Date, local_date_time: LocalDateTime, instant: Instant, time_of_day: TimeOfDay);

macro_rules! naive_kinds {
    ($($kind:ty: $type:ty),+) => {$(
        impl Kind<'_> for $kind {
            type Data = $type;

            // chrono's `Debug` is ISO 8601, and its `Display` is not.
            shown_as!(|point| "{point:?}");
            ranked_by!("time", |point| point);
        }

        copied_facts!($type => $kind, |value| Some(value), |point| Some(*point));
        gives!([] $kind => $type, |value| Ok(value););
    )+};
}

naive_kinds!(local_date_time: NaiveDateTime, time_of_day: NaiveTime);

impl Kind<'_> for date {
    type Data = Day;

    shown_as!(|day| "{:?}", day.naive());
    ranked_by!("time", |day| day.naive());
}

copied_facts!(NaiveDate => date, |day| Some(Day::Naive(day)), |day| Some(day.naive()));
gives!([] date => NaiveDate, |day| Ok(day.naive()););

impl<'a> Kind<'a> for instant {
    type Data = Instant<'a>;

    shown_as!(|data| "{data}");

    #[inline]
    fn rank(left: &Instant<'a>, right: &Instant<'a>) -> Ordering {
        left.utc.cmp(&right.utc).then_with(|| left.local().cmp(&right.local()))
    }

    #[inline]
    fn digest(data: &Instant<'a>, _: Equivalence, hasher: &mut impl Hasher) -> Digest {
        Digest::of("time", data.utc, hasher)
    }
}

parameter!(Instant<'a>: instant);

#[diagnostic::do_not_recommend]
impl<'a, Tz: TimeZone + 'a> Fact<'a> for DateTime<Tz> {
    type Kind = instant;

    const TYPES: Types = NEVER_NULL | zone_types::<Tz>();

    #[inline]
    fn read(&'a self) -> Value<'a, instant> {
        // A zero-sized offset, like UTC's, cannot change.
        Value::known(if size_of::<Tz::Offset>() == 0 {
            Instant::at_offset(self)
        } else {
            Instant { utc: self.naive_utc(), zone: Zone::Borrowed(self) }
        })
    }

    #[inline]
    fn rebuild<H: Holder<Self>>(moment: &Instant<'a>, sample: impl FnOnce() -> Option<&'a Self>) -> LookedUp<H> {
        // Keys are compared in UTC, so any offset of the right type will do.
        let offset = sample().ok_or(MustSearch)?.offset().clone();
        Ok(Some(H::hold(Self::from_naive_utc_and_offset(moment.utc, offset))))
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

// A `DateTime` in any other zone goes into the `Store`, so that it keeps the rules of its zone.
immediate!(DateTime<Utc>, DateTime<FixedOffset>);

fn from_system_time(time: SystemTime) -> Option<NaiveDateTime> {
    let since_epoch = match time.duration_since(SystemTime::UNIX_EPOCH) {
        Ok(after) => TimeDelta::from_std(after).ok()?,
        Err(before) => -TimeDelta::from_std(before.duration()).ok()?,
    };
    DateTime::UNIX_EPOCH.naive_utc().checked_add_signed(since_epoch)
}

fn to_system_time(utc: NaiveDateTime) -> Option<SystemTime> {
    let since_epoch = utc.signed_duration_since(DateTime::UNIX_EPOCH.naive_utc());
    match since_epoch.to_std() {
        Ok(after) => SystemTime::UNIX_EPOCH.checked_add(after),
        Err(_) => SystemTime::UNIX_EPOCH.checked_sub(since_epoch.abs().to_std().ok()?),
    }
}

copied_facts!(SystemTime => instant, |time| from_system_time(time).map(Instant::in_utc), |moment| to_system_time(moment.utc));

impl<U> Kind<'_> for duration<U> {
    type Data = Period;

    shown_as!(|data| "{data}");

    #[inline]
    fn rank(left: &Period, right: &Period) -> Ordering {
        let [left, right] = [left, right].map(|period| (period.months(), period.fixed_nanos(), period.days()));
        left.cmp(&right)
    }

    #[inline]
    fn digest(data: &Period, _: Equivalence, hasher: &mut impl Hasher) -> Digest {
        match (data.months(), data.fixed_nanos()) {
            (0, nanos) => Digest::of("days", nanos, hasher),
            (months, 0) => Digest::of("months", months, hasher),
            _ => Digest::Unavailable,
        }
    }
}

single_value!([U] duration<U>: Self = duration(PhantomData));
described_as!(duration<days>: Days, duration<hours>: Hours, duration<months>: Months, duration<mixed>: Mixed);
beside!([U] duration<U> => parsed);
printable!([U] duration<U>);

// A `Period` cannot be rebuilt as a key: one day equals 24 hours here, and does not in Rust.
copied_facts!(Period => duration<mixed>, |period| Some(period));
copied_facts!(TimeDelta => duration, |time| Some(time.into()), |period| exact_time(*period));
copied_facts!(Duration as UNSIGNED_DURATION => duration, |time| TimeDelta::from_std(time).ok().map(Period::from), |period| {
    exact_time(*period).and_then(|time| time.to_std().ok())
});

pub(crate) fn exact_time(period: Period) -> Option<TimeDelta> {
    reading::time_delta(period.fixed_nanos()).filter(|_| period.months() == 0)
}

gives! {
    [] instant => DateTime<Utc>, |moment| Ok(moment.utc.and_utc());
    [] instant => DateTime<FixedOffset>, |moment| Ok(moment.offset().from_utc_datetime(&moment.utc));
    [] instant => DateTime<Local>, |moment| Ok(Local.from_utc_datetime(&moment.utc));
    [] instant => SystemTime, |moment| to_system_time(moment.utc).ok_or_else(|| Fault::conversion(moment, "SystemTime"));
    [U] duration<U> => Period, |period| Ok(period);
    [U] duration<U> => TimeDelta, |period| exact_time(period).ok_or_else(|| Fault::conversion(period, "TimeDelta"));
    [U] duration<U> => Duration, |period| {
        exact_time(period).and_then(|time| time.to_std().ok()).ok_or_else(|| Fault::conversion(period, "Duration"))
    };
}
