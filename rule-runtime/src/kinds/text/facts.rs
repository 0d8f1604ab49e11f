//! The kind `text`, and the Rust types that read as text.

use std::borrow::{Borrow, Cow};
use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt;
use std::hash::Hasher;
use std::path::{Path, PathBuf};

use rule_core::proof::{NEVER_NULL, Types};
use rule_core::quoting::push_quoted_start;

use super::fold;
use super::held::Text;
use crate::engine::{Cx, Site};
use crate::fact::kind::{boolean, integer, text};
use crate::fact::{
    Digest, Entry, Equivalence, Fact, Holder, Immediate, Keyed, Kind, LookedUp, Owned, SHOWN_CHARACTERS, Spelling,
    Value, copied_facts, described_as, immediate,
};
use crate::kinds::single::{joins_itself, single_value};
use crate::ops::{Length, Quotable, beside, gives, lends, parameter, passes};

impl<'a> Kind<'a> for text {
    type Data = Text<'a>;

    const HAS_CASE: bool = true;

    fn show(data: &Text<'a>, out: &mut String) -> fmt::Result {
        push_quoted_start(out, data, SHOWN_CHARACTERS);
        Ok(())
    }

    fn print(data: &Text<'a>, out: &mut String) {
        out.push_str(data);
    }

    #[inline]
    fn rank(left: &Text<'a>, right: &Text<'a>) -> Ordering {
        (**left).cmp(&**right)
    }

    #[inline]
    fn digest(data: &Text<'a>, equivalence: Equivalence, hasher: &mut impl Hasher) -> Digest {
        if equivalence.fold {
            Digest::of("text", fold::hashable(data), hasher)
        } else {
            Digest::of("text", &**data, hasher)
        }
    }

    #[cfg_attr(optimized, inline(always))]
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

    const TYPES: Types = NEVER_NULL;

    #[cfg_attr(optimized, inline(always))]
    fn read(&'a self) -> Value<'a, text> {
        Value::known(Text::Borrowed(self))
    }

    #[inline]
    fn rebuild<H: Holder<Self>>(words: &Text<'a>, _: impl FnOnce() -> Option<&'a Self>) -> LookedUp<H> {
        Ok(Some(H::hold_boxed((**words).into())))
    }

    #[inline]
    fn find_borrowed<C: Keyed<'a, Key: Borrow<str>>>(collection: C, words: &Text<'a>) -> LookedUp<Entry<'a, C>> {
        Ok(collection.borrowed_entry(&**words))
    }
}

thread_local! {
    /// The memory of the last `String` that was rebuilt as a key, so that a look-up need not allocate.
    static SPARE: Cell<String> = const { Cell::new(String::new()) };
}

/// The most memory that a thread keeps in `SPARE`.
const MOST_SPARE_BYTES: usize = 1024;

#[diagnostic::do_not_recommend]
impl<'a> Fact<'a> for String {
    type Kind = text;

    const TYPES: Types = NEVER_NULL;

    #[cfg_attr(optimized, inline(always))]
    fn read(&'a self) -> Value<'a, text> {
        self.as_str().read()
    }

    #[inline]
    fn rebuild<H: Holder<Self>>(words: &Text<'a>, _: impl FnOnce() -> Option<&'a Self>) -> LookedUp<H> {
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
    fn find<C: Keyed<'a, Key = Self>>(collection: C, words: &Text<'a>) -> LookedUp<Entry<'a, C>> {
        str::find_borrowed(collection, words)
    }
}

copied_facts!(char => text, |character| Some(Text::character(character)), |words| words.parse().ok());

impl<'a, 'b: 'a> Owned<'a> for &'b str {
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
        Value::known(Text::built(self))
    }
}

immediate!(String);

impl<'a, 'b: 'a> Immediate<'a> for Cow<'b, str> {
    type Kind = text;

    #[inline]
    fn into_value(self) -> Value<'a, text> {
        match self {
            Self::Borrowed(words) => words.read(),
            Self::Owned(words) => Value::new(words),
        }
    }
}

/// Implements `Fact` for a type that holds text. `$borrow` gives the text, or an `Option` of it.
macro_rules! read_as_text {
    ($type:ty, |$value:ident| $borrow:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'a> $crate::fact::Fact<'a> for $type {
            type Kind = $crate::fact::kind::text;

            #[inline]
            fn read(&'a self) -> $crate::fact::Value<'a, Self::Kind> {
                let $value = self;
                $crate::fact::Value::new($borrow)
            }
        }
    };
}
#[cfg(any(feature = "jiff", feature = "jiff-1", feature = "tz", feature = "url"))]
pub(crate) use read_as_text;

read_as_text!(Path, |path| path.to_str());
read_as_text!(PathBuf, |path| path.to_str());

gives!([] text => String, |words| Ok(words.into_string()););
passes!([] text => str);

// The function's result may borrow from its argument.
lends!([] text => str, |words, store| match words {
    Text::Borrowed(words) => Some(words),
    built => store.keep(built.into_string()).map(String::as_str),
});

macro_rules! quotable {
    ($($type:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<N> Quotable<N> for $type {
            #[cfg_attr(optimized, inline(always))]
            fn from_literal(_: usize, written: &'static str) -> Option<Self> {
                Some(written.into())
            }
        }
    )+};
}

quotable!(&'static str, String);

#[diagnostic::do_not_recommend]
impl<'a> Length<'a> for text {
    #[inline]
    fn length(_: Site<'_>, words: &Text<'a>) -> Value<'a, integer> {
        // Two reads cover text of 8 to 16 bytes. A loop would mispredict its end, which takes longer than its work.
        let is_short_ascii = match (words.as_bytes().first_chunk(), words.as_bytes().last_chunk()) {
            (Some(first), Some(last)) if words.len() <= 16 => {
                (u64::from_ne_bytes(*first) | u64::from_ne_bytes(*last)) & u64::from_ne_bytes([0x80; 8]) == 0
            }
            _ => false,
        };
        Value::new(if is_short_ascii { words.len() } else { words.chars().count() })
    }

    #[inline]
    fn is_empty(_: Site<'_>, words: &Text<'a>) -> Value<'a, boolean> {
        Value::known(words.is_empty())
    }
}

impl Cx<'_> {
    /// A literal that is plain text.
    #[cfg_attr(optimized, inline(always))]
    pub fn text(self, literal: &str) -> Value<'_, text> {
        literal.read()
    }
}
