//! The kind, and the Rust types that read as it.

use std::borrow::Borrow;
use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt;
use std::hash::Hasher;

use rule_core::quoting::push_quoted_start;

use super::fold;
use super::held::Text;
use crate::engine::{Cx, Fallible, Site};
use crate::fact::kind::{boolean, integer, text};
use crate::fact::{
    Asked, Digest, Entry, Fact, Holder, Keyed, Kind, Likeness, Owned, SHOWN_CHARACTERS, Spelling, Value, copied_facts,
    described_as,
};
use crate::kinds::single::{joins_itself, single_value};
use crate::ops::{Gives, Length, beside, parameter};

impl<'a> Kind<'a> for text {
    type Data = Text<'a>;

    const HAS_CASE: bool = true;

    fn show(data: &Text<'a>, out: &mut String) -> fmt::Result {
        push_quoted_start(out, data, SHOWN_CHARACTERS);
        Ok(())
    }

    #[inline(always)]
    fn discard(data: Text<'a>) {
        match data {
            Text::Built(words) => drop(words),
            unowned => std::mem::forget(unowned),
        }
    }

    #[inline]
    fn rank(left: &Text<'a>, right: &Text<'a>) -> Ordering {
        (**left).cmp(&**right)
    }

    #[inline]
    fn digest(data: &Text<'a>, likeness: Likeness, hasher: &mut impl Hasher) -> Digest {
        if likeness.fold {
            Digest::of("text", fold::hashable(data), hasher)
        } else {
            Digest::of("text", &**data, hasher)
        }
    }

    #[inline(always)]
    fn spelling<'d>(data: &'d Text<'a>) -> Option<Spelling<'d>> {
        Some(Spelling::Text(data))
    }
}

single_value!([] text: Self = text {});
joins_itself!([] text);
described_as!(text: Text);
beside!([] text => text);
parameter!(Text<'a>: text);

#[diagnostic::do_not_recommend]
impl<'a> Fact<'a> for str {
    type Kind = text;

    #[inline(always)]
    fn read(&'a self) -> Value<'a, text> {
        Value::known(Text::Borrowed(self))
    }

    #[inline]
    fn rebuild<H: Holder<Self>>(words: &Text<'a>, _: impl FnOnce() -> Option<&'a Self>) -> Asked<H> {
        Ok(Some(H::hold_boxed((**words).into())))
    }

    #[inline]
    fn find_borrowed<C: Keyed<'a, Key: Borrow<str>>>(collection: C, words: &Text<'a>) -> Asked<Entry<'a, C>> {
        Ok(collection.borrowed_entry(&**words))
    }
}

thread_local! {
    /// The memory of the last `String` that was rebuilt as a key, so that a look-up need not allocate.
    static SPARE: Cell<String> = const { Cell::new(String::new()) };
}

/// The most memory that a thread keeps for that.
const MOST_SPARE_BYTES: usize = 1024;

#[diagnostic::do_not_recommend]
impl<'a> Fact<'a> for String {
    type Kind = text;

    #[inline(always)]
    fn read(&'a self) -> Value<'a, text> {
        self.as_str().read()
    }

    #[inline]
    fn rebuild<H: Holder<Self>>(words: &Text<'a>, _: impl FnOnce() -> Option<&'a Self>) -> Asked<H> {
        let mut key = SPARE.try_with(Cell::take).unwrap_or_default();
        key.clear();
        key.push_str(words);
        Ok(Some(H::hold(key)))
    }

    #[inline]
    fn release(&mut self) {
        if self.capacity() <= MOST_SPARE_BYTES {
            let _ = SPARE.try_with(|spare| spare.set(std::mem::take(self)));
        }
    }

    #[inline]
    fn find<C: Keyed<'a, Key = Self>>(collection: C, words: &Text<'a>) -> Asked<Entry<'a, C>> {
        str::find_borrowed(collection, words)
    }
}

copied_facts!(char => text, |character| Some(Text::character(character)), |words| words.parse().ok());

impl<'a> Owned<'a> for &'a str {
    type Kind = text;

    #[inline]
    fn into_value(self) -> Value<'a, text> {
        self.read()
    }
}

impl<'a> Owned<'a> for Text<'a> {
    type Kind = text;

    #[inline]
    fn into_value(self) -> Value<'a, text> {
        Value::known(self)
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
impl<'a> Length<'a> for text {
    #[inline]
    fn length(_: Site<'_>, words: &Text<'a>) -> Value<'a, integer> {
        Value::new(words.chars().count())
    }

    #[inline]
    fn is_empty(_: Site<'_>, words: &Text<'a>) -> Value<'a, boolean> {
        Value::known(words.is_empty())
    }
}

impl Cx<'_> {
    /// A literal that is plain text.
    #[inline(always)]
    pub fn text(self, literal: &str) -> Value<'_, text> {
        literal.read()
    }
}
