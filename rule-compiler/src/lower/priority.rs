//! Which operand gives its kind to the others. A quoted literal, `null` and a list of those have no kind of their own.

use super::tree::{Expr, Node};

/// An operand's priority in inferring a kind, lowest first. The others take their kind from the highest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Priority {
    Null,
    /// A list that is empty or has only nulls.
    Nulls,
    /// A list of quoted literals, and perhaps nulls.
    Texts,
    /// A quoted literal, or a word in a cell.
    Text,
    /// Any other operand. Its kind does not depend on its neighbours.
    Typed,
}

impl Expr {
    pub fn priority(&self) -> Priority {
        let all = |items: &[Expr], wanted: fn(&Node) -> bool| items.iter().all(|item| wanted(&item.node));
        match &self.node {
            Node::Null => Priority::Null,
            Node::Text(_) | Node::Unquoted(..) => Priority::Text,
            Node::List(items) if all(items, |item| matches!(item, Node::Null)) => Priority::Nulls,
            Node::List(items) if all(items, |item| matches!(item, Node::Null | Node::Text(_))) => Priority::Texts,
            _ => Priority::Typed,
        }
    }

    /// The index of the operand that the others take their kind from: the first with the highest priority.
    pub fn anchor(operands: &[Self]) -> usize {
        operands.iter().enumerate().rev().max_by_key(|(_, operand)| operand.priority()).map_or(0, |(index, _)| index)
    }
}
