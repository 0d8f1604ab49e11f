//! Going through the expressions inside an expression.

use super::{Assertion, Each, Expr, Node, Stage, Test};
use crate::diagnostic::Report;

/// Implements the two methods of a [`Stage`] whose `Path` has `steps`, and a `root` that may be a `Root::Value`.
macro_rules! path_children {
    () => {
        fn path_children(path: &Path) -> Vec<&Expr> {
            let root = if let Root::Value(value) = &path.root { Some(&**value) } else { None };
            root.into_iter().chain(path.steps.iter().filter_map(Step::key)).collect()
        }

        fn path_children_mut(path: &mut Path) -> Vec<&mut Expr> {
            let root = if let Root::Value(value) = &mut path.root { Some(&mut **value) } else { None };
            root.into_iter().chain(path.steps.iter_mut().filter_map(Step::key_mut)).collect()
        }
    };
}
pub(crate) use path_children;

/// The body of both `children` and `children_mut`.
macro_rules! children {
    ($node:expr, $iter:ident, $as_ref:ident, $of_path:ident) => {
        match $node {
            Node::Invalid(parts)
            | Node::List(parts)
            | Node::Junction(_, parts)
            | Node::Optional(_, parts)
            | Node::Fallback(parts)
            | Node::Call(_, parts)
            | Node::UserCall(_, parts)
            | Node::Applied(_, parts)
            | Node::Built(_, parts)
            | Node::Test(Test { operands: parts, .. }) => parts.$iter().collect(),
            Node::Not(inner) | Node::Negate(inner) | Node::Scaled(inner, ..) => vec![inner.$as_ref()],
            Node::If(parts) => parts.$iter().collect(),
            Node::Quantified(_, each) | Node::Filter(each) | Node::Mapped(each) => {
                let Each { list, body, .. } = each.$as_ref();
                vec![list, body]
            }
            Node::Assertion(assertion) => {
                let Assertion { when, condition, blamed, values, next, .. } = assertion.$as_ref();
                let values = values.$iter().map(|(_, value)| value);
                when.$iter().chain([condition]).chain(blamed).chain(values).chain(next).collect()
            }
            Node::Arithmetic(first, rest) => {
                std::iter::once(first.$as_ref()).chain(rest.$iter().map(|(_, operand)| operand)).collect()
            }
            Node::Path(path) => S::$of_path(path),
            Node::Null
            | Node::Boolean(_)
            | Node::Number(_)
            | Node::Text(_)
            | Node::Unquoted(..)
            | Node::Band(..)
            | Node::Temporal { .. }
            | Node::Variant(_)
            | Node::Splice(_)
            | Node::Position { .. }
            | Node::Reference { .. } => Vec::new(),
        }
    };
}

impl<S: Stage> Expr<S> {
    /// The expressions directly inside this one, in source order, except that a list comes before its loop's body.
    pub fn children(&self) -> Vec<&Self> {
        children!(&self.node, iter, as_ref, path_children)
    }

    pub fn children_mut(&mut self) -> Vec<&mut Self> {
        children!(&mut self.node, iter_mut, as_mut, path_children_mut)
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

    /// Visits this expression and all inside it, children first, so that `visit` may replace each.
    pub fn walk_up_mut(&mut self, visit: &mut impl FnMut(&mut Self)) {
        self.children_mut().into_iter().for_each(|child| child.walk_up_mut(visit));
        visit(self);
    }

    /// Reports a mistake in this expression, and leaves nothing of it to cause a second error.
    pub fn refuse(&mut self, message: impl Into<String>, report: &mut Report) {
        report.error(self.place, message);
        self.node = Node::Invalid(Vec::new());
    }

    /// Marks this expression as a mistake that has been reported. Its parts are still checked.
    pub fn invalidate(&mut self) {
        let inner = Self { node: std::mem::replace(&mut self.node, Node::Null), ..*self };
        self.node = Node::Invalid(vec![inner]);
    }
}
