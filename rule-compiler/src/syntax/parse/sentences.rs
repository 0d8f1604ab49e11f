//! Finds where a policy's sentences start and end.

use std::collections::HashSet;
use std::ops::Range;

use super::labels::{is_english, is_label_sigil, label_length, label_name, used_lengths};
use super::scan::{at_operator, is_position, outermost, selector, spells};
use crate::diagnostic::Place;
use crate::input::{Spacing, Token};

/// A sentence is named by at most this many tokens.
pub const LONGEST_SENTENCE: usize = 64;

pub fn is_article(token: &Token) -> bool {
    token.is("a") || token.is("an") || token.is("the")
}

pub fn starts_sentence(tokens: &[Token]) -> bool {
    let [article, rest @ ..] = tokens else { return false };
    let Some((_, length)) = is_article(article).then(|| selector(rest)).flatten() else { return false };
    // `the **Order** satisfies {LARGE}` is an expression.
    let words = rest[length..].iter().take(LONGEST_SENTENCE).take_while(|word| !word.is(".") && !word.is("("));
    !article.is("the") || words.skip(1).any(|word| word.is("if"))
}

pub fn starts_value(tokens: &[Token]) -> bool {
    matches!(tokens, [name, sign, ..] if name.is_word() && sign.is(":="))
}

/// The label that `tokens` starts with, before its full stop and a sentence.
pub fn label(tokens: &[Token]) -> Option<&[Token]> {
    let is_sentence =
        |rest: &[Token]| matches!(rest, [stop, sentence @ ..] if stop.is(".") && starts_sentence(sentence));
    Some(&tokens[..label_length(tokens, is_sentence)?])
}

pub fn starts_label(tokens: &[Token]) -> bool {
    label(tokens).is_some()
}

/// The number of tokens in the label, if `tokens` starts with `label: if`. Zero if it starts with `if`.
pub fn starts_shorthand(tokens: &[Token]) -> Option<usize> {
    if tokens.first()?.is("if") { Some(0) } else { label_length(tokens, |rest| spells(rest, ": if").is_some()) }
}

pub fn at_arrow(tokens: &[Token]) -> bool {
    matches!(tokens, [minus, greater, ..] if minus.is("-") && greater.is(">"))
}

/// Whether an unused `label` is a label, and not the end of the sentence `before`, as in `customer. address.verified`.
fn is_surely_label(before: &[Token], label: &[Token]) -> bool {
    let has_operator = (1..label.len()).any(|index| at_operator(&label[index..]) && !label[index].is("-"));
    label.len() == 1 || label[0].text.starts_with(char::is_uppercase) || !has_operator && is_english(before)
}

/// Whether the `.` between `before` and `after` is part of a path, as in `customer. name`, and ends no sentence.
fn is_spaced_path(before: &[Token], after: &[Token]) -> bool {
    let mut next = after.iter().take(LONGEST_SENTENCE).take_while(|token| !token.is("."));
    let is_more = |token: &Token| token.is_any(&["if", "=", "$", "§", "@"]);
    before.last().is_some_and(Token::is_word)
        && !starts_value(before)
        && !ends_with_outcome(before)
        && !next.any(is_more)
}

fn ends_with_outcome(sentence: &[Token]) -> bool {
    sentence.len() > 3 && at_arrow(&sentence[sentence.len() - 3..])
}

/// Whether a number belongs to the dot before it, and does not start the next sentence.
fn is_attached(number: &Token) -> bool {
    number.spacing() == Spacing::Glued || number.spacing() == Spacing::Unknown && number.text.len() == 1
}

/// The tokens of each sentence, without its full stop.
pub fn split(tokens: &[Token]) -> Vec<Range<usize>> {
    let is_policy = starts_sentence(tokens)
        || starts_label(tokens)
        || outermost(tokens).any(|at| {
            starts_value(&tokens[at..])
                || at_arrow(&tokens[at..])
                || tokens[at].is(".") && starts_sentence(&tokens[at + 1..])
        });
    let uses = (1..tokens.len()).filter(|at| is_policy && is_label_sigil(&tokens[at - 1])).map(|at| &tokens[at..]);
    let used_labels: HashSet<_> =
        uses.flat_map(|used| used_lengths(used).map(|length| label_name(&used[..length]))).collect();
    let is_used = |label: &[Token]| used_labels.contains(&label_name(label));
    let (mut sentences, mut start) = (Vec::new(), 0);
    for stop in outermost(tokens).filter(|at| tokens[*at].is(".")) {
        let after = &tokens[stop + 1..];
        let ends = match after.first() {
            _ if label(&tokens[start..]).is_some_and(|label| stop <= start + label.len()) => false,
            _ if stop > 0 && tokens[stop - 1].is("$") => false,
            // Outside a policy, `customer.` is half typed.
            None => is_policy || stop > 0 && !tokens[stop - 1].is_word(),
            _ if !is_policy => false,
            Some(next) if is_position(next) && is_attached(next) => false,
            Some(next) if !next.is_word() || starts_sentence(after) || starts_value(after) => true,
            Some(next) => match next.spacing() {
                Spacing::Glued => false,
                Spacing::Apart => {
                    let before = &tokens[start..stop];
                    label(after).is_some_and(|label| is_used(label) || is_surely_label(before, label))
                        || !is_spaced_path(before, after)
                }
                Spacing::Unknown => {
                    label(after).is_some_and(is_used)
                        || starts_shorthand(after).is_some() && ends_with_outcome(&tokens[start..stop])
                }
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

/// The error for `tokens` that were surely meant as a definition, but are not written as one.
pub fn malformed(tokens: &[Token], is_policy: bool) -> Option<(Place, String)> {
    let has = |word: &str| tokens.iter().any(|token| token.is(word));
    match tokens {
        [name, sign, ..] if is_policy && name.is_word() && sign.is("=") => {
            Some((sign.place, format!("a value is defined with `:=`, as in `{name} := ...`")))
        }
        [label, colon, rest @ ..] if colon.is(":") && starts_sentence(rest) => {
            Some((colon.place, format!("a label ends with a full stop: `{label}.`")))
        }
        _ if starts_shorthand(tokens).is_some() && outermost(tokens).any(|at| at_arrow(&tokens[at..])) => {
            let message = "a sentence ends with one name after its `->`, as in `if age >= 18 -> adult.`";
            Some((tokens.last()?.place, message.into()))
        }
        [first, rest @ ..] if has("if") && !has("then") => {
            let (subject, _) = selector(tokens).or_else(|| selector(rest))?;
            let message = format!("a sentence starts with `A`, `An` or `The`: `The **{}** ... if ...`", subject.text);
            Some((first.place, message))
        }
        _ => None,
    }
}
