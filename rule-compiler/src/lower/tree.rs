//! The lowered tree, which the checks, the proofs and both back ends read.
//!
//! Each expression has an id, by which later stages note facts about it. Each path is resolved, each literal has its
//! value, and each node keeps the words and the place that it was written with.

use std::ops::Deref;

use proc_macro2::Ident;

use crate::syntax::literal::Numeral;
use crate::syntax::quoted::Parsed;
use crate::syntax::tree::{self, Literal, Stage, Temporal, path_children};

pub type Expr = tree::Expr<Lowered>;
pub type Node = tree::Node<Lowered>;
pub type Each = tree::Each<Lowered>;
pub type Test = tree::Test<Lowered>;
pub type Step = tree::Step<Lowered>;
pub type Assertion = tree::Assertion<Lowered>;

/// The stage of a tree that has been lowered.
#[derive(Clone)]
pub struct Lowered;

impl Stage for Lowered {
    type Id = Id;
    type Number = Number;
    type Text = Text;
    type Factor = Factor;
    type Path = Path;

    path_children!();
}

/// The number of an expression in its program.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Id(pub usize);

#[derive(Clone)]
pub struct Number {
    pub written: String,
    pub value: Numeral,
}

#[derive(Clone)]
pub struct Text {
    pub text: String,
    /// What the text stands for beside a value of another kind, such as the date of `"2026-01-31"`.
    pub parsed: Option<Parsed>,
}

/// What a unit stands for.
#[derive(Clone)]
pub struct Factor {
    /// The literal that the count is multiplied by: 0.01 for `percent`, and `1d` for `days`.
    pub value: Box<Expr>,
    /// For a percentage of a literal, its value as one number. Beside an `f32`, `15 percent` is read as `0.15` is.
    pub product: Option<Numeral>,
}

#[derive(Clone)]
pub struct Path {
    pub root: Root,
    /// The names of the fields are in snake case.
    pub steps: Vec<Step>,
    /// The name of each field as it was written.
    pub spellings: Vec<String>,
    /// The root as `fields()` writes it, such as `Order.items`. `None` if it lies in no subject.
    pub origin: Option<String>,
    /// The word that is printed for the root. `None` if it goes without saying.
    pub qualifier: Option<String>,
    /// Whether nothing stands before the first field to say whose it is.
    pub is_bare: bool,
    /// Whether a name after the first is a key if it follows a map, as in an array rule.
    pub may_name_keys: bool,
    /// The first name, if it is in capitals and in a message. It is then a Rust constant, unless it is a field.
    pub constant: Option<Ident>,
}

#[derive(Clone)]
pub enum Root {
    Subject(usize),
    /// The item of an enclosing `where` or `for`, counted from the outermost.
    Item(usize),
    Value(Box<Expr>),
}

impl Deref for Number {
    type Target = str;

    fn deref(&self) -> &str {
        &self.written
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl Text {
    /// The date, time or duration that it can stand for.
    pub fn temporal(&self) -> Option<Temporal> {
        if let Some(Parsed::Temporal(value)) = self.parsed { Some(value) } else { None }
    }
}

impl Expr {
    /// Its value, if it is a number.
    pub fn numeral(&self) -> Option<Numeral> {
        if let Node::Number(number) = &self.node { Some(number.value) } else { None }
    }

    /// Its text, if it is a quoted literal.
    pub fn text(&self) -> Option<&Text> {
        if let Node::Text(text) = &self.node { Some(text) } else { None }
    }

    /// The readings of a number, a boolean, a time or a quoted literal. `None` for any other expression.
    pub fn literal(&self) -> Option<Literal> {
        match &self.node {
            Node::Unquoted(written, parsed) => parsed.literal().map(|parsed| parsed.unquoted(written)),
            Node::Band(_, ends) => Some(Literal::of_band(**ends)),
            Node::Boolean(truth) => Some(Literal::of_boolean(*truth)),
            Node::Number(number) => Literal::of_number(number.value),
            Node::Temporal { value, .. } => Some(Literal::of_temporal(*value)),
            Node::Text(Text { text, parsed }) => Some(Literal::of_text(text, parsed.as_ref())),
            _ => None,
        }
    }

    /// How many of the `depth` enclosing loops, from the outermost, must be entered to evaluate the expression.
    pub fn loops_needed(&self, depth: usize) -> usize {
        let mut needed = 0;
        self.walk(&mut |inner| {
            if let Node::Path(Path { root: Root::Item(level), .. }) | Node::Position { level, .. } = inner.node
                && level < depth
            {
                needed = needed.max(level + 1);
            }
        });
        needed
    }

    /// Whether it is a path of names alone, without brackets, from a subject or an item.
    pub fn is_field(&self) -> bool {
        matches!(&self.node, Node::Path(path) if !matches!(path.root, Root::Value(_)) && !path.has_index())
    }

    /// The index of the subject, if the expression is only its name.
    pub fn whole_subject(&self) -> Option<usize> {
        match &self.node {
            Node::Path(Path { root: Root::Subject(index), steps, .. }) if steps.is_empty() => Some(*index),
            _ => None,
        }
    }

    /// Whether it is a literal, or a list of literals.
    fn is_written_out(&self) -> bool {
        if let Node::List(items) = &self.node { items.iter().all(Self::is_written_out) } else { self.node.is_literal() }
    }
}

impl Test {
    /// Whether it matches two values, as `==`, `in` and `contains` do, and neither is a literal.
    ///
    /// If one value is redacted, the outcome and the other value would reveal it.
    pub fn matches_values(&self) -> bool {
        self.relation.row().is_match && !self.operands.iter().any(Expr::is_written_out)
    }
}

impl Path {
    /// Whether a step is an index or a key in brackets.
    pub fn has_index(&self) -> bool {
        self.steps.iter().any(|step| step.key().is_some())
    }

    /// [`Expr::loops_needed`], of the path up to the step at `end`.
    pub fn loops_needed(&self, end: usize, depth: usize) -> usize {
        let root = match &self.root {
            Root::Item(level) => level + 1,
            Root::Value(value) => value.loops_needed(depth),
            Root::Subject(_) => 0,
        };
        self.steps[..end].iter().filter_map(Step::key).map(|key| key.loops_needed(depth)).fold(root, usize::max)
    }

    /// How the field at `step` was written, if it may be the key of a map.
    pub fn key_at(&self, step: usize) -> Option<&str> {
        let earlier = self.steps.get(..step).filter(|_| self.may_name_keys && step > 0)?;
        self.spellings.get(earlier.iter().filter(|step| step.key().is_none()).count()).map(String::as_str)
    }
}
