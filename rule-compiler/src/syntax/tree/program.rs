//! A whole rule: its header, its definitions and the limits on it.

use super::{Check, Decision, Expr, Name, Node};
use crate::diagnostic::Place;
use crate::input::Header;

/// The whole input of a macro.
pub struct Program {
    pub header: Header,
    /// A policy's sentences and named values, as written.
    pub definitions: Vec<Definition>,
    /// The expression that is no definition, if there is one.
    pub body: Option<Expr>,
    pub form: Form,
    /// The whole input.
    pub place: Place,
}

/// What a program has beside its definitions and its body.
pub enum Form {
    /// A rule or a formula.
    Single,
    Checks(Vec<Check>),
    Decision(Decision),
}

impl Form {
    fn expressions(&self) -> Vec<&Expr> {
        match self {
            Self::Single => Vec::new(),
            Self::Checks(checks) => checks.iter().map(|check| &check.tree).collect(),
            Self::Decision(decision) => decision.expressions().collect(),
        }
    }
}

impl Program {
    /// The value of each definition, and then all the rest.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.definitions.iter().map(|definition| &definition.value).chain(self.outside_definitions())
    }

    /// The body, or the expressions of the checks or rows.
    pub fn outside_definitions(&self) -> impl Iterator<Item = &Expr> {
        self.body.iter().chain(self.form.expressions())
    }

    /// The quoted literals that `expr` chooses among, if it can come to nothing else but null.
    pub fn quoted_branches<'p>(&'p self, expr: &'p Expr) -> Option<Vec<&'p Expr>> {
        let (mut pending, mut found, mut seen) = (vec![expr], Vec::new(), vec![false; self.definitions.len()]);
        while let Some(next) = pending.pop() {
            match &next.node {
                Node::Null => {}
                Node::Text(_) => found.push(next),
                Node::If(parts) => pending.extend([&parts[2], &parts[1]]),
                Node::Fallback(parts) => pending.extend(parts.iter().rev()),
                Node::Reference { definition, .. } if std::mem::replace(&mut seen[*definition], true) => {}
                Node::Reference { definition, .. } => pending.push(&self.definitions[*definition].value),
                _ => return None,
            }
        }
        Some(found).filter(|found| !found.is_empty())
    }
}

/// A sentence or a named value.
pub struct Definition {
    pub head: Head,
    pub place: Place,
    pub value: Expr,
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
