//! The tables that the macro builds for long lists of literals and for large `or`s.

mod branches;
mod table;

pub use branches::Column;
pub use table::Table;
