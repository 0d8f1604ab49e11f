//! Checks a regular expression.

use std::collections::HashSet;

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;
use regex_syntax::{Error, ParserBuilder};
use rule_core::MAX_PATTERN_BYTES;

use crate::diagnostic::shortened;

/// The fewest bytes that the regex crate takes for one state of an automaton.
const STATE_BYTES: usize = 32;

/// Why the pattern cannot be used, if it cannot.
pub fn fault(pattern: &str, ignore_case: bool) -> Option<String> {
    let (cause, start) = match ParserBuilder::new().case_insensitive(ignore_case).build().parse(pattern) {
        Ok(parsed) if states(&parsed) <= MAX_PATTERN_BYTES / STATE_BYTES => return None,
        Ok(_) => {
            return Some(format!(
                "this pattern is too large to build, at over {} MiB; write `+` for a count such as `{{1,100}}` \
                 and test `length(...)` beside it, or `[A-Za-z0-9_]` for `\\w`",
                MAX_PATTERN_BYTES >> 20
            ));
        }
        Err(Error::Parse(error)) => (error.kind().to_string(), error.span().start.offset),
        Err(Error::Translate(error)) => (error.kind().to_string(), error.span().start.offset),
        Err(other) => (other.to_string(), 0),
    };
    let rest = shortened(pattern.get(start..).unwrap_or(pattern), 40);
    Some(format!(
        "this pattern is not a regular expression: {cause}, at `{rest}`; \
         a backslash before a symbol matches the symbol itself"
    ))
}

/// How many states the automaton has at least. Building it to find out would take seconds.
fn states(pattern: &Hir) -> usize {
    match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) => 1,
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(Class::Unicode(class)) if !class.is_ascii() => 2 + byte_ranges(class),
        HirKind::Class(_) => 2,
        HirKind::Repetition(repeated) => {
            let copies = repeated.max.unwrap_or(repeated.min.max(1));
            let optional = copies.saturating_sub(repeated.min);
            states(&repeated.sub).saturating_mul(copies as usize).saturating_add(optional as usize)
        }
        HirKind::Capture(group) => states(&group.sub).saturating_add(2),
        HirKind::Concat(parts) | HirKind::Alternation(parts) => parts.iter().map(states).fold(0, usize::saturating_add),
    }
}

/// A character class has a state for each range of bytes in its UTF-8. Sequences with one prefix share its states.
fn byte_ranges(class: &ClassUnicode) -> usize {
    let mut starts = HashSet::new();
    for sequence in class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())) {
        let mut start = 1_u128;
        for range in &sequence {
            start = start << 16 | u128::from(u16::from_be_bytes([range.start, range.end]));
            starts.insert(start);
        }
    }
    starts.len()
}
