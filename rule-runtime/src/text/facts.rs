//! The Rust types that read as text.

use std::borrow::Borrow;
use std::fmt::{self, Write};
use std::ops::Deref;

use crate::engine::{Cx, Fallible};
use crate::fact::kind::{text, variant};
use crate::fact::{Fact, Key, Kind, Owned, Value, copied_facts};
use crate::facts::Variants;
use crate::map::Keyed;
use crate::ops::Gives;

/// A trace shows this many characters of a text.
const SHOWN_CHARACTERS: usize = 200;

/// Text that is allocated only if the rule built it.
#[derive(Clone)]
pub enum Text<'a> {
    /// Part of a subject, or a literal.
    Borrowed(&'a str),
    /// A `char` in UTF-8, and its length.
    Character([u8; 4], u8),
    /// Built by the rule.
    Built(String),
}

impl Deref for Text<'_> {
    type Target = str;

    #[inline(always)]
    fn deref(&self) -> &str {
        match self {
            Self::Borrowed(words) => words,
            Self::Character(bytes, length) => {
                bytes.get(..usize::from(*length)).and_then(|bytes| std::str::from_utf8(bytes).ok()).unwrap_or_default()
            }
            Self::Built(words) => words,
        }
    }
}

impl Text<'_> {
    pub(crate) fn into_string(self) -> String {
        match self {
            Self::Built(words) => words,
            other => (*other).to_owned(),
        }
    }

    /// The part that `part` picks, still borrowed if the whole was.
    #[inline]
    pub(super) fn narrow(self, part: impl Fn(&str) -> &str) -> Self {
        match self {
            Self::Borrowed(words) => Self::Borrowed(part(words)),
            other if part(&other).len() == other.len() => other,
            other => Self::Built(part(&other).to_owned()),
        }
    }

    #[inline]
    fn character(character: char) -> Self {
        let mut bytes = [0; 4];
        let length = character.encode_utf8(&mut bytes).len() as u8;
        Self::Character(bytes, length)
    }
}

impl<'a> Kind<'a> for text {
    type Data = Text<'a>;

    fn show(data: &Text<'a>, out: &mut String) -> fmt::Result {
        match data.char_indices().nth(SHOWN_CHARACTERS) {
            Some((end, _)) => write!(out, "{:?}…", &data[..end]),
            None => write!(out, "{:?}", &**data),
        }
    }

    #[inline(always)]
    fn key<'d>(data: &'d Text<'a>) -> Option<Key<'d>> {
        Some(Key::Text(data))
    }
}

#[inline]
fn find_text<'m, M: Keyed<Key: Borrow<str>>>(map: &'m M, key: Key<'_>) -> Option<Option<&'m M::Item>> {
    let Key::Text(key) = key else { return None };
    Some(map.lookup(key))
}

#[diagnostic::do_not_recommend]
impl<'a> Fact<'a> for str {
    type Kind = text;

    #[inline(always)]
    fn read(&'a self) -> Value<'a, text> {
        Value::known(Text::Borrowed(self))
    }

    #[inline]
    fn find_borrowed<'m, M: Keyed<Key: Borrow<str>>>(map: &'m M, key: Key<'_>) -> Option<Option<&'m M::Item>> {
        find_text(map, key)
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Fact<'a> for String {
    type Kind = text;

    #[inline(always)]
    fn read(&'a self) -> Value<'a, text> {
        self.as_str().read()
    }

    #[inline]
    fn find<'m, M: Keyed<Key = Self>>(map: &'m M, key: Key<'_>) -> Option<Option<&'m M::Item>> {
        find_text(map, key)
    }
}

copied_facts!(text, |character| Some(Text::character(character)), char);

impl<'a> Owned<'a> for &'a str {
    type Kind = text;

    #[inline]
    fn into_value(self) -> Value<'a, text> {
        self.read()
    }
}

impl<'a> Owned<'a> for String {
    type Kind = text;

    #[inline]
    fn into_value(self) -> Value<'a, text> {
        Value::known(Text::Built(self))
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Gives<'a, String> for text {
    #[inline]
    fn give(words: Text<'a>) -> Fallible<String> {
        Ok(words.into_string())
    }
}

#[diagnostic::do_not_recommend]
impl<T: Variants> Gives<'_, String> for variant<T> {
    fn give(index: usize) -> Fallible<String> {
        Ok(Value::<Self>::known(index).shown())
    }
}

impl Cx<'_> {
    /// A literal that is plain text.
    #[inline(always)]
    pub fn text(self, literal: &str) -> Value<'_, text> {
        literal.read()
    }
}
