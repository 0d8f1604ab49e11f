//! Finds faster ways to the same answers: look-ups, early reads, and work that a loop need not repeat.
//!
//! The tree is left as written, because traces and `Display` show it. Constants need no pass here:
//! every operator is inlined, so rustc folds them.

mod branches;
mod columns;
mod hash_table;
mod inlining;
mod loops;
mod tree;

use std::collections::HashSet;
use std::hash::Hash;

pub use branches::{Column, Run, runs};
pub use columns::Ranked;
pub use hash_table::HashTable;
pub use inlining::Inlining;
pub use loops::{searched_again, walks};
pub use tree::Tree;

use rule_core::hash::text_key;

use crate::lower::{Expr, Node, Root, Step};
use crate::syntax::literal::Numeral;

/// A shorter list is searched faster than it is hashed.
pub const LEAST_ITEMS: usize = 8;

/// The value of an integer literal that a table can hold.
pub fn integer(expr: &Expr) -> Option<i64> {
    let Numeral::Integer(value) = expr.numeral()? else { return None };
    value.try_into().ok()
}

/// A table from each text to its index, if the list is long enough to gain by one.
pub fn text_table(texts: &[&str]) -> Option<HashTable> {
    table_of(texts, text_key)
}

/// Like [`text_table`], for integers.
pub fn integer_table(integers: &[i64]) -> Option<HashTable> {
    table_of(integers, |value| value as u64)
}

fn table_of<T: Copy + Eq + Hash>(items: &[T], key: impl Fn(T) -> u64) -> Option<HashTable> {
    let mut seen = HashSet::new();
    let distinct = items.iter().enumerate().filter(|(_, item)| seen.insert(**item));
    let rows: Vec<_> = distinct.map(|(row, item)| (key(*item), row)).collect();
    (rows.len() >= LEAST_ITEMS).then(|| HashTable::build(&rows))?
}

/// The fields that a filter's condition should read before it tests any.
///
/// rustc will not move a read out of a branch, but once both sides of a short `and` or `or`
/// are at hand it drops the branch, which varied items would mispredict.
pub fn early_reads(condition: &Expr) -> Vec<&Expr> {
    fn compared_with_number(part: &Expr) -> Option<&Expr> {
        let Node::Test(test) = &part.node else { return None };
        let [field, other] = test.operands.as_slice() else { return None };
        let (Node::Path(path), Node::Number(_)) = (&field.node, &other.node) else { return None };
        matches!((&path.root, path.steps.as_slice()), (Root::Item(_), [Step::Field(_)])).then_some(field)
    }
    match &condition.node {
        Node::Junction(_, parts) if parts.len() <= 3 => {
            parts.iter().map(compared_with_number).collect::<Option<_>>().unwrap_or_default()
        }
        _ => Vec::new(),
    }
}
