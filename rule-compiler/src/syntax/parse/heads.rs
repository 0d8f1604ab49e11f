//! The names of a policy's definitions.

use std::collections::{HashMap, HashSet};

use super::sentences::is_article;
use crate::input::Token;

/// The index of each definition by its name. Heads are read first, so that a reference may come before its target.
#[derive(Clone, Default)]
pub struct Heads<'t> {
    /// Keyed by the selector and the [`significant`] words. Each entry also has all the words as written.
    pub sentences: HashMap<Vec<String>, (usize, &'t [Token])>,
    pub labels: HashMap<String, usize>,
    pub values: HashMap<String, usize>,
    pub selectors: Vec<String>,
    /// The named values that no `@name` refers to, so that a bare `name` was surely meant as `@name`.
    pub unmarked: HashSet<&'t str>,
    /// Whether the cells of a table, which are not among the tokens, may refer to definitions too.
    pub has_table: bool,
    /// Whether a definition could not be read, so that an unknown reference may be no mistake of its own.
    pub is_incomplete: bool,
}

/// A word of a sentence in the form that references are matched by. `None` for an article or a hyphen.
pub fn significant(word: &Token) -> Option<String> {
    (!is_article(word) && !word.is("-")).then(|| word.to_string().to_lowercase())
}
