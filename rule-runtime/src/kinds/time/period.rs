//! A length of time that can follow the calendar.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use chrono::TimeDelta;
use rule_core::quoting::quoted_start;
use rule_core::reading::{self, DAY, Length, SECOND};

use crate::engine::{Fallible, Fault};
use crate::error::{Error, ErrorKind};
use crate::fact::SHOWN_CHARACTERS;

/// A duration in months, days and exact time, which are kept apart because a month has no fixed
/// number of days, and in a time zone a day has no fixed number of hours.
///
/// It parses from `1y6m`, `30 days` or ISO 8601, and displays and serializes as ISO 8601.
///
/// ```
/// use rule_runtime::Period;
///
/// let term: Period = "1y6m".parse()?;
/// assert_eq!(term.months(), 18);
/// assert_eq!(term.to_string(), "P1Y6M");
/// # Ok::<(), rule_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Period {
    months: i32,
    days: i32,
    time: TimeDelta,
}

impl Period {
    /// A period of these parts. They are added to a date in this order.
    #[inline]
    #[must_use]
    pub const fn new(months: i32, days: i32, time: TimeDelta) -> Self {
        Self { months, days, time }
    }

    /// The calendar months, twelve for each year.
    #[inline]
    #[must_use]
    pub const fn months(&self) -> i32 {
        self.months
    }

    /// The calendar days, seven for each week.
    #[inline]
    #[must_use]
    pub const fn days(&self) -> i32 {
        self.days
    }

    /// The exact time.
    #[inline]
    #[must_use]
    pub const fn time(&self) -> TimeDelta {
        self.time
    }

    pub(super) fn from_length(length: Length) -> Option<Self> {
        Some(Self::new(length.months, length.days, reading::time_delta(length.nanos)?))
    }

    #[inline]
    pub(crate) fn nanos(self) -> i128 {
        i128::from(self.time.num_seconds()) * SECOND + i128::from(self.time.subsec_nanos())
    }

    /// The days and the time together, at 24 hours a day.
    #[inline]
    pub(crate) fn fixed_nanos(self) -> i128 {
        i128::from(self.days) * DAY + self.nanos()
    }

    #[inline]
    pub(super) fn plus(self, other: Self) -> Option<Self> {
        let time = self.time.checked_add(&other.time)?;
        Some(Self::new(self.months.checked_add(other.months)?, self.days.checked_add(other.days)?, time))
    }

    #[inline]
    pub(crate) fn negated(self) -> Option<Self> {
        Some(Self::new(self.months.checked_neg()?, self.days.checked_neg()?, -self.time))
    }

    #[inline]
    pub(super) fn times(self, factor: i128) -> Option<Self> {
        let scaled = |part: i32| i32::try_from(i128::from(part).checked_mul(factor)?).ok();
        let time =
            if self.time.is_zero() { self.time } else { reading::time_delta(self.nanos().checked_mul(factor)?)? };
        Some(Self::new(scaled(self.months)?, scaled(self.days)?, time))
    }

    /// One of `parts` equal parts, to the nanosecond. What is left of the days becomes exact time.
    #[inline]
    pub(super) fn part(self, parts: i128) -> Fallible<Self> {
        let (months, days) = (i128::from(self.months), i128::from(self.days));
        if months % parts != 0 {
            return Err(Fault::PartOfMonth);
        }
        let whole = |count: i128| i32::try_from(count / parts).ok();
        let time = reading::time_delta((days % parts * DAY + self.nanos()) / parts);
        match (whole(months), whole(days), time) {
            (Some(months), Some(days), Some(time)) => Ok(Self::new(months, days, time)),
            _ => Err(Fault::Overflow),
        }
    }

    /// Both periods in nanoseconds, or both in months. It fails if they mix months with days or time.
    #[inline]
    pub(super) fn in_one_unit(self, other: Self) -> Fallible<(i128, i128)> {
        match [self, other].map(|period| (i128::from(period.months), period.fixed_nanos())) {
            [(0, nanos), (0, other_nanos)] => Ok((nanos, other_nanos)),
            [(months, 0), (other_months, 0)] => Ok((months, other_months)),
            _ => Err(Fault::MonthsAgainstDays),
        }
    }

    /// The order of two periods, if it is the same whatever the length of a month.
    #[inline]
    pub(crate) fn compare(self, other: Self) -> Fallible<Ordering> {
        let rest = if self.time == other.time {
            self.days.cmp(&other.days)
        } else if self.days == other.days {
            self.time.cmp(&other.time)
        } else {
            self.fixed_nanos().cmp(&other.fixed_nanos())
        };
        match self.months.cmp(&other.months) {
            Ordering::Equal => Ok(rest),
            months if months == rest.reverse() => Err(Fault::MonthsAgainstDays),
            months => Ok(months),
        }
    }
}

impl From<TimeDelta> for Period {
    #[inline]
    fn from(time: TimeDelta) -> Self {
        Self::new(0, 0, time)
    }
}

impl FromStr for Period {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        reading::period(text).and_then(Self::from_length).ok_or_else(|| {
            let text = quoted_start(text, SHOWN_CHARACTERS);
            Error::new(ErrorKind::Parse, format!("Cannot read {text} as a duration such as 5d, 1y6m or PT15M"))
        })
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = |count: i128, letter: char| if count == 0 { String::new() } else { format!("{count}{letter}") };
        let (months, nanos) = (i128::from(self.months), self.nanos());
        let calendar = [part(months / 12, 'Y'), part(months % 12, 'M'), part(self.days.into(), 'D')].concat();
        let mut clock = part(nanos / (3600 * SECOND), 'H') + &part(nanos / (60 * SECOND) % 60, 'M');
        let seconds = nanos % (60 * SECOND);
        if seconds != 0 || calendar.is_empty() && clock.is_empty() {
            let sign = if seconds < 0 { "-" } else { "" };
            let digits = format!("{sign}{}.{:09}", seconds.abs() / SECOND, seconds.abs() % SECOND);
            clock.extend([digits.trim_end_matches('0').trim_end_matches('.'), "S"]);
        }
        f.pad(&["P", &calendar, if clock.is_empty() { "" } else { "T" }, &clock].concat())
    }
}

impl fmt::Debug for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Period {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Period {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
