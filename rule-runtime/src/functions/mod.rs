//! The language's functions, as plain Rust. A row in `rule-macros/src/functions.rs` gives each its name.

pub mod list;
pub mod number;
pub mod text;
pub mod time;
