//! Tables as Markdown, and the change between two of them, for those who review rules. `cargo rule` prints these.
//!
//! A file is read as `decision!` would read it, but without types.

mod answers;
mod cells;
mod column;
mod comparison;
mod diff;
mod join;
mod markdown;
mod output;
mod show;
mod source;
#[cfg(test)]
mod tests;

pub use diff::diff;
pub use output::{Errors, Review};
pub use show::show;
pub use source::Source;
