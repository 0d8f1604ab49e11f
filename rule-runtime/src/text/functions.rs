//! Concatenation, `toString`, `length`, `lower`, `upper`, `trim` and `substr`.

use super::Text;
use crate::engine::{Cx, Fallible, NodeId};
use crate::fact::kind::{
    boolean, date, decimal, duration, float, instant, integer, local_date_time, text, time_of_day, variant,
};
use crate::fact::{Kind, Value};
use crate::facts::Variants;
use crate::ops::{Length, Plus, conversion};

/// Kinds that can become part of a text.
pub trait Printable<'a>: Kind<'a> {
    /// Appends the value.
    fn print(data: &Self::Data, out: &mut String) {
        // Writing to a string cannot fail.
        let _ = Self::show(data, out);
    }
}

impl<'a> Printable<'a> for text {
    fn print(data: &Text<'a>, out: &mut String) {
        out.push_str(data);
    }
}

#[diagnostic::do_not_recommend]
impl<'a, R: Printable<'a>> Plus<'a, R> for text {
    type Out = text;

    fn apply(left: Text<'a>, right: R::Data) -> Fallible<Text<'a>> {
        let mut joined = left.into_string();
        R::print(&right, &mut joined);
        Ok(Text::Built(joined))
    }
}

fn printed<'a, K: Printable<'a>>(data: &K::Data, suffix: &str) -> Fallible<Text<'a>> {
    let mut out = String::new();
    K::print(data, &mut out);
    Ok(Text::Built(out + suffix))
}

macro_rules! printable {
    ($([$($generics:tt)*] $kind:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> Plus<'a, text> for $kind {
            type Out = text;

            fn apply(left: Self::Data, right: Text<'a>) -> Fallible<Text<'a>> {
                printed::<Self>(&left, &right)
            }
        }

        conversion!(Convert[$($generics)*]: $kind => text, |data| printed::<Self>(&data, ""));
    )+};
}

macro_rules! printed_as_shown {
    ($([$($generics:tt)*] $kind:ty),+) => {$(
        impl<$($generics)*> Printable<'_> for $kind {}
        printable!([$($generics)*] $kind);
    )+};
}

printed_as_shown!(
    [] integer, [] decimal, [] float, [] boolean, [] date, [] local_date_time, [] instant, [] time_of_day,
    [U] duration<U>, [T: Variants] variant<T>
);
#[cfg(feature = "json")]
printable!([] crate::fact::kind::json);
conversion!(Convert: text => text, |words| Ok(words));

#[diagnostic::do_not_recommend]
impl<'a> Length<'a> for text {
    #[inline]
    fn length(words: &Text<'a>, _: &mut bool) -> Fallible<usize> {
        Ok(words.chars().count())
    }

    #[inline]
    fn is_empty(words: &Text<'a>, _: &mut bool) -> Fallible<bool> {
        Ok(words.is_empty())
    }
}

/// Splits after `count` characters, or at the nearer end if there is no such place.
fn split_after(words: &str, count: i128) -> (&str, &str) {
    let count = usize::try_from(count.max(0)).unwrap_or(usize::MAX);
    words.split_at(words.char_indices().nth(count).map_or(words.len(), |(offset, _)| offset))
}

impl Cx<'_> {
    /// `lower(a)`.
    #[inline]
    pub fn lower<'a>(self, node: NodeId, words: Value<'a, text>) -> Value<'a, text> {
        self.unary(node, words, |words| Ok(Text::Built(words.to_lowercase())))
    }

    /// `upper(a)`.
    #[inline]
    pub fn upper<'a>(self, node: NodeId, words: Value<'a, text>) -> Value<'a, text> {
        self.unary(node, words, |words| Ok(Text::Built(words.to_uppercase())))
    }

    /// `trim(a)`.
    #[inline]
    pub fn trim<'a>(self, node: NodeId, words: Value<'a, text>) -> Value<'a, text> {
        self.unary(node, words, |words| Ok(words.narrow(str::trim)))
    }

    /// The first `count` characters, for `substr`.
    #[inline]
    pub fn take<'a>(self, node: NodeId, words: Value<'a, text>, count: Value<'a, integer>) -> Value<'a, text> {
        self.binary(node, words, count, |words, count| Ok(words.narrow(|words| split_after(words, count).0)))
    }

    /// All but the first `count` characters, for `substr`.
    #[inline]
    pub fn skip<'a>(self, node: NodeId, words: Value<'a, text>, count: Value<'a, integer>) -> Value<'a, text> {
        self.binary(node, words, count, |words, count| Ok(words.narrow(|words| split_after(words, count).1)))
    }
}
