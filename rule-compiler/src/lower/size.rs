//! How much code an expression becomes. Code generation splits large code, and the stack check allows for that.

use super::tree::{Expr, Node};

/// The most nodes of a junction in one function.
pub const LARGEST_PART: usize = 160;
/// Rows in a function of their own are slower to reach, so a table of the usual size stays whole.
pub const LARGEST_WHOLE: usize = 3 * LARGEST_PART;
/// An operand with more nodes gets its own function, as a debug build reuses no space within a stack frame.
pub const LARGEST_INLINE_OPERAND: usize = 32;
/// A list of at most this many fields is read whole.
const MOST_HELD_ITEMS: usize = 16;

/// The number of nodes that become code.
pub fn size(expr: &Expr) -> usize {
    match &expr.node {
        Node::List(items) if items.iter().all(|item| matches!(item.node, Node::Text(_) | Node::Number(_))) => 1,
        _ => 1 + expr.children().into_iter().map(size).sum::<usize>(),
    }
}

/// Whether a list is better read one item at a time, and can be.
pub fn is_long_list_of_fields(items: &[Expr]) -> bool {
    let is_plain = |item: &Expr| item.is_field() || matches!(item.node, Node::Number(_) | Node::Temporal { .. });
    items.len() > MOST_HELD_ITEMS && items.iter().all(is_plain)
}
