//! Finds faster ways to the same answers: look-ups, early reads, and work that a loop need not repeat.
//!
//! The tree is left as written, because traces and `Display` show it. Constants need no pass here:
//! every operator is inlined, so the compiler folds them.

mod branches;
mod columns;
mod loops;
mod table;
mod tree;

use std::collections::HashSet;
use std::hash::Hash;

pub use branches::{Column, Run, runs};
pub use columns::Ranked;
pub use loops::{Side, searched_again, walks};
pub use table::Table;
pub use tree::Tree;

use rule_core::hash::text_key;

use crate::syntax::literal::{Numeral, numeral};
use crate::syntax::tree::{Expr, Node, Root, Step};

/// A shorter list is searched faster than it is hashed.
pub const LEAST_ITEMS: usize = 8;

/// A list of at most this many fields is read whole.
const MOST_HELD_ITEMS: usize = 16;

/// The most nodes of a junction in one function.
pub const LARGEST_PART: usize = 160;
/// An operand with more nodes than this has a stack frame of its own in a debug build, which reuses no space in one.
pub const LARGEST_INLINE_OPERAND: usize = 32;

/// The number of nodes that become code.
pub fn size(expr: &Expr) -> usize {
    match &expr.node {
        Node::List(items) if items.iter().all(|item| matches!(item.node, Node::Text(_) | Node::Number(_))) => 1,
        _ => 1 + expr.children().into_iter().map(size).sum::<usize>(),
    }
}

/// Whether a list is better read one item at a time, and can be.
pub fn is_long_list_of_fields(items: &[Expr]) -> bool {
    items.len() > MOST_HELD_ITEMS
        && items
            .iter()
            .all(|item| branches::is_field(item) || matches!(item.node, Node::Number(_) | Node::Temporal { .. }))
}

/// The value of an integer literal that a table can hold.
pub fn integer(expr: &Expr) -> Option<i64> {
    let Node::Number(written) = &expr.node else { return None };
    let Numeral::Integer(value) = numeral(written)? else { return None };
    value.try_into().ok()
}

/// A table from each text to its place, if the list is long enough to gain by one.
pub fn text_table(texts: &[&str]) -> Option<Table> {
    table_of(texts, text_key)
}

/// The same for integers.
pub fn integer_table(integers: &[i64]) -> Option<Table> {
    table_of(integers, |value| value as u64)
}

fn table_of<T: Copy + Eq + Hash>(items: &[T], key: impl Fn(T) -> u64) -> Option<Table> {
    let mut seen = HashSet::new();
    let distinct = items.iter().enumerate().filter(|(_, item)| seen.insert(**item));
    let rows: Vec<_> = distinct.map(|(row, item)| (key(*item), row)).collect();
    (rows.len() >= LEAST_ITEMS).then(|| Table::build(&rows))?
}

/// The fields that a filter's condition should read before it tests any.
///
/// The compiler will not move a read out of a branch, but once both sides of a short `and` or `or`
/// are at hand it drops the branch, which varied items would mispredict.
pub fn early_reads(condition: &Expr) -> Vec<&Expr> {
    fn compared_with_number(part: &Expr) -> Option<&Expr> {
        let Node::Test(test) = &part.node else { return None };
        let [field @ Expr { node: Node::Path(path), .. }, Expr { node: Node::Number(_), .. }] =
            test.operands.as_slice()
        else {
            return None;
        };
        matches!((&path.root, path.steps.as_slice()), (Root::Item(_), [Step::Field(_)])).then_some(field)
    }
    match &condition.node {
        Node::Junction(_, parts) if parts.len() <= 3 => {
            parts.iter().map(compared_with_number).collect::<Option<_>>().unwrap_or_default()
        }
        _ => Vec::new(),
    }
}
