//! A date as its year, month and day.

use chrono::{Datelike, NaiveDate};

/// The year, month and day packed into one number, which sorts in calendar order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Civil(i32);

const FIRST_YEAR: i32 = 1900;

/// The first day of each month in the years that are common in data. chrono's constructors are never inlined.
static MONTH_STARTS: [NaiveDate; 12 * 200] = {
    let (mut days, mut index) = ([NaiveDate::MIN; 12 * 200], 0);
    while index < days.len() {
        days[index] = NaiveDate::from_ymd_opt(FIRST_YEAR + index as i32 / 12, index as u32 % 12 + 1, 1).unwrap();
        index += 1;
    }
    days
};

impl Civil {
    /// The parts must be those of a date that chrono has.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn new(year: i32, month: u8, day: u8) -> Self {
        Self(year << 9 | i32::from(month) << 5 | i32::from(day))
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn naive(self) -> NaiveDate {
        let (year, month, day) = (self.0 >> 9, self.0 >> 5 & 15, self.0 & 31);
        let start = MONTH_STARTS.get(((year - FIRST_YEAR) * 12 + month - 1) as usize);
        let common = start.and_then(|start| start.with_ordinal(start.ordinal0() + day as u32));
        common.unwrap_or_else(|| outside_table(year, month as u32, day as u32))
    }
}

#[cold]
fn outside_table(year: i32, month: u32, day: u32) -> NaiveDate {
    NaiveDate::from_ymd_opt(year, month, day).unwrap_or(NaiveDate::MIN)
}

impl From<NaiveDate> for Civil {
    #[cfg_attr(optimized, inline(always))]
    fn from(day: NaiveDate) -> Self {
        Self::new(day.year(), day.month() as u8, day.day() as u8)
    }
}
