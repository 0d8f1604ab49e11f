//! Dates, times and durations.

mod age;
mod calendar;
mod convert;
mod durations;
mod facts;
mod instant;
pub mod literal;
mod period;
pub mod units;

pub use age::{Age, Moment};
pub use instant::Instant;
pub use period::Period;
