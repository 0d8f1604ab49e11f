//! The language's functions, as plain Rust. A row in `rule-macros/src/functions.rs` gives each its name.

pub mod arrange;
pub mod format;
pub mod list;
pub mod number;
#[cfg(feature = "regex")]
pub mod pattern;
pub mod text;
pub mod time;
