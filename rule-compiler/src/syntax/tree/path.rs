//! A path: where it starts, and its steps.

use super::{Expr, Name, Node, Raw, Stage};

#[derive(Clone)]
pub struct Path {
    pub root: Root,
    pub steps: Vec<Step>,
    /// Whether a name after the first is a key if it follows a map, as in an array rule.
    pub may_name_keys: bool,
}

#[derive(Clone)]
pub enum Root {
    /// The first step is a subject, an item or a field of one. Lowering finds out which.
    Name(Marking),
    Value(Box<Expr>),
}

/// How the first name of a path is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Marking {
    /// `name`, or `"$name"` in an array.
    Bare,
    /// `@{name}`.
    Braces,
    /// `$.name`.
    Dollar,
    /// `**name**`.
    Selector,
    /// `__name__`, which is always a field.
    Field,
    /// `its __name__`.
    Its,
}

#[derive(Clone)]
pub enum Step<S: Stage = Raw> {
    Field(Name),
    /// An index or a key in brackets.
    Index(Expr<S>),
}

impl<S: Stage> Step<S> {
    /// The expression in the brackets of an index step.
    pub fn key(&self) -> Option<&Expr<S>> {
        if let Self::Index(key) = self { Some(key) } else { None }
    }

    pub fn key_mut(&mut self) -> Option<&mut Expr<S>> {
        if let Self::Index(key) = self { Some(key) } else { None }
    }
}

impl Path {
    pub fn new(root: Root, steps: Vec<Step>) -> Self {
        Self { root, steps, may_name_keys: false }
    }

    /// A path that starts from `value`, or `value` itself if it is a path.
    pub fn after(value: Expr) -> Self {
        match value.node {
            Node::Path(path) => path,
            _ => Self::new(Root::Value(Box::new(value)), Vec::new()),
        }
    }
}
