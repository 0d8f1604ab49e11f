//! Dates, times and durations.

mod age;
mod calendar;
#[cfg(any(feature = "jiff", feature = "jiff-1"))]
mod civil;
mod convert;
mod day;
mod durations;
mod facts;
mod instant;
pub mod literal;
mod parts;
mod period;
mod units;

pub use age::{Age, Moment};
pub(crate) use day::Day;
#[cfg(any(feature = "jiff", feature = "jiff-1", feature = "time"))]
pub(crate) use facts::exact_time;
pub(crate) use instant::{Instant, Zone};
pub use parts::{Dated, Timed};
pub(crate) use parts::{Unit, whole_steps};
pub use period::Period;
#[cfg(any(feature = "jiff", feature = "jiff-1"))]
pub(crate) use {civil::Civil, instant::ZoneRules};
