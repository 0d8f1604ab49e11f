//! One cell of a table: its text, and where each part of that is written.

use std::cell::Cell;
use std::ops::Range;

use proc_macro2::Span;
use rule_core::quoting::is_disruptive;
use unicode_normalization::UnicodeNormalization;

use crate::diagnostic::{Place, Position, Report};
use crate::input::text::{self, is_blank};
use crate::input::token::Token;

#[derive(Clone)]
pub struct SheetCell {
    /// Without padding.
    pub text: String,
    pub place: Place,
    pub traits: Traits,
    /// The cell's Rust tokens, if it was written in them, each with its offset in `text`.
    pub(super) tokens: Vec<(usize, Token)>,
    /// The last offset whose position was looked up. The next item of a long list is found from there.
    last_seen: Cell<Option<(usize, Position)>>,
}

/// What a workbook knows of a cell beside its text. A cell of any other table has the default.
#[derive(Clone, Copy, Default)]
pub struct Traits {
    /// Whether it holds a number and no text, so that its point is surely a decimal point.
    pub is_number: bool,
    /// The currency sign that its format shows.
    pub currency: Option<char>,
    /// Whether its format makes the number look like a test or a code, as in `≥ 500` or `100-0001`.
    pub is_disguised: bool,
    /// Whether it is merged with the cell to its left.
    pub repeats_left: bool,
    /// Whether it is merged with the cell above it.
    pub repeats_above: bool,
    /// The error message, if the cell cannot be an input or a result. It can still be a remark.
    pub fault: Option<&'static str>,
}

/// Whether `character` is the sign of a currency. That of the cent is none, as it changes the size of the number.
pub fn is_currency(character: char) -> bool {
    matches!(character, '$' | '£'..='¥' | '฿' | '₠'..='₿' | '＄' | '￡' | '￥' | '￦')
}

pub fn is_padding(character: char) -> bool {
    is_blank(character) || is_disruptive(character)
}

/// `text` with its accents composed and its no-break spaces plain, as nobody can see the difference.
pub fn normalized(text: &str) -> String {
    let plain = |character| if matches!(character, '\u{a0}' | '\u{2007}' | '\u{202f}') { ' ' } else { character };
    text.nfc().map(plain).collect()
}

impl SheetCell {
    /// The cell `padded`, which starts at `start`.
    pub(super) fn new(padded: &str, span: Span, start: Position) -> Self {
        let is_tight = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_graphic);
        let (text, position) = if is_tight(padded.as_bytes().first()) && is_tight(padded.as_bytes().last()) {
            (padded, start)
        } else {
            let rest = padded.trim_start_matches(is_padding);
            (rest.trim_end_matches(is_padding), start.after(&padded[..padded.len() - rest.len()]))
        };
        Self { text: text.to_owned(), ..Self::empty(Place { position: Some(position), ..Place::of(span) }) }
    }

    pub(super) fn empty(place: Place) -> Self {
        Self { text: String::new(), place, traits: Traits::default(), tokens: Vec::new(), last_seen: Cell::new(None) }
    }

    /// Whether the cell has text of its own, and not only that of a cell that it is merged with.
    pub fn is_original(&self) -> bool {
        !(self.text.is_empty() || self.traits.repeats_left || self.traits.repeats_above)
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
