//! How a text is held.

use std::borrow::Borrow;
use std::mem::ManuallyDrop;
use std::ops::Deref;

/// Text that is allocated only if the rule built it.
#[derive(Clone)]
pub enum Text<'a> {
    /// Part of a subject, or a literal.
    Borrowed(&'a str),
    /// A `char` in UTF-8, and its length.
    Character([u8; 4], u8),
    /// Built by the rule.
    Built(Owned),
}

/// A `String` that is dropped by value.
///
/// `String`'s own drop is a call that takes its address. That would keep every text out of registers until the last
/// stage of a build, and the optimizer would spend a fifth of a release build on code that cannot run.
#[derive(Clone)]
pub struct Owned(ManuallyDrop<String>);

impl Owned {
    #[inline]
    fn take(&mut self) -> String {
        std::mem::take(&mut *self.0)
    }
}

impl Drop for Owned {
    #[cfg_attr(optimized, inline(always))]
    fn drop(&mut self) {
        #[inline(never)]
        fn free(_: Vec<u8>) {}

        free(self.take().into_bytes());
    }
}

impl Deref for Text<'_> {
    type Target = str;

    #[cfg_attr(optimized, inline(always))]
    fn deref(&self) -> &str {
        match self {
            Self::Borrowed(words) => words,
            Self::Character(bytes, length) => {
                bytes.get(..usize::from(*length)).and_then(|bytes| std::str::from_utf8(bytes).ok()).unwrap_or_default()
            }
            Self::Built(words) => &words.0,
        }
    }
}

impl Borrow<str> for Text<'_> {
    #[inline]
    fn borrow(&self) -> &str {
        self
    }
}

impl Text<'_> {
    #[inline]
    pub(crate) fn built(words: String) -> Self {
        Self::Built(Owned(ManuallyDrop::new(words)))
    }

    pub(crate) fn into_string(self) -> String {
        match self {
            Self::Built(mut words) => words.take(),
            other => (*other).to_owned(),
        }
    }

    /// The part that `part` picks, still borrowed if the whole was.
    #[inline]
    pub(crate) fn narrow(self, part: impl Fn(&str) -> &str) -> Self {
        match self {
            Self::Borrowed(words) => Self::Borrowed(part(words)),
            other if part(&other).len() == other.len() => other,
            other => Self::built(part(&other).to_owned()),
        }
    }

    #[inline]
    pub(super) fn character(character: char) -> Self {
        let mut bytes = [0; 4];
        let length = character.encode_utf8(&mut bytes).len() as u8;
        Self::Character(bytes, length)
    }
}
