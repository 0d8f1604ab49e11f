//! Finds where a policy's sentences start and end.

use std::collections::HashSet;
use std::ops::Range;

use super::scan::{is_position, outermost, selector};
use crate::diagnostic::Place;
use crate::source::{Spacing, Token};

/// A sentence is named by at most this many tokens.
pub const LONGEST_SENTENCE: usize = 64;

pub fn is_article(token: &Token) -> bool {
    token.is("a") || token.is("an") || token.is("the")
}

pub fn starts_sentence(tokens: &[Token]) -> bool {
    let Some((_, length)) =
        tokens.split_first().filter(|(first, _)| is_article(first)).and_then(|(_, rest)| selector(rest))
    else {
        return false;
    };
    // `the **Order** satisfies {LARGE}` is an expression.
    let words = tokens[1 + length..].iter().take(LONGEST_SENTENCE).take_while(|word| !word.is(".") && !word.is("("));
    !tokens[0].is("the") || words.skip(1).any(|word| word.is("if"))
}

pub fn starts_value(tokens: &[Token]) -> bool {
    matches!(tokens, [name, sign, ..] if name.is_word() && sign.is(":="))
}

pub fn starts_label(tokens: &[Token]) -> bool {
    matches!(tokens, [label, stop, rest @ ..] if label.is_word() && stop.is(".") && starts_sentence(rest))
}

/// Whether the `.` between `before` and `after` is that of `customer. name`, as no sentence follows it.
fn is_spaced_path(before: &[Token], after: &[Token]) -> bool {
    let mut next = after.iter().take(LONGEST_SENTENCE).take_while(|token| !token.is("."));
    let is_more = |token: &Token| ["if", "=", "$", "§", "@"].iter().any(|mark| token.is(mark));
    before.last().is_some_and(Token::is_word) && !starts_value(before) && !next.any(is_more)
}

/// Whether a number belongs to the dot before it, and does not start the next sentence.
fn is_attached(number: &Token) -> bool {
    number.spacing == Spacing::Glued || number.spacing == Spacing::Unknown && number.text.len() == 1
}

/// The tokens of each sentence, without its full stop.
pub fn split(tokens: &[Token]) -> Vec<Range<usize>> {
    let is_policy = starts_sentence(tokens)
        || starts_label(tokens)
        || outermost(tokens).any(|place| {
            starts_value(&tokens[place..]) || tokens[place].is(".") && starts_sentence(&tokens[place + 1..])
        });
    let used_labels: HashSet<_> = tokens.windows(2).filter(|pair| pair[0].is("$")).map(|pair| &pair[1].text).collect();
    let (mut sentences, mut start) = (Vec::new(), 0);
    for stop in outermost(tokens).filter(|place| tokens[*place].is(".")) {
        let after = &tokens[stop + 1..];
        let ends = match after.first() {
            _ if stop == start + 1 && starts_label(&tokens[start..]) => false,
            _ if stop > 0 && tokens[stop - 1].is("$") => false,
            // Outside a policy, `customer.` is half typed.
            None => is_policy || stop > 0 && !tokens[stop - 1].is_word(),
            _ if !is_policy => false,
            Some(next) if is_position(next) && is_attached(next) => false,
            Some(next) if !next.is_word() || starts_sentence(after) || starts_value(after) => true,
            Some(next) => match next.spacing {
                Spacing::Glued => false,
                Spacing::Apart => starts_label(after) || !is_spaced_path(&tokens[start..stop], after),
                Spacing::Unknown => starts_label(after) && used_labels.contains(&next.text),
            },
        };
        if ends {
            sentences.push(start..stop);
            start = stop + 1;
        }
    }
    sentences.extend((start < tokens.len()).then_some(start..tokens.len()));
    sentences
}

/// Where and how `tokens`, which is no definition, falls short of being one, if it was surely meant as one.
pub fn misshapen(tokens: &[Token], is_policy: bool) -> Option<(Place, String)> {
    let has = |word: &str| tokens.iter().any(|token| token.is(word));
    match tokens {
        [name, sign, ..] if is_policy && name.is_word() && sign.is("=") => {
            Some((sign.place, format!("a value is defined with `:=`, as in `{name} := ...`")))
        }
        [label, colon, rest @ ..] if colon.is(":") && starts_sentence(rest) => {
            Some((colon.place, format!("a label ends with a full stop: `{label}.`")))
        }
        [first, rest @ ..] if has("if") && !has("then") => {
            let (subject, _) = selector(tokens).or_else(|| selector(rest))?;
            Some((
                first.place,
                format!("a sentence starts with `A`, `An` or `The`: `The **{}** ... if ...`", subject.text),
            ))
        }
        _ => None,
    }
}
