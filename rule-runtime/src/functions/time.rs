//! Functions of dates and times. One that reads the clock takes it as its first parameter.

use chrono::NaiveDate;

use crate::fact::kind::instant;
use crate::kinds::time::Instant;
use crate::ops::Of;

/// The present.
#[inline]
pub fn now(clock: Instant<'_>) -> Of<'_, instant> {
    Of(clock)
}

/// The present, in a zone.
#[cfg(feature = "tz")]
#[inline]
pub fn now_in(clock: Instant<'_>, zone: chrono_tz::Tz) -> Of<'_, instant> {
    Of(Instant { zone: crate::kinds::time::Zone::Named(zone), ..clock })
}

/// The present date in UTC.
#[inline]
pub fn today(clock: Instant<'_>) -> NaiveDate {
    clock.utc.date()
}
