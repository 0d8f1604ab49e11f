//! `matches`.

use std::sync::OnceLock;

use regex::{Regex, RegexBuilder};
use rule_core::MAX_PATTERN_BYTES;

use crate::engine::{Cx, Fault, NodeId};
use crate::fact::kind::{boolean, text};
use crate::fact::{Fact, Value};

/// The macro knows only the least that a pattern takes. With this margin, one that compiled also builds.
const SIZE_LIMIT: usize = 4 * MAX_PATTERN_BYTES;

/// A regular expression that the macro has checked. It is built on first use.
pub struct Pattern {
    source: &'static str,
    ignore_case: bool,
    built: OnceLock<Option<Regex>>,
}

impl Pattern {
    /// A pattern that is not built yet.
    pub const fn new(source: &'static str, ignore_case: bool) -> Self {
        Self { source, ignore_case, built: OnceLock::new() }
    }

    fn regex(&self) -> Option<&Regex> {
        let build =
            || RegexBuilder::new(self.source).case_insensitive(self.ignore_case).size_limit(SIZE_LIMIT).build().ok();
        self.built.get_or_init(build).as_ref()
    }
}

impl Cx<'_> {
    /// `matches`.
    #[inline]
    pub fn matches<'a>(self, node: NodeId, words: Value<'a, text>, pattern: &Pattern) -> Value<'a, boolean> {
        self.test(node, words, pattern.source.read(), |words, _| {
            Ok(pattern.regex().ok_or(Fault::Pattern)?.is_match(words))
        })
    }
}
