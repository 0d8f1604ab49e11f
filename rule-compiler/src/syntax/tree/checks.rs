//! The entries of `checks!`.

use super::Expr;

pub struct Check {
    pub name: Option<String>,
    /// A [`Requirement`], inside an `all` for each `for`.
    pub tree: Expr,
}

#[derive(Clone)]
pub struct Requirement {
    pub when: Option<Expr>,
    pub condition: Expr,
    /// The words of the message before, between and after its values. Empty if there is no message.
    pub words: Vec<String>,
    pub values: Vec<Expr>,
}
