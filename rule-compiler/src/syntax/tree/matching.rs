//! The tests that can give a redacted value away through their other side.

use super::{Expr, Node, Test};

impl Test {
    /// Whether it matches two values, as `==`, `in` and `contains` do, and neither is a literal.
    ///
    /// If one of them is redacted, the outcome and the other value would tell what it is.
    pub fn matches_values(&self) -> bool {
        self.relation.is_match() && !self.operands.iter().any(is_literal)
    }
}

fn is_literal(expr: &Expr) -> bool {
    match &expr.node {
        Node::List(items) => items.iter().all(is_literal),
        other => matches!(
            other,
            Node::Null
                | Node::Boolean(_)
                | Node::Number(_)
                | Node::Text(_)
                | Node::Unquoted(..)
                | Node::Temporal { .. }
                | Node::Variant(_)
        ),
    }
}
