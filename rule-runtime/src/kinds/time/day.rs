//! A date, in the form that it was read in.

use std::cmp::Ordering;

use chrono::NaiveDate;

#[cfg(any(feature = "jiff", feature = "jiff-1"))]
use super::civil::Civil;

/// Converting a jiff date to chrono costs more than comparing two dates, so it is put off until needed. Once a rule
/// is inlined, the compiler knows which form each value has.
#[derive(Clone, Copy)]
pub enum Day {
    /// chrono's form.
    Naive(NaiveDate),
    /// jiff's form.
    #[cfg(any(feature = "jiff", feature = "jiff-1"))]
    Civil(Civil),
}

impl Day {
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn naive(self) -> NaiveDate {
        match self {
            Self::Naive(day) => day,
            #[cfg(any(feature = "jiff", feature = "jiff-1"))]
            Self::Civil(day) => day.naive(),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(super) fn order(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Naive(left), Self::Naive(right)) => left.cmp(&right),
            #[cfg(any(feature = "jiff", feature = "jiff-1"))]
            _ => self.civil().cmp(&other.civil()),
        }
    }

    #[cfg(any(feature = "jiff", feature = "jiff-1"))]
    #[cfg_attr(optimized, inline(always))]
    fn civil(self) -> Civil {
        match self {
            Self::Naive(day) => day.into(),
            Self::Civil(day) => day,
        }
    }
}
