//! What `derive(Facts)` implements for structs and enums.

use std::marker::PhantomData;

use super::behaviour::Data;
use super::keys::{Asked, Bare, Holder, MustSearch};
use super::reading::Fact;
use super::shape::Layout;

/// A type that [`derive(Facts)`](macro@crate::Facts) has described to rules.
///
/// Only the derive implements it. To read a type in a way of your own, implement
/// [`Fact`](crate::fact::Fact).
#[diagnostic::on_unimplemented(message = "`{Self}` is not described to rules", note = "add `#[derive(Facts)]` to it")]
pub trait Facts {}

/// How to reach a field of type `T` in an `Owner`.
pub struct Field<Owner: ?Sized, T: ?Sized> {
    /// Borrows the field.
    pub get: fn(&Owner) -> &T,
    /// Whether the field is marked `#[rule(redact)]`.
    pub redacted: bool,
}

impl<Owner: ?Sized, T: ?Sized> Clone for Field<Owner, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Owner: ?Sized, T: ?Sized> Copy for Field<Owner, T> {}

/// An enum without data.
pub trait Variants {
    /// Each variant's name, and the hash of that name in snake case.
    const NAMES: &'static [(&'static str, u64)];
    /// The same, as a rule is checked against them.
    const LAYOUT: &'static Layout;
}

/// An enum with a variant whose name has this hash.
pub trait HasVariant<const NAME: u64> {
    /// The variant's place in [`Variants::NAMES`].
    const INDEX: usize;
}

/// A newtype around a `T`, both of which have a size.
pub trait Wraps<T>: Sized {
    /// Wraps it.
    fn wrap(content: T) -> Self;
}

/// Rebuilds a newtype `N` around a `T` as a key.
///
/// The derive cannot tell whether `T` has a size. If it has none, the compiler passes over the method
/// here for that of [`NeverRebuilt`].
pub struct Newtype<N: ?Sized, T: ?Sized>(pub PhantomData<fn(&N, &T)>);

impl<N: Wraps<T>, T> Newtype<N, T> {
    /// [`Fact::rebuild`].
    #[inline]
    pub fn rebuild<'a, H: Holder<N>>(self, data: &Data<'a, T::Kind>, sample: impl FnOnce() -> Option<&'a T>) -> Asked<H>
    where
        T: Fact<'a> + 'a,
    {
        Ok(T::rebuild(data, sample)?.map(|Bare(content)| H::hold(N::wrap(content))))
    }
}

/// See [`Newtype`].
pub trait NeverRebuilt: Sized {
    /// [`Fact::rebuild`].
    fn rebuild<D, S, H>(self, _: D, _: S) -> Asked<H> {
        Err(MustSearch)
    }
}

impl<N: ?Sized, T: ?Sized> NeverRebuilt for Newtype<N, T> {}
