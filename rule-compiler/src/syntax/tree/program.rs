//! A whole rule as it was parsed.

use super::{Decision, Expr, Name, Raw, Stage};
use crate::diagnostic::Place;
use crate::input::Header;

/// The whole input of a macro.
pub struct Program {
    pub header: Header,
    /// A policy's sentences and named values, as written.
    pub definitions: Vec<Definition>,
    pub form: Form,
    pub place: Place,
}

/// What a program has beside its definitions.
pub enum Form {
    /// A rule or a formula, with its main expression unless it consists of definitions alone.
    Single(Option<Expr>),
    /// The tree of each entry.
    Checks(Vec<Expr>),
    Decision(Box<Decision>),
}

/// A sentence or a named value.
pub struct Definition<S: Stage = Raw> {
    pub head: Head,
    pub place: Place,
    pub value: Expr<S>,
}

#[derive(Clone)]
pub enum Head {
    /// `label. A **Selector** words if`.
    Sentence { label: Option<String>, article: String, selector: Name, words: String },
    /// `label: if ... -> outcome`.
    Shorthand { label: Option<String>, outcome: String },
    /// `name :=`.
    Value(String),
    /// The heading of a table's column, which its cells share.
    Heading,
}

impl Head {
    pub fn is_sentence(&self) -> bool {
        matches!(self, Self::Sentence { .. } | Self::Shorthand { .. })
    }
}
