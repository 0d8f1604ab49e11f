//! What `checks!` and a list of rows have alike: entries that end with `;`, and definitions among them.

use std::collections::HashSet;
use std::ops::Range;

use super::cursor::Parser;
use super::scan::{at_for, outermost, split_at_each};
use super::sentences::{split, starts_label, starts_sentence, starts_value};
use crate::diagnostic::Place;
use crate::input::{Spacing, Token, too_deep};
use crate::syntax::tree::{Definition, Expr};

pub struct Entry {
    pub name: Option<String>,
    /// What follows the name.
    pub tokens: Range<usize>,
}

fn starts_definition(tokens: &[Token]) -> bool {
    starts_value(tokens) || starts_sentence(tokens) || starts_label(tokens)
}

pub fn is_named(tokens: &[Token]) -> bool {
    matches!(tokens, [name, colon, ..] if name.is_word() && colon.is(":"))
}

fn starts_entry(tokens: &[Token]) -> bool {
    let is_keyword = |first: &Token| ["require", "when", "otherwise"].iter().any(|word| first.is(word));
    is_named(tokens) || at_for(tokens) || tokens.first().is_some_and(is_keyword)
}

/// How many tokens at the start are definitions.
fn defining(tokens: &[Token]) -> usize {
    if !starts_definition(tokens) {
        return 0;
    }
    let ends = |stop: &usize| {
        let after = &tokens[stop + 1..];
        tokens[*stop].is(".") && starts_entry(after) && after[0].spacing != Spacing::Glued
    };
    outermost(tokens).find(ends).map_or(tokens.len(), |stop| stop + 1)
}

impl Parser<'_> {
    /// The definitions, and the entries, each of which is called a `noun`.
    pub fn entries(&mut self, noun: &str) -> (Vec<Definition>, Vec<Entry>) {
        let (offset, tokens) = (self.position(), self.all());
        let (mut sentences, mut entries, mut names) = (Vec::new(), Vec::new(), HashSet::new());
        for run in split_at_each(self.rest(), ";") {
            let (start, end) = (offset + run.start, offset + run.end);
            let first = start + defining(&tokens[start..end]);
            sentences
                .extend(split(&tokens[start..first]).into_iter().map(|range| start + range.start..start + range.end));
            let name = is_named(&tokens[first..end]).then(|| &tokens[first]);
            if let Some(name) = name.filter(|name| !names.insert(&name.text)) {
                self.report.error(name.place, format!("the name `{name}` is used twice; give each {noun} its own"));
            }
            if first < end {
                let tokens = first + 2 * usize::from(name.is_some())..end;
                entries.push(Entry { name: name.map(|name| name.text.trim_start_matches("r#").to_owned()), tokens });
            }
        }
        let (definitions, others) = self.definitions(sentences);
        others.into_iter().for_each(|range| self.no_definition(range));
        (definitions, entries)
    }

    /// The places in `range` at which one of `words` stands outside brackets, and names no field.
    pub fn keywords(&self, range: Range<usize>, words: &[&str]) -> Vec<usize> {
        let tokens = &self.all()[range.clone()];
        let is_field = |place: usize| place > 0 && [".", "@", "$", "::"].iter().any(|mark| tokens[place - 1].is(mark));
        let found =
            outermost(tokens).filter(|place| words.iter().any(|word| tokens[*place].is(word)) && !is_field(*place));
        found.map(|place| range.start + place).collect()
    }

    /// Reports the `;` that is missing before the entry whose first keyword is at `next`.
    pub fn missing_semicolon(&mut self, next: usize, noun: &str) {
        let start = next.checked_sub(2).filter(|name| is_named(&self.all()[*name..])).unwrap_or(next);
        let first = &self.all()[start];
        self.report.error(first.place, format!("each {noun} ends with `;`; add one before `{first}`"));
    }

    /// The expression that fills `tokens`, which were lexed apart from the others and stand at `place`.
    pub fn fragment(&mut self, tokens: Option<Vec<Token>>, place: Place) -> Expr {
        let Some(tokens) = tokens else { return self.mistake(place) };
        let mut inner = Parser::new(&tokens, self.functions, place, self.report);
        inner.heads = self.heads.clone();
        let value = inner.enclosed();
        match inner.too_deep {
            Some(place) => self.invalid(place, too_deep(), Vec::new()),
            None => value,
        }
    }
}
