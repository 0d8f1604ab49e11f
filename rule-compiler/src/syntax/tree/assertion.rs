//! An entry of `checks!`. Its tree is an [`Assertion`], inside an `all` for each `for`.

use super::{Expr, Node, Raw, Stage};

/// All of an entry but its `for`s.
#[derive(Clone)]
pub struct Assertion<S: Stage = Raw> {
    /// The code of its failures: the name that it is written with, or else one such as `check 3`.
    pub name: String,
    pub is_named: bool,
    /// Whether it has `warn` for `require`.
    pub is_warning: bool,
    pub when: Option<Expr<S>>,
    pub condition: Expr<S>,
    /// The paths after `at`.
    pub blamed: Vec<Expr<S>>,
    /// The values after `with`, and then those in the message's braces. Only a computed one of those has an empty name.
    pub values: Vec<(String, Expr<S>)>,
    /// How many of the values stand after `with`.
    pub declared: usize,
    pub message: Option<Message>,
    /// The entry after `then`.
    pub next: Option<Expr<S>>,
}

/// The text after `otherwise`.
#[derive(Clone)]
pub struct Message {
    pub written: String,
    /// Each run of words, with the index of the value that follows it.
    pub parts: Vec<(String, Option<usize>)>,
}

impl<S: Stage> Expr<S> {
    /// The assertion of an entry, unless the entry has a mistake, and the number of `for`s around it.
    pub fn assertion(&self) -> (Option<&Assertion<S>>, usize) {
        match &self.node {
            Node::Quantified(_, each) => {
                let (assertion, loops) = each.body.assertion();
                (assertion, loops + 1)
            }
            Node::Assertion(assertion) => (Some(assertion), 0),
            _ => (None, 0),
        }
    }
}
