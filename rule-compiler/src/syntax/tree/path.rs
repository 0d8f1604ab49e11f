//! A path: where it starts, and its steps.

use proc_macro2::Ident;

use super::{Expr, Name, Node};

#[derive(Clone)]
pub struct Path {
    pub root: Root,
    pub steps: Vec<Step>,
    /// The root as `fields()` writes it, once checked, if it lies in a subject.
    pub origin: Option<String>,
    /// The word that must be printed for the root, once checked, if it cannot be left out.
    pub qualifier: Option<String>,
    /// The name of each field as it was written, once checked.
    pub spellings: Vec<String>,
    /// Whether, once checked, nothing stands before the first field to say whose it is.
    pub is_bare: bool,
    /// Whether a name after its first is a key if it follows a map, as in an array rule.
    pub may_name_keys: bool,
    /// Whether, once checked, it is one name in capitals in a message, which is a constant unless it is a field.
    pub may_be_constant: bool,
}

#[derive(Clone)]
pub enum Root {
    /// Before checking: the first step may name a subject, and was written in this way.
    Unresolved(Marking),
    Subject(usize),
    /// The item of an enclosing `where` or `for`, counted from the outermost.
    Item(usize),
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
pub enum Step {
    /// In snake case once checked.
    Field(Name),
    Index(Expr),
}

impl Path {
    pub fn new(root: Root, steps: Vec<Step>) -> Self {
        let (origin, qualifier, spellings) = Default::default();
        Self { root, steps, origin, qualifier, spellings, is_bare: false, may_name_keys: false, may_be_constant: false }
    }

    /// A path that goes on from `value`.
    pub fn after(value: Expr) -> Self {
        match value.node {
            Node::Path(path) => path,
            _ => Self::new(Root::Value(Box::new(value)), Vec::new()),
        }
    }

    /// The constant that it may start with. See [`Path::may_be_constant`].
    pub fn constant(&self) -> Option<Ident> {
        let (true, [Step::Field(name), ..]) = (self.may_be_constant, self.steps.as_slice()) else { return None };
        crate::input::names::identifier(self.spellings.first()?, name.place.first)
    }

    /// [`Expr::loops_needed`], of the path up to the step at `end`.
    pub fn loops_needed(&self, end: usize, depth: usize) -> usize {
        let root = match &self.root {
            Root::Item(level) => level + 1,
            Root::Value(value) => value.loops_needed(depth),
            Root::Subject(_) | Root::Unresolved(_) => 0,
        };
        let keys =
            self.steps[..end].iter().filter_map(|step| if let Step::Index(key) = step { Some(key) } else { None });
        keys.map(|key| key.loops_needed(depth)).fold(root, usize::max)
    }

    /// How the field at `step` was written, once checked, if it may be a key.
    pub fn key_at(&self, step: usize) -> Option<&str> {
        let earlier = self.steps.get(..step).filter(|_| self.may_name_keys && step > 0)?;
        self.spellings.get(earlier.iter().filter(|step| matches!(step, Step::Field(_))).count()).map(String::as_str)
    }
}
