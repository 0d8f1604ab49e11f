//! Points in time that remember their zone.

use std::fmt;

use chrono::{
    DateTime, Days, FixedOffset, LocalResult, Months, NaiveDate, NaiveDateTime, Offset, SecondsFormat, TimeDelta,
    TimeZone, Utc,
};
use rule_core::proof::{AT_OFFSET, IN_ZONE, Types};

use super::period::Period;

/// The rules of a time zone, whatever its Rust type.
pub trait ZoneRules {
    fn offset_at(&self, utc: NaiveDateTime) -> FixedOffset;

    /// The offset to read a wall-clock time in: the earlier offset if the time occurs twice. If a clock change skips
    /// the time, it is the offset before the change, which moves the time forward by the amount skipped.
    fn offset_for(&self, local: NaiveDateTime) -> FixedOffset;

    /// The zone, if it is one that a formula can hand back.
    #[cfg(any(feature = "jiff", feature = "jiff-1"))]
    fn original(&self) -> Option<&dyn std::any::Any> {
        None
    }
}

/// Whether `Tz` is UTC (0), a fixed offset or a zone with rules. A constant can tell types apart only by their size.
pub(super) const fn zone_types<Tz: TimeZone>() -> Types {
    match [size_of::<Tz>(), size_of::<Tz::Offset>()] {
        [_, 0] => 0,
        [zone, offset] if zone == offset && zone == size_of::<FixedOffset>() => AT_OFFSET,
        _ => IN_ZONE,
    }
}

impl<Tz: TimeZone> ZoneRules for DateTime<Tz> {
    fn offset_at(&self, utc: NaiveDateTime) -> FixedOffset {
        self.timezone().offset_from_utc_datetime(&utc).fix()
    }

    fn offset_for(&self, local: NaiveDateTime) -> FixedOffset {
        match self.timezone().offset_from_local_datetime(&local) {
            LocalResult::Single(offset) => offset.fix(),
            // The larger offset gives the earlier instant. Not every zone type lists it first.
            LocalResult::Ambiguous(one, other) => {
                std::cmp::max_by_key(one.fix(), other.fix(), FixedOffset::local_minus_utc)
            }
            LocalResult::None => self.offset_at(local.checked_sub_signed(TimeDelta::days(1)).unwrap_or(local)),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Zone<'a> {
    Fixed(FixedOffset),
    Borrowed(&'a dyn ZoneRules),
    #[cfg(feature = "tz")]
    Named(chrono_tz::Tz),
}

impl Zone<'_> {
    #[inline]
    fn offset_by(self, look_up: impl FnOnce(&dyn ZoneRules) -> FixedOffset) -> FixedOffset {
        match self {
            Self::Fixed(offset) => offset,
            Self::Borrowed(rules) => look_up(rules),
            #[cfg(feature = "tz")]
            Self::Named(zone) => look_up(&DateTime::UNIX_EPOCH.with_timezone(&zone)),
        }
    }
}

/// A point in time, with the zone that its calendar steps follow.
#[derive(Clone, Copy)]
pub struct Instant<'a> {
    pub(crate) utc: NaiveDateTime,
    pub(crate) zone: Zone<'a>,
}

impl fmt::Display for Instant<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.utc.and_utc().to_rfc3339_opts(SecondsFormat::AutoSi, true))
    }
}

impl Instant<'_> {
    #[inline]
    pub(crate) fn in_utc(utc: NaiveDateTime) -> Self {
        Self { utc, zone: Zone::Fixed(Utc.fix()) }
    }

    #[inline]
    pub(crate) fn at_offset<Tz: TimeZone>(moment: &DateTime<Tz>) -> Self {
        Self { utc: moment.naive_utc(), zone: Zone::Fixed(moment.offset().fix()) }
    }

    #[inline]
    pub(crate) fn offset(self) -> FixedOffset {
        self.zone.offset_by(|rules| rules.offset_at(self.utc))
    }

    /// The wall clock, unless that is past the end of the calendar.
    #[inline]
    pub(crate) fn local(self) -> Option<NaiveDateTime> {
        let offset = self.offset();
        if offset.local_minus_utc() == 0 { Some(self.utc) } else { self.utc.checked_add_offset(offset) }
    }

    /// The instant at which the wall clock of the same zone shows `local`.
    #[inline]
    pub(crate) fn at_local(self, local: NaiveDateTime) -> Option<Self> {
        let offset = self.zone.offset_by(|rules| rules.offset_for(local));
        let utc = if offset.local_minus_utc() == 0 { local } else { local.checked_sub_offset(offset)? };
        Some(Self { utc, ..self })
    }

    /// Moves the wall clock by the months and days, and then the instant by the exact time.
    #[inline]
    pub(crate) fn step(self, by: Period) -> Option<Self> {
        let mut utc = self.utc;
        if by.months() != 0 || by.days() != 0 {
            let local = self.local()?;
            utc = self.at_local(step_date(local.date(), by.months(), by.days())?.and_time(local.time()))?.utc;
        }
        if !by.time().is_zero() {
            utc = utc.checked_add_signed(by.time())?;
        }
        Some(Self { utc, ..self })
    }
}

/// Moves by months, clamping to the month's last day, and then by days.
#[inline]
pub(super) fn step_date(day: NaiveDate, months: i32, days: i32) -> Option<NaiveDate> {
    let day = match months {
        0 => day,
        1.. => day.checked_add_months(Months::new(months.unsigned_abs()))?,
        _ => day.checked_sub_months(Months::new(months.unsigned_abs()))?,
    };
    match days {
        0 => Some(day),
        1.. => day.checked_add_days(Days::new(days.unsigned_abs().into())),
        _ => day.checked_sub_days(Days::new(days.unsigned_abs().into())),
    }
}
