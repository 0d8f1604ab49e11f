//! Going through the expressions inside an expression.

use super::{Expr, Node, Path, Root, Step, Test};

/// The body of both `children` and `children_mut`.
macro_rules! children {
    ($node:expr, $iter:ident, $as_ref:ident) => {
        match $node {
            Node::Invalid(parts)
            | Node::List(parts)
            | Node::Junction(_, parts)
            | Node::Fallback(parts)
            | Node::Call(_, parts)
            | Node::Test(Test { operands: parts, .. }) => parts.$iter().collect(),
            Node::Not(inner) | Node::Negate(inner) | Node::Units(inner, ..) => vec![inner.$as_ref()],
            Node::If(parts) => parts.$iter().collect(),
            Node::Quantified(_, parts) | Node::Filter(parts) => parts.$iter().collect(),
            Node::Arithmetic(first, rest) => {
                std::iter::once(first.$as_ref()).chain(rest.$iter().map(|(_, operand)| operand)).collect()
            }
            Node::Path(Path { root, steps, .. }) => {
                let root = if let Root::Value(value) = root { Some(value.$as_ref()) } else { None };
                let keys = steps.$iter().filter_map(|step| if let Step::Index(key) = step { Some(key) } else { None });
                root.into_iter().chain(keys).collect()
            }
            Node::Null
            | Node::Boolean(_)
            | Node::Number(_)
            | Node::Text(_)
            | Node::Temporal { .. }
            | Node::Variant(_)
            | Node::Splice(_)
            | Node::Reference { .. } => Vec::new(),
        }
    };
}

impl Expr {
    /// The expressions directly inside this one, as written.
    pub fn children(&self) -> Vec<&Self> {
        children!(&self.node, iter, as_ref)
    }

    pub fn children_mut(&mut self) -> Vec<&mut Self> {
        children!(&mut self.node, iter_mut, as_mut)
    }

    /// Visits this expression and all inside it, parents first.
    pub fn walk<'e>(&'e self, visit: &mut impl FnMut(&'e Self)) {
        visit(self);
        self.children().into_iter().for_each(|child| child.walk(visit));
    }

    /// Turns this into a reported mistake whose parts are still checked.
    pub fn invalidate(&mut self) {
        let inner = std::mem::replace(&mut self.node, Node::Null).at(self.place);
        self.node = Node::Invalid(vec![inner]);
    }
}
