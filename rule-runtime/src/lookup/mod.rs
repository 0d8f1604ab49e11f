//! The tables that the macro builds for long lists of literals, for large `or`s and for large decision tables.

mod branches;
mod grid;
mod literals;
mod rows;
mod stored;
mod table;
mod tree;

pub use branches::Column;
pub use grid::{Grid, Written};
pub use literals::{Literals, Span};
pub use stored::Texts;
pub use table::Table;
