//! Filters and computed values, and the SQL that they are written as.
//!
//! The code that they expand to builds a tree of `terms`, in which each part that does not read the row (a
//! "known" part) is already a value. `write` turns that tree into one dialect's text.

pub mod braces;
mod computed;
mod dialect;
mod filter;
mod parameter;
#[cfg(feature = "rusqlite")]
mod rusqlite;
#[cfg(feature = "sqlx")]
mod sqlx;
mod statement;
pub mod terms;
mod write;

pub use computed::{Computed, ComputedField};
pub use dialect::Dialect;
pub use filter::Filter;
pub use parameter::Parameter;
pub use statement::Sql;
