//! Moving dates and times by durations, and measuring between them.

use std::cmp::Ordering;

use chrono::{Datelike, NaiveDateTime, NaiveTime, TimeDelta, Timelike};
use rule_core::reading::DAY;

use super::day::Day;
use super::instant::{Instant, step_date};
use super::period::Period;
use super::units::{MovesDates, MovesTimes};
use crate::engine::{Fallible, Fault};
use crate::fact::Kind;
use crate::fact::kind::{date, duration, instant, local_date_time, time_of_day};
use crate::ops::{Minus, Order, Plus, Sum, ordered};

ordered!(date, date, |l, r| Some(l.order(*r)), counterpart: Some(*r));
ordered!(local_date_time, local_date_time, |l, r| Some(l.cmp(r)), counterpart: Some(*r));
ordered!(instant, instant, |l, r| Some(l.utc.cmp(&r.utc)), counterpart: Some(*r));
ordered!(time_of_day, time_of_day, |l, r| Some(l.cmp(r)), counterpart: Some(*r), {} {
    const IS_CIRCULAR: bool = true;

    #[inline]
    fn turn(time: &NaiveTime) -> u64 {
        u64::from(time.num_seconds_from_midnight()) << u32::BITS | u64::from(time.nanosecond())
    }
});

/// A kind that a duration can move.
pub trait Calendar<'a>: Kind<'a, Data: Copy> + Order<'a, Self> {
    /// Moves forward by `by`.
    fn forward(from: Self::Data, by: Period) -> Fallible<Self::Data>;

    /// How much later `end` is than `start`.
    fn between(end: Self::Data, start: Self::Data) -> Period;

    /// Whether `span` after `start` is before, at or after `end`.
    #[cfg_attr(optimized, inline(always))]
    fn reach(start: Self::Data, span: Period, end: Self::Data) -> Fallible<Ordering> {
        Ok(Self::order(&Self::forward(start, span)?, &end)?.unwrap_or(Ordering::Equal))
    }

    /// `point` in the time zone of `other`, so that adding days or months follows that zone's calendar.
    #[cfg_attr(optimized, inline(always))]
    fn in_zone_of(point: Self::Data, _other: Self::Data) -> Self::Data {
        point
    }

    /// Moves back by `by`.
    #[inline]
    fn back(from: Self::Data, by: Period) -> Fallible<Self::Data> {
        Self::forward(from, by.negated().ok_or(Fault::Overflow)?)
    }
}

impl Calendar<'_> for date {
    #[cfg_attr(optimized, inline(always))]
    fn forward(from: Day, by: Period) -> Fallible<Day> {
        let days = if by.time().is_zero() {
            by.days()
        } else if by.fixed_nanos() % DAY == 0 {
            i32::try_from(by.fixed_nanos() / DAY).map_err(|_| Fault::Overflow)?
        } else {
            return Err(Fault::HoursOnDate);
        };
        step_date(from.naive(), by.months(), days).map(Day::Naive).ok_or(Fault::Overflow)
    }

    #[inline]
    fn between(end: Day, start: Day) -> Period {
        Period::new(0, end.naive().num_days_from_ce() - start.naive().num_days_from_ce(), TimeDelta::zero())
    }
}

impl Calendar<'_> for local_date_time {
    #[inline]
    fn forward(from: NaiveDateTime, by: Period) -> Fallible<NaiveDateTime> {
        Ok(instant::forward(Instant::in_utc(from), by)?.utc)
    }

    #[inline]
    fn between(end: NaiveDateTime, start: NaiveDateTime) -> Period {
        end.signed_duration_since(start).into()
    }
}

impl<'a> Calendar<'a> for instant {
    #[inline]
    fn forward(from: Instant<'a>, by: Period) -> Fallible<Instant<'a>> {
        from.step(by).ok_or(Fault::Overflow)
    }

    #[inline]
    fn between(end: Instant<'a>, start: Instant<'a>) -> Period {
        local_date_time::between(end.utc, start.utc)
    }

    #[cfg_attr(optimized, inline(always))]
    fn in_zone_of(point: Instant<'a>, other: Instant<'a>) -> Instant<'a> {
        Instant { zone: other.zone, ..point }
    }
}

impl Calendar<'_> for time_of_day {
    /// Goes round midnight, as a clock does.
    #[inline]
    fn forward(from: NaiveTime, by: Period) -> Fallible<NaiveTime> {
        if by.months() == 0 { Ok(from.overflowing_add_signed(by.time()).0) } else { Err(Fault::MonthsOnTime) }
    }

    #[inline]
    fn between(end: NaiveTime, start: NaiveTime) -> Period {
        end.signed_duration_since(start).into()
    }

    /// Takes the shorter way round the clock from `start` to `end`, and forward if they are 12 hours apart.
    #[inline]
    fn reach(start: NaiveTime, span: Period, end: NaiveTime) -> Fallible<Ordering> {
        if span.months() != 0 {
            return Err(Fault::MonthsOnTime);
        }
        let way = match Self::between(end, start).fixed_nanos() {
            forward if forward > DAY / 2 => forward - DAY,
            back if back <= -DAY / 2 => back + DAY,
            short => short,
        };
        Ok(span.fixed_nanos().cmp(&way))
    }
}

/// Implements `kind + duration`, `duration + kind`, `kind - duration` and `kind - kind`. `$units` limits the units.
macro_rules! steps {
    ($($kind:ty $(: $units:ident)?),+) => {$(
        steps!(@impl Plus, $kind, [$($units)?], forward);
        steps!(@impl Sum, $kind, [$($units)?], forward);
        steps!(@impl Minus, $kind, [$($units)?], back);
        steps!(@swapped Plus, $kind, [$($units)?]);
        steps!(@swapped Sum, $kind, [$($units)?]);

        #[diagnostic::do_not_recommend]
        impl Minus<'_, $kind> for $kind {
            type Out = duration;

            #[inline]
            fn apply(end: Self::Data, start: Self::Data) -> Fallible<Period> {
                Ok(Self::between(end, start))
            }
        }
    )+};
    (@impl $trait:ident, $kind:ty, [$($units:ident)?], $step:ident) => {
        #[diagnostic::do_not_recommend]
        impl<U> $trait<'_, duration<U>> for $kind where $(duration<U>: $units)? {
            type Out = Self;

            #[cfg_attr(optimized, inline(always))]
            fn apply(from: Self::Data, by: Period) -> Fallible<Self::Data> {
                Self::$step(from, by)
            }
        }
    };
    (@swapped $trait:ident, $kind:ty, [$($units:ident)?]) => {
        #[diagnostic::do_not_recommend]
        impl<'a, U> $trait<'a, $kind> for duration<U> where $(duration<U>: $units)? {
            type Out = $kind;

            #[inline]
            fn apply(by: Period, from: <$kind as Kind<'a>>::Data) -> Fallible<<$kind as Kind<'a>>::Data> {
                <$kind>::forward(from, by)
            }
        }
    };
}

steps!(date: MovesDates, local_date_time, instant, time_of_day: MovesTimes);
