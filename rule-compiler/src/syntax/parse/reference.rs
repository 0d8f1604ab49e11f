//! References to a policy's sentences and named values.

use super::cursor::Parser;
use super::heads::{Heads, significant};
use super::labels::{is_label_sigil, label_name, used_lengths};
use super::scan::{at_clause, at_operator, follows_value, joined, phrase, selector};
use super::sentences::{LONGEST_SENTENCE, is_article, starts_sentence};
use crate::diagnostic::{Place, nearest};
use crate::input::names::snake_case;
use crate::input::{Token, TokenKind};
use crate::syntax::spellings::{self, VERDICTS};
use crate::syntax::tree::{Expr, Node};

impl Parser<'_> {
    /// `$label`, `@name`, or the words of a sentence.
    pub fn reference(&mut self) -> Option<Expr> {
        match self.rest() {
            [sigil, after @ ..] if is_label_sigil(sigil) => {
                let is_label =
                    |length: &usize| self.heads.labels.contains_key(&snake_case(&label_name(&after[..*length])));
                // Any other `$5` is an amount.
                let unknown = || used_lengths(after).last().filter(|_| after[0].is_word() || sigil.is("§"));
                let length = used_lengths(after).filter(is_label).last().or_else(unknown)?;
                self.skip(1 + length);
                Some(self.named(sigil, &label_name(&after[..length])))
            }
            [sigil, name, ..] if name.is_word() && sigil.is("@") && !self.at("@ event {") => {
                self.skip(2);
                Some(self.named(sigil, &name.text))
            }
            [name, ..] if name.is_word() && self.heads.unmarked.contains(name.text.as_str()) => {
                self.skip(1);
                Some(self.invalid(name.place, format!("to use the value `{name}`, write `@{name}`")))
            }
            _ => self.sentence_reference(),
        }
    }

    fn named(&mut self, sigil: &Token, name: &str) -> Expr {
        let (place, key) = (self.since(sigil.place), snake_case(name));
        if let Some(braces) = self.peek().filter(|next| matches!(next.kind, TokenKind::Splice(_))) {
            return self.fail(place, format!("a path in braces has no name before it; write `@{braces}`"));
        }
        let Heads { labels, values, .. } = &*self.heads;
        let (sign, names, other_sign, others) =
            if sigil.is("@") { ("@", values, "$", labels) } else { ("$", labels, "@", values) };
        let reference = if let Some(&definition) = names.get(&key) {
            Node::Reference { definition, written: format!("{sign}{name}") }.at(place)
        } else if self.heads.is_incomplete {
            self.mistake(place)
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
            self.invalid(place, format!("{what} `{name}`; {advice}"))
        };
        let is_test =
            |length: usize| self.rest().get(length).is_some_and(|next| matches!(next.kind, TokenKind::Splice(_)));
        let Some((holds, length)) = phrase(self.rest(), VERDICTS).filter(|(_, length)| !is_test(*length)) else {
            if let Some(word) = self.peek().filter(|_| goes_on(self.rest()))
                && let Some(verb) = nearest(&word.text, spellings::each(VERDICTS).map(|row| row.1))
            {
                let message = format!("unknown word `{word}`; did you mean `{verb}`?");
                return self.fail_with(word.place, message, vec![reference]);
            }
            return reference;
        };
        self.skip(length);
        if holds { reference } else { Node::Not(Box::new(reference)).at(self.since(place)) }
    }

    fn sentence_reference(&mut self) -> Option<Expr> {
        let (start, article) = (self.here(), usize::from(is_article(self.peek()?)));
        let (selector, length) = selector(&self.rest()[article..])?;
        let after = &self.rest()[article + length..];
        let (mut key, mut found) = (vec![snake_case(&selector.text)], None);
        for (index, word) in after.iter().take(LONGEST_SENTENCE).enumerate() {
            let Some(word) = significant(word) else { continue };
            key.push(word);
            // Articles after the last word belong to the reference: the `A` of `passes test A` looks like one.
            let used = index + 1 + after[index + 1..].iter().take_while(|word| is_article(word)).count();
            if let Some(&(definition, words)) = self.heads.sentences.get(&key)
                && !goes_on(&after[used..])
            {
                found = Some((definition, words, used));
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
        let words = tokens.iter().take(LONGEST_SENTENCE).take_while(|word| word.is_word()).count();
        if let Some(next) = (1..words).find(|index| starts_sentence(&tokens[*index..])) {
            self.skip(next);
            self.missing_full_stop();
        }
        self.skip_clause(start, Vec::new());
        if self.heads.is_incomplete {
            return self.mistake(start);
        }
        let words = joined(&tokens[..LONGEST_SENTENCE.min(tokens.len() - self.rest().len())]);
        let wanted = format!("the **{selector}** {words}");
        let sentences = self.heads.sentences.values().filter(|_| !self.report.is_full());
        let mut known: Vec<_> = sentences.map(|(index, words)| (*index, joined(words))).collect();
        known.sort_unstable();
        let selectors = || self.heads.selectors.iter().map(String::as_str);
        let advice = nearest(&words, known.iter().map(|(_, words)| words.as_str())).map_or(String::new(), |near| {
            let selector = nearest(selector, selectors()).or(selectors().next()).unwrap_or(selector);
            format!("did you mean `the **{selector}** {near}`? If not, ")
        });
        let message = format!("no sentence defines `{wanted}`; {advice}add `The **{selector}** {words} if ...`");
        self.invalid(self.since(start), message)
    }
}

/// Whether `tokens` starts with more words of a sentence, and not with what follows a value.
fn goes_on(tokens: &[Token]) -> bool {
    let is_places = |word: &Token| word.is("places") || word.is("place");
    // The rest of `round x to 2 places`.
    let rounds = |word: &Token| is_places(word) || word.is("to") && tokens.get(2).is_some_and(is_places);
    tokens.first().is_some_and(|word| word.is_word() && !rounds(word))
        && !follows_value(tokens)
        && !at_clause(tokens)
        && !at_operator(tokens)
}
