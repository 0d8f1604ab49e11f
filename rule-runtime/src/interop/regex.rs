//! Regular expressions, written out or computed, and `matches`.

use std::fmt;
use std::rc::Rc;
use std::sync::OnceLock;

use regex::{Regex, RegexBuilder};
use rule_core::MAX_PATTERN_BYTES;

use crate::engine::{Cx, Fallible, Fault, NodeId};
use crate::fact::kind::{boolean, text};
use crate::fact::{Fact, Kind, Value};
use crate::kinds::text::Text;

/// The macro knows only a lower bound of a pattern's size. With this margin, a pattern that it accepts also builds.
const SIZE_LIMIT: usize = 4 * MAX_PATTERN_BYTES;
/// A computed pattern may come from anyone, so it gets far less.
const COMPUTED_SIZE_LIMIT: usize = 10 << 20;
/// The size limit does not cover parsing, where each `\w` takes kilobytes.
const LONGEST_COMPUTED: usize = 32 << 10;

/// How a pattern is to match.
#[derive(Clone, Copy)]
pub struct Matching {
    /// Whether case is ignored.
    pub ignores_case: bool,
    /// Whether the pattern must match the whole text.
    pub is_whole: bool,
}

impl Matching {
    fn build(self, source: &str, size_limit: usize) -> Result<Regex, regex::Error> {
        let build = |source: &str, limit| {
            RegexBuilder::new(source).case_insensitive(self.ignores_case).size_limit(limit).build()
        };
        if !self.is_whole {
            return build(source, size_limit);
        }
        match build(source, 0) {
            // `a)(b` would be valid between the brackets.
            Err(invalid @ regex::Error::Syntax(_)) => Err(invalid),
            // The pattern may end in a comment, which the line break ends.
            _ => build(&format!("\\A(?:{source}(?x)\n)\\z"), size_limit),
        }
    }
}

/// A regular expression that the macro has checked. It is built on first use.
pub struct Pattern {
    source: &'static str,
    matching: Matching,
    built: OnceLock<Option<Regex>>,
}

impl Pattern {
    /// A pattern that is not built yet.
    pub const fn new(source: &'static str, matching: Matching) -> Self {
        Self { source, matching, built: OnceLock::new() }
    }

    fn regex(&self) -> Fallible<&Regex> {
        self.built.get_or_init(|| self.matching.build(self.source, SIZE_LIMIT).ok()).as_ref().ok_or(Fault::Pattern)
    }
}

/// A regular expression as an operand.
#[allow(non_camel_case_types)]
pub struct pattern;

/// A compiled pattern with its source. It is shared, as a copy of a `Regex` would start with an empty cache.
#[derive(Clone)]
pub enum Built<'a> {
    Written(&'static str, &'static Regex),
    Computed(Rc<(Text<'a>, Regex)>),
}

impl Built<'_> {
    pub(crate) fn regex(&self) -> &Regex {
        match self {
            Self::Written(_, regex) => regex,
            Self::Computed(both) => &both.1,
        }
    }
}

impl<'a> Kind<'a> for pattern {
    type Data = Built<'a>;

    fn show(data: &Built<'a>, out: &mut String) -> fmt::Result {
        match data {
            Built::Written(source, _) => text::show(&Text::Borrowed(source), out),
            Built::Computed(both) => text::show(&both.0, out),
        }
    }
}

impl Cx<'_> {
    /// A pattern that the rule writes out.
    #[inline]
    pub fn pattern<'a>(self, node: NodeId, written: &'static Pattern) -> Value<'a, pattern> {
        self.site(node).then(written.regex(), |regex| Value::known(Built::Written(written.source, regex)))
    }

    /// A pattern that is computed.
    pub fn computed_pattern<'a>(self, node: NodeId, source: Value<'a, text>, matching: Matching) -> Value<'a, pattern> {
        self.unary(node, source, |source| {
            match (source.len() <= LONGEST_COMPUTED).then(|| matching.build(&source, COMPUTED_SIZE_LIMIT)) {
                Some(Ok(regex)) => Ok(Built::Computed(Rc::new((source, regex)))),
                Some(Err(regex::Error::Syntax(_))) => Err(Fault::invalid_pattern(&source)),
                _ => Err(Fault::Pattern),
            }
        })
    }

    /// `matches`.
    #[inline]
    pub fn matches<'a>(self, node: NodeId, words: Value<'a, text>, written: &Pattern) -> Value<'a, boolean> {
        self.test(node, words, written.source.read(), |words, _| Ok(written.regex()?.is_match(words)))
    }

    /// `matches` with a computed pattern.
    #[inline]
    pub fn matches_computed<'a>(
        self,
        node: NodeId,
        words: Value<'a, text>,
        computed: Value<'a, pattern>,
    ) -> Value<'a, boolean> {
        self.test(node, words, computed, |words, computed| Ok(computed.regex().is_match(words)))
    }
}
