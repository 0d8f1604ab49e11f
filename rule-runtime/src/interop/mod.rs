//! A file for each optional crate whose types rules read or use.

#[cfg(feature = "tz")]
mod chrono_tz;
#[cfg(feature = "indexmap")]
mod indexmap;
#[cfg(any(feature = "jiff", feature = "jiff-1"))]
mod jiff;
#[cfg(feature = "regex")]
pub mod regex;
#[cfg(feature = "decimal")]
mod rust_decimal;
#[cfg(feature = "semver")]
pub mod semver;
#[cfg(feature = "smallvec")]
mod smallvec;
#[cfg(feature = "time")]
mod time;
#[cfg(feature = "url")]
mod url;
#[cfg(feature = "uuid")]
mod uuid;
