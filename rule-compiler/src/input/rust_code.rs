//! Rust code inside a rule.

use proc_macro2::{Ident, TokenStream, TokenTree};

/// Rust code, and how it prints.
#[derive(Clone, Debug)]
pub struct Rust {
    pub tokens: TokenStream,
    pub written: String,
}

impl Rust {
    /// Whether it is a path whose last name has yet to be typed.
    pub fn is_unfinished(&self) -> bool {
        self.written.ends_with("::")
    }

    /// Whether it uses the variable `name`, and not a field or a module that is called so.
    pub fn uses(&self, name: &Ident) -> bool {
        uses(self.tokens.clone(), name.to_string().trim_start_matches("r#"))
    }
}

fn uses(tokens: TokenStream, name: &str) -> bool {
    let trees = Vec::from_iter(tokens);
    let is_mark = |tree: &TokenTree, mark: char| matches!(tree, TokenTree::Punct(own) if own.as_char() == mark);
    let is_path = |pair: Option<&[TokenTree; 2]>| pair.is_some_and(|pair| pair.iter().all(|own| is_mark(own, ':')));
    trees.iter().enumerate().any(|(place, tree)| match tree {
        TokenTree::Ident(word) if word.to_string().trim_start_matches("r#") == name => {
            let (before, after) = (&trees[..place], &trees[place + 1..]);
            let dots = before.iter().rev().take_while(|own| is_mark(own, '.')).count();
            dots != 1 && !is_path(before.last_chunk()) && !is_path(after.first_chunk())
        }
        // A format string captures variables, as in `format!("{order:?}")`.
        TokenTree::Literal(literal) => (literal.to_string().split('{').skip(1))
            .any(|placeholder| placeholder.split([':', '}']).next().map(str::trim) == Some(name)),
        TokenTree::Group(group) => uses(group.stream(), name),
        _ => false,
    })
}
