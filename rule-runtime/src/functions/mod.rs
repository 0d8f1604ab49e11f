//! The language's functions, as plain Rust. A row in `rule-core/src/language/functions.rs` names each.

pub mod arrange;
pub mod format;
pub mod list;
pub mod number;
#[cfg(feature = "regex")]
pub mod pattern;
pub mod text;
pub mod time;
