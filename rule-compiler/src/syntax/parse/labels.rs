//! The labels of sentences: `adult`, and the Policy DSL's `step.2`, `1` and `Age Check`, which print as one name.

use super::scan::selector;
use crate::input::{Spacing, Token, TokenKind};

/// A label has at most this many tokens.
const LONGEST_LABEL: usize = 16;

fn is_part(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Word | TokenKind::Number)
}

fn is_dot(tokens: &[Token]) -> bool {
    matches!(tokens, [dot, next, ..] if dot.is(".") && is_part(next) && next.spacing() != Spacing::Apart)
}

/// The number of tokens in the label that `tokens` starts with, if `follows` holds of the rest.
pub fn label_length(tokens: &[Token], follows: impl Fn(&[Token]) -> bool) -> Option<usize> {
    let is_inside = |&at: &usize| is_part(&tokens[at]) || at > 0 && (tokens[at].is("-") || is_dot(&tokens[at..]));
    let inside = (0..tokens.len().min(LONGEST_LABEL)).take_while(is_inside);
    inside.map(|last| last + 1).find(|length| follows(&tokens[*length..]))
}

/// Each number of tokens that the label after a `$` could have, shortest first.
pub fn used_lengths(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let first = tokens.first().is_some_and(is_part).then_some(1);
    std::iter::successors(first, |length| is_dot(&tokens[*length..]).then_some(length + 2)).take(LONGEST_LABEL / 2)
}

pub fn label_name(tokens: &[Token]) -> String {
    let parts = tokens.iter().filter(|token| is_part(token)).map(|part| part.text.replace('.', "_"));
    let name = Vec::from_iter(parts).join("_");
    if name.starts_with(|first: char| first.is_ascii_digit()) { format!("_{name}") } else { name }
}

pub fn is_label_sigil(token: &Token) -> bool {
    token.is("$") || token.is("§")
}

/// Whether the condition of `sentence` has a selector or a label, as those of the Policy DSL do.
pub fn is_english(sentence: &[Token]) -> bool {
    let start = sentence.iter().position(|word| word.is("if")).unwrap_or(sentence.len());
    (start..sentence.len()).any(|index| is_label_sigil(&sentence[index]) || selector(&sentence[index..]).is_some())
}
