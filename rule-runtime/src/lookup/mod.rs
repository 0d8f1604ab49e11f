//! The tables that the macro builds for long lists of literals, for large `or`s and for large decision tables.

mod branches;
mod grid;
mod hash_table;
mod literals;
mod rows;
mod stored;
mod tree;

pub use branches::Column;
pub use grid::{Grid, Written};
pub use hash_table::HashTable;
pub use literals::{Literals, Positions};
pub use stored::Texts;
