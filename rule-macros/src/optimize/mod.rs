//! Finds the parts of a rule that a look-up can decide, and builds their tables.
//!
//! The tree is left as written, because traces and `Display` show it. Constants need no pass here:
//! every operator is inlined, so the compiler folds them.

mod branches;
mod table;

pub use branches::{Column, Run, runs};
pub use table::Table;

use crate::ast::{Expr, Node};
use crate::literal::{Numeral, numeral};
use crate::shared::hash::text_key;

/// A shorter list is searched faster than it is hashed.
const LEAST_ITEMS: usize = 8;

/// The value of an integer literal that a table can hold.
pub fn integer(expr: &Expr) -> Option<i64> {
    let Node::Number(written) = &expr.node else { return None };
    let Numeral::Integer(value) = numeral(written)? else { return None };
    value.try_into().ok()
}

/// A table from each text to its place, if the list is long enough to gain by one.
pub fn text_table(texts: &[&str]) -> Option<Table> {
    let mut seen = std::collections::HashSet::new();
    let distinct = texts.iter().enumerate().filter(|(_, text)| seen.insert(**text));
    let rows: Vec<_> = distinct.map(|(row, text)| (text_key(text), row)).collect();
    (rows.len() >= LEAST_ITEMS).then(|| Table::build(&rows))?
}

/// The same for integers.
pub fn integer_table(integers: &[i64]) -> Option<Table> {
    let mut seen = std::collections::HashSet::new();
    let distinct = integers.iter().enumerate().filter(|(_, value)| seen.insert(**value));
    let rows: Vec<_> = distinct.map(|(row, value)| (*value as u64, row)).collect();
    (rows.len() >= LEAST_ITEMS).then(|| Table::build(&rows))?
}
