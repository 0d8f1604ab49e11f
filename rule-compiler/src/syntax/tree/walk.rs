//! Going through the expressions inside an expression.

use super::{Each, Expr, Node, Path, Requirement, Root, Step, Test};

/// The body of both `children` and `children_mut`.
macro_rules! children {
    ($node:expr, $iter:ident, $as_ref:ident) => {
        match $node {
            Node::Invalid(parts)
            | Node::List(parts)
            | Node::Junction(_, parts)
            | Node::Optional(_, parts)
            | Node::Fallback(parts)
            | Node::Call(_, parts)
            | Node::OwnCall(_, parts)
            | Node::Test(Test { operands: parts, .. }) => parts.$iter().collect(),
            Node::Not(inner) | Node::Negate(inner) | Node::Units(inner, ..) | Node::Percent(inner) => {
                vec![inner.$as_ref()]
            }
            Node::If(parts) => parts.$iter().collect(),
            Node::Quantified(_, each) | Node::Filter(each) | Node::Mapped(each) => {
                let Each { list, body, .. } = each.$as_ref();
                vec![list, body]
            }
            Node::Requirement(requirement) => {
                let Requirement { when, condition, values, .. } = requirement.$as_ref();
                when.$iter().chain([condition]).chain(values).collect()
            }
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
            | Node::Unquoted(..)
            | Node::Temporal { .. }
            | Node::Variant(_)
            | Node::Splice(_)
            | Node::Reference { .. } => Vec::new(),
        }
    };
}

impl Expr {
    /// The expressions directly inside this one, as written, but with a list before what is done with its items.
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

    /// The number of nodes on the longest way down from this one.
    pub fn height(&self) -> usize {
        1 + self.children().into_iter().map(Self::height).max().unwrap_or(0)
    }

    /// How many of the `depth` loops around it must have an item before it can be evaluated.
    pub fn loops_needed(&self, depth: usize) -> usize {
        let mut needed = 0;
        self.walk(&mut |inner| {
            if let Node::Path(Path { root: Root::Item(level), .. }) = inner.node
                && level < depth
            {
                needed = needed.max(level + 1);
            }
        });
        needed
    }

    /// Turns this into a reported mistake whose parts are still checked.
    pub fn invalidate(&mut self) {
        let inner = std::mem::replace(&mut self.node, Node::Null).at(self.place);
        self.node = Node::Invalid(vec![inner]);
    }
}
