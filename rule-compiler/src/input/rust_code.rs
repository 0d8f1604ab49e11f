//! Rust code inside a rule.

use proc_macro2::{Ident, TokenStream, TokenTree};

/// Rust code, with the text that prints for it.
#[derive(Clone, Debug)]
pub struct Rust {
    pub tokens: TokenStream,
    pub written: String,
}

impl Rust {
    /// Whether the code is a path whose last name has yet to be typed, such as `Status::`.
    pub fn is_unfinished(&self) -> bool {
        self.written.ends_with("::")
    }

    /// The last name of a path.
    pub fn last_name(&self) -> &str {
        self.written.rsplit("::").next().unwrap_or_default().trim()
    }

    /// Whether the code uses the variable `name`. A field or a module of that name does not count.
    pub fn uses(&self, name: &Ident) -> bool {
        uses(self.tokens.clone(), name.to_string().trim_start_matches("r#"))
    }
}

pub fn is_punct(tree: &TokenTree, wanted: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

fn uses(tokens: TokenStream, name: &str) -> bool {
    let trees = Vec::from_iter(tokens);
    let is_path = |pair: Option<&[TokenTree; 2]>| pair.is_some_and(|pair| pair.iter().all(|tree| is_punct(tree, ':')));
    trees.iter().enumerate().any(|(index, tree)| match tree {
        TokenTree::Ident(word) if word.to_string().trim_start_matches("r#") == name => {
            let (before, after) = (&trees[..index], &trees[index + 1..]);
            let dots = before.iter().rev().take_while(|tree| is_punct(tree, '.')).count();
            dots != 1 && !is_path(before.last_chunk()) && !is_path(after.first_chunk())
        }
        // A format string captures variables, as in `format!("{order:?}")`.
        TokenTree::Literal(literal) => (literal.to_string().split('{').skip(1))
            .any(|placeholder| placeholder.split([':', '}']).next().map(str::trim) == Some(name)),
        TokenTree::Group(group) => uses(group.stream(), name),
        _ => false,
    })
}
