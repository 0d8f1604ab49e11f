//! Functions of text. They count in characters.

use super::number::as_count;
use crate::kinds::text::Text;

/// In lower case.
#[inline]
pub fn lower(text: Text<'_>) -> String {
    text.to_lowercase()
}

/// In upper case.
#[inline]
pub fn upper(text: Text<'_>) -> String {
    text.to_uppercase()
}

/// Without whitespace at its ends.
#[inline]
pub fn trim(text: Text<'_>) -> Text<'_> {
    text.narrow(str::trim)
}

/// The characters from `from` on.
#[inline]
pub fn substr_from(text: Text<'_>, from: i128) -> Text<'_> {
    text.narrow(|whole| split_after(whole, from).1)
}

/// The characters from `from` up to `to`.
#[inline]
pub fn substr(text: Text<'_>, from: i128, to: i128) -> Text<'_> {
    text.narrow(|whole| split_after(split_after(whole, to).0, from).1)
}

/// The first `count` characters.
#[inline]
pub fn left(text: Text<'_>, count: i128) -> Text<'_> {
    text.narrow(|whole| split_after(whole, count).0)
}

/// The last `count` characters.
#[inline]
pub fn right(text: Text<'_>, count: i128) -> Text<'_> {
    let count = as_count(count);
    text.narrow(|whole| {
        let start = whole.char_indices().rev().take(count).last().map_or(whole.len(), |(offset, _)| offset);
        whole.split_at(start).1
    })
}

/// How many characters stand before the first `part`, or -1 if there is none.
#[inline]
pub fn index_of(text: Text<'_>, part: Text<'_>) -> i128 {
    position(&text, text.find(&*part))
}

/// How many characters stand before the last `part`, or -1 if there is none.
#[inline]
pub fn last_index_of(text: Text<'_>, part: Text<'_>) -> i128 {
    position(&text, text.rfind(&*part))
}

fn position(text: &str, offset: Option<usize>) -> i128 {
    offset.map_or(-1, |offset| text.split_at(offset).0.chars().count() as i128)
}

/// Splits after `count` characters, or at the nearer end if `count` is out of range.
fn split_after(text: &str, count: i128) -> (&str, &str) {
    let count = as_count(count);
    text.split_at(text.char_indices().nth(count).map_or(text.len(), |(offset, _)| offset))
}
