//! Reading what a function, a method or an adapter has returned.

use super::behaviour::Kind;
use super::reading::Fact;
use super::shape::Probe;
use super::store::Store;
use super::value::Value;

/// A result that becomes a value without being kept anywhere: a reference, or what is cheap to copy.
pub trait Immediate<'a> {
    /// What rules see the type as.
    type Kind: Kind<'a>;

    /// The value.
    fn into_value(self) -> Value<'a, Self::Kind>;
}

impl<'a, 'b: 'a, T: Fact<'a> + ?Sized> Immediate<'a> for &'b T {
    type Kind = T::Kind;

    #[cfg_attr(optimized, inline(always))]
    fn into_value(self) -> Value<'a, T::Kind> {
        T::read(self)
    }
}

impl<'a, T: Immediate<'a>> Immediate<'a> for Option<T> {
    type Kind = T::Kind;

    #[cfg_attr(optimized, inline(always))]
    fn into_value(self) -> Value<'a, T::Kind> {
        match self {
            Some(content) => content.into_value(),
            None => Value::null(),
        }
    }
}

/// Implements `Immediate` for types that lose nothing as [`Value::new`] takes them.
macro_rules! immediate {
    ($($type:ty),+) => {$(
        impl<'a> $crate::fact::Immediate<'a> for $type {
            type Kind = <Self as $crate::fact::Owned<'a>>::Kind;

            #[cfg_attr(optimized, inline(always))]
            fn into_value(self) -> $crate::fact::Value<'a, Self::Kind> {
                $crate::fact::Value::new(self)
            }
        }
    )+};
}
pub(crate) use immediate;

/// What a call returned. Unless that is [`Immediate`], `into_value` resolves to the method of [`Kept`].
pub struct Returned<T>(pub T);

impl<'a, T: Immediate<'a>> Returned<T> {
    /// The value.
    #[cfg_attr(optimized, inline(always))]
    pub fn into_value(self, _: &'a Store) -> Value<'a, T::Kind> {
        self.0.into_value()
    }
}

/// See [`Returned`].
pub trait Kept<'a> {
    /// What rules see the result as.
    type Kind: Kind<'a>;

    /// The value, which borrows from `store`.
    fn into_value(self, store: &'a Store) -> Value<'a, Self::Kind>;
}

impl<'a, T: Fact<'a> + 'static> Kept<'a> for Returned<T> {
    type Kind = T::Kind;

    #[inline]
    fn into_value(self, store: &'a Store) -> Value<'a, T::Kind> {
        store.keep(self.0).map_or_else(Value::null, T::read)
    }
}

/// The choice between [`Immediate`] and [`Kept`] as a type. The derive uses it in a bound, so that a result that
/// rules cannot read does no harm until a rule names it.
pub struct Taken<const IS_IMMEDIATE: bool>;

impl<T: Immediate<'static>, D> Probe<T, D> {
    /// Whether a `T` is [`Immediate`].
    pub const IS_IMMEDIATE: bool = true;
}

/// See [`Taken`].
pub trait Take<'a, T> {
    /// What rules see a `T` as.
    type Kind: Kind<'a>;

    /// The value.
    fn take(result: T, store: &'a Store) -> Value<'a, Self::Kind>;
}

impl<'a, T: Immediate<'a>> Take<'a, T> for Taken<true> {
    type Kind = T::Kind;

    #[cfg_attr(optimized, inline(always))]
    fn take(result: T, _: &'a Store) -> Value<'a, T::Kind> {
        result.into_value()
    }
}

impl<'a, T: Fact<'a> + 'static> Take<'a, T> for Taken<false> {
    type Kind = T::Kind;

    #[inline]
    fn take(result: T, store: &'a Store) -> Value<'a, T::Kind> {
        Kept::into_value(Returned(result), store)
    }
}

/// Checks that a method or an adapter returns the type that is written beside it.
#[diagnostic::on_unimplemented(message = "this returns `{Self}`, not `{T}`", label = "write `{Self}` as its type")]
pub trait Returns<T> {
    /// The result itself.
    fn declared(self) -> T;
}

impl<T> Returns<T> for T {
    #[cfg_attr(optimized, inline(always))]
    fn declared(self) -> T {
        self
    }
}
