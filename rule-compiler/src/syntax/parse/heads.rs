//! The names of a policy's definitions.

use std::collections::{HashMap, HashSet};

use super::sentences::is_article;
use crate::input::Token;

/// What each definition is known by. They are read first, so that a reference may come before its target.
#[derive(Clone, Default)]
pub struct Heads<'t> {
    /// By the selector and then the words that count, with all the words as written.
    pub sentences: HashMap<Vec<String>, (usize, &'t [Token])>,
    pub labels: HashMap<String, usize>,
    pub values: HashMap<String, usize>,
    pub selectors: Vec<String>,
    /// The values that no `@name` refers to, so that a bare name was surely meant to.
    pub unmarked: HashSet<&'t str>,
    /// Whether a definition could not be read, so that an unknown reference may be no mistake of its own.
    pub is_incomplete: bool,
}

/// What a word of a sentence is matched by, unless it does not count.
pub fn significant(word: &Token) -> Option<String> {
    (!is_article(word) && !word.is("-")).then(|| word.to_string().to_lowercase())
}
