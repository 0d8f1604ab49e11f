//! Reads numbers, dates and durations from text: literals when compiling, fields when evaluating.

mod date;
mod duration;
mod network;
mod number;

pub use date::{date, day_of, instant, local_date_time, looks_like_date, time};
pub use duration::{DAY, Length, SECOND, UNITS, duration, period, time_delta, unit_named};
pub use network::network;
pub use number::{MAX_SCALE, decimal};
