//! A file for each optional crate whose types rules read or use.

#[cfg(feature = "tz")]
mod chrono_tz;
#[cfg(feature = "regex")]
pub mod regex;
#[cfg(feature = "decimal")]
mod rust_decimal;
