//! Splits a policy into sentences and named values, and reads the references between them.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::Parser;
use super::cursor::{phrase, spells, tree_length};
use super::path::{joined, selector};
use super::test::at_operator;
use crate::ast::{Definition, Expr, Head, Node};
use crate::diagnostic::{Place, nearest};
use crate::names::snake_case;
use crate::print;
use crate::shared::reading::unit_named;
use crate::source::{Spacing, Token, TokenKind};
use crate::spellings::VERDICTS;

/// A sentence is named by at most this many tokens.
const LONGEST_SENTENCE: usize = 64;

/// What each definition is known by. They are read first, so that a reference may come before its target.
#[derive(Default)]
pub struct Heads<'t> {
    /// By the selector and then the words that count, with all the words as written.
    sentences: HashMap<Vec<String>, (usize, &'t [Token])>,
    labels: HashMap<String, usize>,
    values: HashMap<String, usize>,
    selectors: Vec<String>,
}

fn is_article(token: &Token) -> bool {
    token.is("a") || token.is("an") || token.is("the")
}

/// What a word of a sentence is matched by, unless it does not count.
fn significant(word: &Token) -> Option<String> {
    (!is_article(word) && !word.is("-")).then(|| word.to_string().to_lowercase())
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

fn starts_label(tokens: &[Token]) -> bool {
    matches!(tokens, [label, stop, rest @ ..] if label.is_word() && stop.is(".") && starts_sentence(rest))
}

/// Whether the `.` between `before` and `after` is that of `customer. name`, as no sentence follows it.
fn is_spaced_path(before: &[Token], after: &[Token]) -> bool {
    let mut next = after.iter().take(LONGEST_SENTENCE).take_while(|token| !token.is("."));
    let is_more = |token: &Token| ["if", "$", "§", "@"].iter().any(|mark| token.is(mark));
    before.last().is_some_and(Token::is_word) && !starts_value(before) && !next.any(is_more)
}

/// The positions of the tokens that no bracket encloses.
fn outermost(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let next = |place: &usize| Some(place + tree_length(&tokens[*place..])).filter(|next| *next < tokens.len());
    std::iter::successors((!tokens.is_empty()).then_some(0), next)
}

/// The tokens of each sentence, without its full stop.
fn split(tokens: &[Token]) -> Vec<Range<usize>> {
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

impl<'t> Parser<'t> {
    /// The definitions, and the expression that is none.
    pub fn policy(&mut self) -> (Vec<Definition>, Option<Expr>) {
        let (offset, mut pending, mut plain) = (self.position(), Vec::new(), Vec::new());
        for range in split(self.rest()) {
            self.confine(offset + range.start..offset + range.end);
            let start = self.here();
            match self.head(pending.len()) {
                Some(head) => {
                    let value = (!self.is_echo()).then(|| self.position()..offset + range.end);
                    pending.push((head, self.since(start), value));
                }
                None => plain.push(self.position()..offset + range.end),
            }
        }
        let mut read = |range| {
            self.confine(range);
            self.enclosed()
        };
        let definitions: Vec<_> = pending
            .into_iter()
            .map(|(head, place, range)| Definition {
                head,
                place,
                value: range.map_or(Node::Invalid(Vec::new()).at(place), &mut read),
            })
            .collect();
        let mut plain = plain.into_iter();
        let body = plain.next().map(&mut read);
        for range in plain {
            self.confine(range);
            self.expected(
                "a sentence, as in `An **Order** is large if ...`, or a value, as in `net := ...`",
                Vec::new(),
            );
        }
        (definitions, body)
    }

    /// Reads up to the `if` or `:=` of the definition that gets the number `index`.
    fn head(&mut self, index: usize) -> Option<Head> {
        let tokens = self.rest();
        if starts_value(tokens) {
            if self.heads.values.insert(snake_case(&tokens[0].text), index).is_some() {
                self.report.error(
                    tokens[0].place,
                    format!("the value `{}` is defined twice; rename or remove one", tokens[0]),
                );
            }
            self.skip(2);
            return Some(Head::Value(tokens[0].text.clone()));
        }
        let label = starts_label(tokens).then(|| &tokens[0]);
        let (article, rest) = tokens[if label.is_some() { 2 } else { 0 }..].split_first()?;
        let (selector, length) = selector(rest).filter(|_| label.is_some() || starts_sentence(tokens))?;
        let after = &rest[length..];
        let words = &after[..after.iter().take(LONGEST_SENTENCE).position(|word| word.is("if")).unwrap_or(0)];
        self.skip(tokens.len() - after.len() + words.len());
        let head = Head::Sentence {
            label: label.map(|label| label.text.clone()),
            article: article.text.clone(),
            selector: selector.clone(),
            words: joined(words),
        };
        let place = self.since(article.place);
        if let Some(label) = label
            && self.heads.labels.insert(snake_case(&label.text), index).is_some()
        {
            self.report.error(label.place, format!("two sentences have the label `{label}`; rename one"));
        }
        if words.is_empty() || words.iter().any(|word| matches!(word.kind, TokenKind::Open | TokenKind::Close)) {
            let example = format!("{article} **{}** is valid if condition.", selector.text);
            self.report.error(place, format!("expected some words and then `if`, as in `{example}`"));
            self.skip(self.rest().len());
            self.skip_clause(place, Vec::new());
            return Some(head);
        }
        let key = std::iter::once(snake_case(&selector.text)).chain(words.iter().filter_map(significant)).collect();
        self.heads.selectors.push(selector.text);
        if self.heads.sentences.insert(key, (index, words)).is_some() {
            let message =
                format!("`{}` is defined twice; join the two conditions with `and` or `or`", print::title(&head));
            self.report.error(place, message);
        }
        self.skip(1);
        Some(head)
    }

    /// `$label`, `@name`, or the words of a sentence.
    pub fn reference(&mut self) -> Option<Expr> {
        match self.rest() {
            [mark, name, ..] if name.is_word() && (mark.is("$") || mark.is("§") || mark.is("@")) => {
                Some(self.named(mark, name))
            }
            _ => self.sentence_reference(),
        }
    }

    fn named(&mut self, mark: &Token, name: &Token) -> Expr {
        self.skip(2);
        let (place, key) = (self.since(mark.place), snake_case(&name.text));
        if let Some(braces) = self.peek().filter(|next| matches!(next.kind, TokenKind::Splice(_))) {
            return self.fail(place, format!("a path in braces has no name before it; write `@{braces}`"), Vec::new());
        }
        let Heads { labels, values, .. } = &self.heads;
        let (sign, names, other_sign, others) =
            if mark.is("@") { ("@", values, "$", labels) } else { ("$", labels, "@", values) };
        let reference = if let Some(&definition) = names.get(&key) {
            Node::Reference { definition, written: format!("{sign}{name}") }.at(place)
        } else {
            let mut known: Vec<_> = names.keys().map(String::as_str).collect();
            known.sort_unstable();
            let advice = match nearest(&key, known.into_iter().filter(|_| !self.report.is_full())) {
                _ if others.contains_key(&key) => format!("did you mean `{other_sign}{name}`?"),
                Some(near) => format!("did you mean `{sign}{near}`?"),
                None if sign == "@" => format!("define it with `{name} := ...`, or read a field with `{name}`"),
                None => format!("put `{name}.` before a sentence, or read a field with `{name}`"),
            };
            let what = if sign == "@" { "no value is called" } else { "no sentence has the label" };
            self.invalid(place, format!("{what} `{name}`; {advice}"), Vec::new())
        };
        let Some((holds, length)) = phrase(self.rest(), VERDICTS) else { return reference };
        self.skip(length);
        if holds { reference } else { Node::Not(Box::new(reference)).at(self.since(place)) }
    }

    fn sentence_reference(&mut self) -> Option<Expr> {
        let (start, article) = (self.here(), usize::from(is_article(self.peek()?)));
        let (selector, length) = selector(&self.rest()[article..])?;
        let after = &self.rest()[article + length..];
        let (mut key, mut found) = (vec![snake_case(&selector.text)], None);
        for (place, word) in after.iter().take(LONGEST_SENTENCE).enumerate() {
            let Some(word) = significant(word) else { continue };
            key.push(word);
            if let Some(&(definition, words)) = self.heads.sentences.get(&key)
                && !goes_on(&after[place + 1..])
            {
                found = Some((definition, words, place + 1));
            }
        }
        if let Some((definition, words, used)) = found {
            self.skip(article + length + used);
            let written = format!("the **{}** {}", selector.text, joined(words));
            return Some(Node::Reference { definition, written }.at(self.since(start)));
        }
        if !goes_on(after) || self.heads.sentences.is_empty() && after[0].is("is") {
            return None;
        }
        self.skip(article + length);
        Some(self.undefined_sentence(start, &selector.text))
    }

    fn undefined_sentence(&mut self, start: Place, selector: &str) -> Expr {
        let tokens = self.rest();
        self.skip_clause(start, Vec::new());
        let words = joined(&tokens[..LONGEST_SENTENCE.min(tokens.len() - self.rest().len())]);
        let wanted = format!("the **{selector}** {words}");
        let sentences = self.heads.sentences.values().filter(|_| !self.report.is_full());
        let mut known: Vec<_> = sentences.map(|(index, words)| (*index, joined(words))).collect();
        known.sort_unstable();
        let selectors = || self.heads.selectors.iter().map(String::as_str);
        let advice = match nearest(&words, known.iter().map(|(_, words)| words.as_str())) {
            Some(near) => format!(
                "did you mean `the **{}** {near}`? If not, ",
                nearest(selector, selectors()).or(selectors().next()).unwrap_or(selector)
            ),
            None => String::new(),
        };
        let message = format!("no sentence defines `{wanted}`; {advice}add `The **{selector}** {words} if ...`");
        self.invalid(self.since(start), message, Vec::new())
    }
}

/// Whether `tokens` starts with more words of a sentence, and not with what follows a value.
fn goes_on(tokens: &[Token]) -> bool {
    let ends = |word: &Token| {
        unit_named(&word.text).is_some() || ["then", "else", "of"].iter().any(|end| spells(tokens, end).is_some())
    };
    tokens.first().is_some_and(|word| word.is_word() && !ends(word)) && !at_operator(tokens)
}
