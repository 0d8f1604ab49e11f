//! What `checks!` and a list of rows share: entries that end with `;`, and definitions among them.

use std::collections::HashSet;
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
    matches!(tokens, [name, colon, ..] if name.is_word() && colon.is(":"))
}

fn starts_entry(tokens: &[Token]) -> bool {
    let is_keyword = |first: &Token| first.is_any(&["require", "when", "otherwise"]);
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
    /// Splits the input into definitions and entries. Error messages call an entry a `noun`.
    pub fn entries(&mut self, noun: &str) -> (Vec<Definition>, Vec<Entry>) {
        let tokens = self.all();
        let (mut sentences, mut entries, mut names) = (Vec::new(), Vec::new(), HashSet::new());
        for Range { start, end } in self.split(self.remaining(), ";") {
            let first = start + definitions_length(&tokens[start..end]);
            sentences.extend(shifted(split(&tokens[start..first]), start));
            let name = is_named(&tokens[first..end]).then(|| &tokens[first]);
            if let Some(name) = name.filter(|name| !names.insert(&name.text)) {
                self.report.error(name.place, format!("the name `{name}` is used twice; give each {noun} its own"));
            }
            if first < end {
                let tokens = first + 2 * usize::from(name.is_some())..end;
                entries.push(Entry { name: name.map(|name| name.name().to_owned()), tokens });
            }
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
        inner.heads = self.heads.clone();
        let value = inner.enclosed();
        match inner.too_deep {
            Some(place) => self.invalid(place, too_deep()),
            None => value,
        }
    }
}
