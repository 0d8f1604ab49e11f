//! Reading the text that an engine gives for a computed value.

use std::fmt::Debug;
use std::net::IpAddr;

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use rust_decimal::Decimal;
use uuid::Uuid;

use crate::model::Stage;

/// A value that is not null.
pub trait Cell: Debug {
    const IS_INSTANT: bool = false;

    fn is_shown_as(&self, text: &str) -> bool;

    /// Whether the manual allows an engine to give null for it.
    fn may_be_null(&self) -> bool {
        false
    }
}

macro_rules! parsed {
    ($($type:ty),+) => {$(
        impl Cell for $type {
            fn is_shown_as(&self, text: &str) -> bool {
                text.parse().is_ok_and(|value: Self| value == *self)
            }
        }
    )+};
}

parsed!(u8, u32, i32, i64, String, NaiveTime, IpAddr, Uuid);

macro_rules! floats {
    ($($type:ty),+) => {$(
        impl Cell for $type {
            fn is_shown_as(&self, text: &str) -> bool {
                text.parse().is_ok_and(|value: Self| value == *self || value.is_nan() && self.is_nan())
            }
        }
    )+};
}

floats!(f32, f64);

impl Cell for Decimal {
    fn is_shown_as(&self, text: &str) -> bool {
        text.parse().or_else(|_| Self::from_scientific(text)).is_ok_and(|value| value == *self)
    }
}

impl Cell for bool {
    fn is_shown_as(&self, text: &str) -> bool {
        text == self.to_string() || text == u8::from(*self).to_string()
    }
}

impl Cell for Stage {
    fn is_shown_as(&self, text: &str) -> bool {
        text == self.stored()
    }
}

/// The manual promises only the years from 1 to 9999.
fn is_far(day: NaiveDate) -> bool {
    !(1..=9999).contains(&chrono::Datelike::year(&day))
}

impl Cell for NaiveDate {
    fn is_shown_as(&self, text: &str) -> bool {
        text.parse() == Ok(*self) || is_far(*self)
    }

    fn may_be_null(&self) -> bool {
        is_far(*self)
    }
}

impl Cell for NaiveDateTime {
    fn is_shown_as(&self, text: &str) -> bool {
        // Only SQLite keeps more than microseconds.
        let is_near = |value: Self| (0..1000).contains(&(*self - value).num_nanoseconds().unwrap_or(-1));
        text.replace(' ', "T").parse().is_ok_and(is_near) || is_far(self.date())
    }

    fn may_be_null(&self) -> bool {
        is_far(self.date())
    }
}

impl Cell for DateTime<Utc> {
    const IS_INSTANT: bool = true;

    fn is_shown_as(&self, text: &str) -> bool {
        text.parse() == Ok(self.timestamp_micros()) || self.naive_utc().is_shown_as(text.trim_end_matches('Z'))
    }

    fn may_be_null(&self) -> bool {
        is_far(self.date_naive())
    }
}

impl Cell for TimeDelta {
    /// PostgreSQL shows it as `-26:30:00.5`, or as `1 day 01:00:00`.
    fn is_shown_as(&self, text: &str) -> bool {
        let (days, time) = text.split_once(" day ").unwrap_or(("0", text));
        let parts = time.trim_start_matches('-').split(':').map(|part| part.parse::<Decimal>().unwrap());
        let seconds = parts.fold(Decimal::ZERO, |total, part| total * Decimal::from(60) + part);
        let seconds = if time.starts_with('-') { -seconds } else { seconds };
        Some(seconds + days.parse::<Decimal>().unwrap() * Decimal::from(86_400))
            == self.num_microseconds().map(|own| Decimal::new(own, 6))
    }
}

/// What a formula gives: a cell, or an `Option` of one.
pub trait Given {
    type Cell: Cell;

    fn into_cell(self) -> Option<Self::Cell>;
}

impl<T: Cell> Given for T {
    type Cell = T;

    fn into_cell(self) -> Option<T> {
        Some(self)
    }
}

impl<T: Cell> Given for Option<T> {
    type Cell = T;

    fn into_cell(self) -> Self {
        self
    }
}
