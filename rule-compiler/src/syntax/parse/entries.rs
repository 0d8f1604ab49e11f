//! What `checks!` and a list of rows share: entries that end with `;`, and definitions among them.

use std::ops::Range;

use super::cursor::Parser;
use super::scan::{at_for, outermost, shifted};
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
    matches!(tokens, [name, colon, ..] if (name.is_word() || name.is_text()) && colon.is(":"))
}

pub fn starts_entry(tokens: &[Token]) -> bool {
    let is_keyword = |first: &Token| first.is_any(&["require", "warn", "when", "otherwise"]);
    is_named(tokens) || at_for(tokens) || tokens.first().is_some_and(is_keyword)
}

/// How many tokens at the start are definitions.
fn definitions_length(tokens: &[Token]) -> usize {
    if !starts_definition(tokens) {
        return 0;
    }
    let ends = |stop: &usize| {
        let after = &tokens[stop + 1..];
        tokens[*stop].is(".") && starts_entry(after) && after[0].spacing() != Spacing::Glued
    };
    outermost(tokens).find(ends).map_or(tokens.len(), |stop| stop + 1)
}

impl Parser<'_> {
    /// Takes the name off the entry in `range`.
    pub fn entry(&mut self, range: Range<usize>) -> Entry {
        let tokens = &self.all()[range.clone()];
        let name = tokens.first().filter(|_| is_named(tokens));
        if let Some(name) = name.filter(|name| name.text.is_empty()) {
            self.report.error(name.place, "this name is empty; write one, or remove it with its colon");
        }
        let text = name.map(|name| if name.is_text() { &name.text } else { name.name() }.to_owned());
        Entry { name: text, tokens: range.start + 2 * usize::from(name.is_some())..range.end }
    }

    /// Splits the input into definitions and entries.
    pub fn entries(&mut self) -> (Vec<Definition>, Vec<Entry>) {
        let tokens = self.all();
        let (mut sentences, mut entries) = (Vec::new(), Vec::new());
        for Range { start, end } in self.split(self.remaining(), ";") {
            let first = start + definitions_length(&tokens[start..end]);
            sentences.extend(shifted(split(&tokens[start..first]), start));
            entries.extend((first < end).then(|| self.entry(first..end)));
        }
        let (definitions, others) = self.definitions(sentences);
        others.into_iter().for_each(|range| self.no_definition(range));
        (definitions, entries)
    }

    /// The positions in `range` where one of `words` stands outside brackets and is not the name of a field.
    pub fn keywords(&self, range: Range<usize>, words: &[&str]) -> Vec<usize> {
        let tokens = &self.all()[range.clone()];
        let is_field = |index: usize| index > 0 && tokens[index - 1].is_any(&[".", "@", "$", "::"]);
        let found = outermost(tokens).filter(|&index| tokens[index].is_any(words) && !is_field(index));
        found.map(|index| range.start + index).collect()
    }

    /// Reports the `;` that is missing before the entry whose first keyword is at `next`.
    pub fn missing_semicolon(&mut self, next: usize, noun: &str) {
        let start = next.checked_sub(2).filter(|name| is_named(&self.all()[*name..])).unwrap_or(next);
        let first = &self.all()[start];
        self.report.error(first.place, format!("each {noun} ends with `;`; add one before `{first}`"));
    }

    /// Parses a separately lexed expression, such as a table's cell, which stands at `place`.
    pub fn fragment(&mut self, tokens: Option<Vec<Token>>, place: Place) -> Expr {
        let Some(tokens) = tokens else { return self.mistake(place) };
        let mut inner = Parser::new(&tokens, self.functions, place, self.report);
        (inner.heads, inner.result_names) = (self.heads.clone(), self.result_names);
        let value = inner.enclosed();
        match inner.too_deep {
            Some(place) => self.invalid(place, too_deep()),
            None => value,
        }
    }
}
