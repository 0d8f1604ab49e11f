//! Dates, times and durations.

mod age;
mod calendar;
mod convert;
mod durations;
mod facts;
mod instant;
pub mod literal;
mod period;
mod units;

pub use age::{Age, Moment};
pub(crate) use instant::Instant;
#[cfg(feature = "tz")]
pub(crate) use instant::Zone;
pub use period::Period;
