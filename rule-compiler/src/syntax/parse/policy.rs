//! A policy's sentences and named values.

use std::collections::HashSet;
use std::ops::Range;

use super::cursor::Parser;
use super::heads::significant;
use super::labels::label_name;
use super::scan::{joined, selector, shifted};
use super::sentences::{LONGEST_SENTENCE, label, malformed, split, starts_label, starts_sentence, starts_value};
use super::shorthand::mark_selectors;
use crate::input::names::snake_case;
use crate::input::{Token, TokenKind};
use crate::syntax::print;
use crate::syntax::tree::{Definition, Expr, Head, Node};

impl<'t> Parser<'t> {
    /// Parses the definitions, and the main expression if there is one.
    pub fn policy(&mut self) -> (Vec<Definition>, Option<Expr>) {
        let (definitions, plain) = self.definitions(shifted(split(self.rest()), self.position()));
        let mut plain = plain.into_iter();
        let body = plain.next().map(|range| self.read(range));
        plain.for_each(|range| self.no_definition(range));
        (definitions, body)
    }

    /// The expression that fills `range`.
    pub fn read(&mut self, range: Range<usize>) -> Expr {
        self.confine(range);
        self.enclosed()
    }

    pub fn no_definition(&mut self, range: Range<usize>) {
        self.confine(range);
        self.expected("a sentence, as in `An **Order** is large if ...`, or a value, as in `net := ...`");
    }

    /// Parses the definitions among `sentences`, and gives back the sentences that are not definitions.
    pub fn definitions(&mut self, sentences: Vec<Range<usize>>) -> (Vec<Definition>, Vec<Range<usize>>) {
        let (tokens, is_policy, mut pending, mut plain) = (self.all(), sentences.len() > 1, Vec::new(), Vec::new());
        let is_sentence = |tokens| starts_sentence(tokens) || starts_label(tokens);
        if !self.heads.has_table && sentences.iter().any(|range| is_sentence(&tokens[range.clone()])) {
            let pairs = || tokens.windows(2);
            self.heads_mut().unmarked =
                pairs().filter(|pair| starts_value(pair)).map(|pair| pair[0].text.as_str()).collect();
            let marked: HashSet<_> =
                pairs().filter(|pair| pair[0].is("@")).map(|pair| snake_case(&pair[1].text)).collect();
            self.heads_mut().unmarked.retain(|name| !marked.contains(&snake_case(name)));
        }
        for range in sentences {
            self.confine(range.clone());
            let start = self.here();
            match self.head(pending.len()) {
                Some(head) => {
                    let value = (!self.is_cascade()).then(|| self.remaining());
                    pending.push((head, self.since(start), value));
                }
                None => match malformed(self.rest(), is_policy) {
                    Some((place, message)) => {
                        self.report.error(place, message);
                        self.heads_mut().is_incomplete = true;
                    }
                    None => plain.push(self.position()..range.end),
                },
            }
        }
        let definition = |(head, place, range): (Head, _, Option<Range<usize>>)| {
            let mut value = range.map_or(Node::Invalid(Vec::new()).at(place), |range| self.read(range));
            if let Head::Shorthand { .. } = head {
                mark_selectors(&mut value);
            }
            Definition { head, place, value }
        };
        (pending.into_iter().map(definition).collect(), plain)
    }

    /// Gives the sentence `index` the label that `tokens` spell, if there are any.
    pub fn label(&mut self, tokens: &[Token], index: usize) -> Option<String> {
        let (place, name) = (tokens.first()?.place.to(tokens.last()?.place), label_name(tokens));
        if self.heads_mut().labels.insert(snake_case(&name), index).is_some() {
            self.report.error(place, format!("two sentences have the label `{name}`; rename one"));
        }
        Some(name)
    }

    /// Reads up to the `if` or `:=` of the definition that gets the number `index`.
    fn head(&mut self, index: usize) -> Option<Head> {
        let tokens = self.rest();
        if starts_value(tokens) {
            if self.heads_mut().values.insert(snake_case(&tokens[0].text), index).is_some() {
                let message = format!("the value `{}` is defined twice; rename or remove one", tokens[0]);
                self.report.error(tokens[0].place, message);
            }
            self.skip(2);
            return Some(Head::Value(tokens[0].text.clone()));
        }
        if let Some(head) = self.shorthand(index) {
            return Some(head);
        }
        let label = label(tokens);
        let (article, rest) = tokens[label.map_or(0, |label| label.len() + 1)..].split_first()?;
        let (selector, length) = selector(rest).filter(|_| label.is_some() || starts_sentence(tokens))?;
        let after = &rest[length..];
        let words = &after[..after.iter().take(LONGEST_SENTENCE).position(|word| word.is("if")).unwrap_or(0)];
        self.skip(tokens.len() - after.len() + words.len());
        let head = Head::Sentence {
            label: self.label(label.unwrap_or_default(), index),
            article: article.text.clone(),
            selector: selector.clone(),
            words: joined(words),
        };
        let place = self.since(article.place);
        if words.is_empty() || words.iter().any(|word| matches!(word.kind, TokenKind::Open | TokenKind::Close)) {
            let example = format!("{article} **{}** is valid if condition.", selector.text);
            self.report.error(place, format!("expected some words and then `if`, as in `{example}`"));
            self.heads_mut().is_incomplete = true;
            self.skip(self.rest().len());
            self.skip_clause(place, Vec::new());
            return Some(head);
        }
        let key = std::iter::once(snake_case(&selector.text)).chain(words.iter().filter_map(significant)).collect();
        self.heads_mut().selectors.push(selector.text);
        if self.heads_mut().sentences.insert(key, (index, words)).is_some() {
            let message =
                format!("`{}` is defined twice; join the two conditions with `and` or `or`", print::title(&head));
            self.report.error(place, message);
        }
        self.skip(1);
        Some(head)
    }
}
