//! Operands that take their kind from the one beside them: quoted literals, `null`, and lists of those.

use super::{Expr, Node};

/// How firmly an operand's kind is given, from not at all.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Firmness {
    Null,
    Nulls,
    Texts,
    Text,
    Firm,
}

impl Expr {
    pub fn firmness(&self) -> Firmness {
        let all = |items: &[Expr], wanted: fn(&Node) -> bool| items.iter().all(|item| wanted(&item.node));
        match &self.node {
            Node::Null => Firmness::Null,
            Node::Text(_) | Node::Unquoted(..) => Firmness::Text,
            Node::List(items) if all(items, |item| matches!(item, Node::Null)) => Firmness::Nulls,
            Node::List(items) if all(items, |item| matches!(item, Node::Null | Node::Text(_))) => Firmness::Texts,
            _ => Firmness::Firm,
        }
    }

    /// The place of the first of the firmest operands.
    pub fn firmest<'e>(operands: impl DoubleEndedIterator<Item = &'e Self> + ExactSizeIterator) -> usize {
        operands.enumerate().rev().max_by_key(|(_, operand)| operand.firmness()).map_or(0, |(place, _)| place)
    }
}
