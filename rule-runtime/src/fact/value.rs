//! A value on its way through a rule.
//!
//! A value carries whether it is redacted and, if it is null, why. Only the engine can take a value apart, and
//! the engine hands both on to every result.

use std::borrow::Cow;
use std::cmp::Ordering;

use rule_core::quoting::escape_controls;

use super::behaviour::Kind;

/// What stands in for a value that comes from a `#[rule(redact)]` field.
pub(crate) const REDACTED: &str = "[redacted]";

/// A value of kind `K`, or null.
pub struct Value<'a, K: Kind<'a>> {
    pub(in crate::sealed) content: Content<K::Data>,
    pub(in crate::sealed) provenance: Provenance,
}

#[derive(Clone)]
pub(in crate::sealed) enum Content<T> {
    Known(T),
    Null,
    /// Present but too large, like `u128::MAX`: an error to compute with, yet not null.
    OutOfRange,
}

/// What a value hands on to those that are computed from it.
///
/// `missing` is here and not in [`Content::Null`], where it would share registers with the data and slow it.
#[derive(Clone, Copy)]
pub(in crate::sealed) struct Provenance {
    /// Whether it depends on a `#[rule(redact)]` field, however indirectly.
    pub redacted: bool,
    /// Why the value is null. `UNNAMED` if it is not null.
    pub missing: MissingPaths,
}

impl Provenance {
    pub const NONE: Self = Self::without_missing(false);

    #[cfg_attr(optimized, inline(always))]
    pub const fn without_missing(redacted: bool) -> Self {
        Self { redacted, missing: MissingPaths::UNNAMED }
    }
}

/// The missing paths that made a value null, as a number that the trace's recorder has given them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct MissingPaths(pub u32);

impl MissingPaths {
    /// No paths: always outside `explain`, and within it where the paths would betray a redacted field.
    pub const UNNAMED: Self = Self(0);
}

impl<T> Content<T> {
    #[cfg_attr(optimized, inline(always))]
    pub fn as_ref(&self) -> Content<&T> {
        match self {
            Self::Known(data) => Content::Known(data),
            Self::Null => Content::Null,
            Self::OutOfRange => Content::OutOfRange,
        }
    }
}

/// What [`Value::new`] takes: a number, `bool`, `char`, `&str`, `String`, date, time, duration, address, id or
/// enum without data, or an `Option` of one.
pub trait Owned<'a> {
    /// What rules see the type as.
    type Kind: Kind<'a>;

    #[doc(hidden)]
    fn into_value(self) -> Value<'a, Self::Kind>;
}

impl<'a, T: Owned<'a>> Owned<'a> for Option<T> {
    type Kind = T::Kind;

    #[inline]
    fn into_value(self) -> Value<'a, T::Kind> {
        self.map_or_else(Value::null, T::into_value)
    }
}

impl<'a, K: Kind<'a>> Value<'a, K> {
    /// A value that is not borrowed from the subject.
    #[inline]
    pub fn new(value: impl Owned<'a, Kind = K>) -> Self {
        value.into_value()
    }

    /// A missing value.
    #[cfg_attr(optimized, inline(always))]
    #[must_use]
    pub fn null() -> Self {
        Self { content: Content::Null, provenance: Provenance::NONE }
    }

    /// The same value, kept out of traces and errors if `redacted` is true.
    #[doc(hidden)]
    #[cfg_attr(optimized, inline(always))]
    #[must_use]
    pub fn redacted_if(mut self, redacted: bool) -> Self {
        self.provenance.redacted |= redacted;
        self
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn known(data: K::Data) -> Self {
        Self { content: Content::Known(data), provenance: Provenance::NONE }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn in_range(data: Option<K::Data>) -> Self {
        Self { content: data.map_or(Content::OutOfRange, Content::Known), provenance: Provenance::NONE }
    }

    /// The same value as another kind. It is out of range if `convert` gives `None`.
    #[inline]
    pub(crate) fn converted<O: Kind<'a>>(self, convert: impl FnOnce(K::Data) -> Option<O::Data>) -> Value<'a, O> {
        let content = match self.content {
            Content::Known(data) => convert(data).map_or(Content::OutOfRange, Content::Known),
            Content::Null => Content::Null,
            Content::OutOfRange => Content::OutOfRange,
        };
        Value { content, provenance: self.provenance }
    }

    /// The order of two keys.
    pub(crate) fn rank(&self, other: &Self) -> Ordering {
        match (self.data(), other.data()) {
            (Some(left), Some(right)) => K::rank(left, right),
            (left, right) => left.is_some().cmp(&right.is_some()),
        }
    }

    /// The value as a trace shows it.
    pub(crate) fn shown(&self) -> String {
        let mut out = String::new();
        self.show(&mut out);
        if let Cow::Owned(safe) = escape_controls(&out) { safe } else { out }
    }

    /// Appends the value as a trace shows it, without escaping.
    pub(crate) fn show(&self, out: &mut String) {
        match &self.content {
            _ if self.provenance.redacted => out.push_str(REDACTED),
            Content::Null => out.push_str("null"),
            Content::OutOfRange => out.push_str("[out of range]"),
            // Writing to a string cannot fail.
            Content::Known(data) => K::show(data, out).unwrap_or_default(),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(in crate::sealed) fn of(data: Option<K::Data>, provenance: Provenance) -> Self {
        match data {
            Some(data) => Self { content: Content::Known(data), provenance },
            None => Self { content: Content::Null, provenance },
        }
    }

    /// If `redacted`, redacts the value as one that a redacted field chose, and drops the paths that would tell how.
    #[cfg_attr(optimized, inline(always))]
    pub(in crate::sealed) fn concealed_if(mut self, redacted: bool) -> Self {
        if redacted {
            self.provenance = Provenance::without_missing(true);
        }
        self
    }

    #[cfg_attr(optimized, inline(always))]
    pub(in crate::sealed) fn data(&self) -> Option<&K::Data> {
        match &self.content {
            Content::Known(data) => Some(data),
            _ => None,
        }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(in crate::sealed) fn lacks_content(&self) -> bool {
        matches!(self.content, Content::Null)
    }
}

impl<'a, K: Kind<'a>> Clone for Value<'a, K> {
    #[inline]
    fn clone(&self) -> Self {
        Self { content: self.content.clone(), provenance: self.provenance }
    }
}
