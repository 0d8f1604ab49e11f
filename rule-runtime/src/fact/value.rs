//! A value on its way through a rule.

use super::Kind;
use super::kind::boolean;
use crate::trace::REDACTED;

/// A value of kind `K`, or null.
pub struct Value<'a, K: Kind<'a>> {
    pub(crate) content: Content<K::Data>,
    /// Whether it comes from a `#[rule(redact)]` field, however indirectly.
    pub(crate) redacted: bool,
}

#[derive(Clone)]
pub(crate) enum Content<T> {
    Known(T),
    Null,
    /// Present but too large, like `u128::MAX`: an error to compute with, yet not null.
    OutOfRange,
}

impl<T> Content<T> {
    #[inline(always)]
    pub fn as_ref(&self) -> Content<&T> {
        match self {
            Self::Known(data) => Content::Known(data),
            Self::Null => Content::Null,
            Self::OutOfRange => Content::OutOfRange,
        }
    }
}

/// What [`Value::new`] takes: a number, `bool`, `char`, `&str`, `String`, chrono date, time or
/// duration, or [`Period`](crate::Period), or an `Option` of one.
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

/// Implements `Owned` and `Fact` for `Copy` types. The conversion gives `None` if out of range.
macro_rules! copied_facts {
    ($kind:ty, |$value:ident| $convert:expr, $($type:ty),+) => {$(
        impl<'a> $crate::fact::Owned<'a> for $type {
            type Kind = $kind;

            #[inline]
            fn into_value(self) -> $crate::fact::Value<'a, $kind> {
                let $value = self;
                $crate::fact::Value::in_range($convert)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a> $crate::fact::Fact<'a> for $type {
            type Kind = $kind;

            #[inline]
            fn read(&'a self) -> $crate::fact::Value<'a, $kind> {
                $crate::fact::Value::new(*self)
            }
        }
    )+};
}
pub(crate) use copied_facts;

impl<'a, K: Kind<'a>> Value<'a, K> {
    /// A value that is not borrowed from the subject.
    #[inline]
    pub fn new(value: impl Owned<'a, Kind = K>) -> Self {
        value.into_value()
    }

    /// A missing value.
    #[inline(always)]
    #[must_use]
    pub fn null() -> Self {
        Self { content: Content::Null, redacted: false }
    }

    /// The same value, kept out of traces and errors if `redacted` is true.
    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    pub fn redacted_if(mut self, redacted: bool) -> Self {
        self.redacted |= redacted;
        self
    }

    #[inline(always)]
    pub(crate) fn known(data: K::Data) -> Self {
        Self { content: Content::Known(data), redacted: false }
    }

    #[inline(always)]
    pub(crate) fn of(data: Option<K::Data>, redacted: bool) -> Self {
        match data {
            Some(data) => Self { content: Content::Known(data), redacted },
            None => Self { content: Content::Null, redacted },
        }
    }

    #[inline(always)]
    pub(crate) fn in_range(data: Option<K::Data>) -> Self {
        Self { content: data.map_or(Content::OutOfRange, Content::Known), redacted: false }
    }

    #[inline(always)]
    pub(crate) fn data(&self) -> Option<&K::Data> {
        match &self.content {
            Content::Known(data) => Some(data),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn is_null(&self) -> bool {
        matches!(self.content, Content::Null)
    }

    /// The value as a trace shows it.
    pub(crate) fn shown(&self) -> String {
        match &self.content {
            _ if self.redacted => REDACTED.to_owned(),
            Content::Null => "null".to_owned(),
            Content::OutOfRange => "[out of range]".to_owned(),
            Content::Known(data) => {
                let mut out = String::new();
                // Writing to a string cannot fail.
                let _ = K::show(data, &mut out);
                out
            }
        }
    }
}

impl Value<'_, boolean> {
    /// True, false, or `None` for unknown.
    #[inline(always)]
    pub(crate) fn verdict(&self) -> Option<bool> {
        self.data().copied()
    }
}

impl<'a, K: Kind<'a>> Clone for Value<'a, K> {
    #[inline]
    fn clone(&self) -> Self {
        Self { content: self.content.clone(), redacted: self.redacted }
    }
}
