//! A table as rows of cells of text, whatever it is written in.

mod markdown;
mod pipes;
mod rendered;
mod spreadsheet;
mod tokens;

use std::cell::Cell;
use std::ops::Range;

pub use markdown::of_markdown;
pub use pipes::{before_table, of_lines};
use proc_macro2::Span;
use rule_core::quoting::is_disruptive;
pub use spreadsheet::of_spreadsheet;
pub use tokens::of_tokens;
use unicode_normalization::UnicodeNormalization;

use super::text::{self, is_blank};
use super::token::Token;
use crate::diagnostic::{Place, Position, Report};

const MAX_ROWS: usize = 100_000;

pub struct Sheet {
    pub notation: Notation,
    pub headings: Vec<SheetCell>,
    /// Empty rows are left out.
    pub rows: Vec<Vec<SheetCell>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    /// In Rust's tokens, a string or a rule file.
    Pipes,
    Markdown,
    /// A spreadsheet's file with commas between its cells.
    Commas,
    /// With tabs, which spreadsheets of every country save.
    Tabs,
    /// With semicolons, as a spreadsheet saves it where a comma marks the decimals.
    Semicolons,
}

pub struct SheetCell {
    /// Without padding.
    pub text: String,
    pub place: Place,
    /// The cell's Rust tokens, if it was written in them, each with its offset in `text`.
    tokens: Vec<(usize, Token)>,
    /// The last offset whose position was looked up. The next item of a long list is found from there.
    last_seen: Cell<Option<(usize, Position)>>,
}

impl Notation {
    pub fn is_spreadsheet(self) -> bool {
        matches!(self, Self::Commas | Self::Tabs | Self::Semicolons)
    }
}

impl Sheet {
    fn new(notation: Notation, headings: Vec<SheetCell>) -> Self {
        Self { notation, headings, rows: Vec::new() }
    }

    /// Composes the accents of a file's cells and makes its no-break spaces plain, as nobody can see the difference.
    pub(super) fn normalize(&mut self) {
        let plain = |character| if matches!(character, '\u{a0}' | '\u{2007}' | '\u{202f}') { ' ' } else { character };
        for cell in self.headings.iter_mut().chain(self.rows.iter_mut().flatten()).filter(|cell| !cell.text.is_ascii())
        {
            cell.text = cell.text.nfc().map(plain).collect();
        }
    }

    /// Takes the next row, unless it is empty or only underlines the headings.
    fn push(&mut self, row: Vec<SheetCell>, report: &mut Report) -> Option<()> {
        let Some(first) = row.iter().find(|cell| !cell.text.is_empty()) else { return Some(()) };
        if self.rows.is_empty() && row.iter().all(|cell| is_underline(&cell.text)) {
            return Some(());
        }
        if self.rows.len() == MAX_ROWS {
            let message = "this table is longer than the limit of 100,000 rows; split it, or keep its data in a map";
            return report.abort(first.place, message);
        }
        self.rows.push(row);
        Some(())
    }
}

/// Whether `cell` is the `:---` under a heading.
fn is_underline(cell: &str) -> bool {
    let dashes = cell.trim().trim_matches(':');
    !dashes.is_empty() && dashes.bytes().all(|byte| byte == b'-')
}

fn is_padding(character: char) -> bool {
    is_blank(character) || is_disruptive(character)
}

impl SheetCell {
    /// The cell `padded`, which starts at `start`.
    fn new(padded: &str, span: Span, start: Position) -> Self {
        let is_tight = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_graphic);
        let (text, position) = if is_tight(padded.as_bytes().first()) && is_tight(padded.as_bytes().last()) {
            (padded, start)
        } else {
            let rest = padded.trim_start_matches(is_padding);
            (rest.trim_end_matches(is_padding), start.after(&padded[..padded.len() - rest.len()]))
        };
        Self { text: text.to_owned(), ..Self::empty(Place { position: Some(position), ..Place::of(span) }) }
    }

    fn empty(place: Place) -> Self {
        Self { text: String::new(), place, tokens: Vec::new(), last_seen: Cell::new(None) }
    }

    fn tokens_in(&self, part: Range<usize>) -> impl DoubleEndedIterator<Item = &Token> {
        let [first, end] =
            [part.start, part.end].map(|bound| self.tokens.partition_point(|(offset, _)| *offset < bound));
        self.tokens[first..end].iter().map(|(_, token)| token)
    }

    /// Where `self.text[part]` is written.
    pub fn place_of(&self, part: Range<usize>) -> Place {
        match self.place.position {
            _ if part.len() == self.text.len() => self.place,
            Some(start) => {
                let (seen, from) = self.last_seen.get().filter(|(seen, _)| *seen <= part.start).unwrap_or((0, start));
                let position = from.after(&self.text[seen..part.start]);
                self.last_seen.set(Some((part.start, position)));
                Place { position: Some(position), ..self.place }
            }
            None => self.tokens_in(part).map(|token| token.place).reduce(Place::to).unwrap_or(self.place),
        }
    }

    /// The tokens of `self.text[part]`, with balanced brackets.
    pub fn tokens(&self, part: Range<usize>, report: &mut Report) -> Option<Vec<Token>> {
        let lexed = text::fragment(&self.text[part.clone()], self.place_of(part.clone()), report)?;
        // Rust's tokens have better spans, but are no use if the part ends in the middle of one.
        let rust: Vec<_> = self.tokens_in(part).cloned().collect();
        let is_alike =
            rust.len() == lexed.len() && rust.iter().zip(&lexed).all(|(rust, lexed)| rust.text == lexed.text);
        Some(if is_alike { rust } else { lexed })
    }
}
