//! What `derive(Facts)` implements for structs and enums.

use std::marker::PhantomData;

use rule_core::typecheck::Layout;

use super::behaviour::Data;
use super::contents::HasContents;
use super::keys::{Bare, Holder, LookedUp, MustSearch};
use super::reading::Fact;
use super::shape::Probe;

/// A type that [`derive(Facts)`](macro@crate::Facts) has described to rules.
///
/// Only the derive implements it. To read a type in a way of your own, implement
/// [`Fact`](crate::fact::Fact).
#[diagnostic::on_unimplemented(message = "`{Self}` is not described to rules", note = "add `#[derive(Facts)]` to it")]
pub trait Facts: HasContents<false> {}

/// An enum without data. For one with data, the derive makes a twin that has none.
pub trait Variants: Sized + 'static {
    /// Each variant's name, and the key of that name in the macro's tables unless another variant shares it.
    const NAMES: &'static [(&'static str, Option<u64>)];
    /// The variants as the type check sees them.
    const LAYOUT: &'static Layout;

    /// This variant's index in [`Variants::NAMES`].
    fn index(&self) -> usize;

    /// The variant at this index in [`Variants::NAMES`].
    fn at(index: usize) -> Option<Self>;

    /// [`Variants::at`], borrowed.
    fn borrowed_at(index: usize) -> Option<&'static Self>;
}

/// A table of fields that has a `_0`.
pub trait HasFirstField {}

/// An enum that is marked `#[rule(ordered)]`.
pub trait Ordered {}

/// An enum with data.
pub trait WithData {
    /// The enum with the same variants and no data.
    type Twin: Variants;

    /// The index of this variant in the twin's [`Variants::NAMES`].
    fn index(&self) -> usize;
}

impl<T: WithData, D> Probe<T, D> {
    /// Whether `T` is an enum with data.
    pub const HAS_DATA: bool = true;
}

/// The `T` of a path such as `T::Card`. A variant with data is no value, so there the twin's is named.
pub struct PathOwner<const HAS_DATA: bool, T: ?Sized>(PhantomData<T>);

/// See [`PathOwner`].
pub trait Naming {
    /// `T` or its twin.
    type Is: ?Sized;
}

impl<T: ?Sized> Naming for PathOwner<false, T> {
    type Is = T;
}

impl<T: WithData> Naming for PathOwner<true, T> {
    type Is = T::Twin;
}

/// An enum with a variant whose name has this hash.
pub trait HasVariant<const NAME: u64> {
    /// The variant's index in [`Variants::NAMES`].
    const INDEX: usize;
}

/// A newtype around a `T`, both of which have a size.
pub trait Wraps<T>: Sized {
    /// Wraps it.
    fn wrap(content: T) -> Self;
}

impl<N: Wraps<T>, T> Wraps<Option<T>> for Option<N> {
    #[inline]
    fn wrap(content: Option<T>) -> Self {
        content.map(N::wrap)
    }
}

impl<N: Wraps<T>, T> Wraps<Vec<T>> for Vec<N> {
    #[inline]
    fn wrap(content: Vec<T>) -> Self {
        content.into_iter().map(N::wrap).collect()
    }
}

/// A newtype that [`Wraps`] something, or an `Option` or a `Vec` of one.
pub trait Wrapper {
    /// A type whose method `permit` gives [`Permitted`], and is as visible as the newtype's constructor.
    type Constructor;

    /// Its one value.
    const CONSTRUCTOR: Self::Constructor;
}

impl<N: Wrapper> Wrapper for Option<N> {
    type Constructor = N::Constructor;
    const CONSTRUCTOR: N::Constructor = N::CONSTRUCTOR;
}

impl<N: Wrapper> Wrapper for Vec<N> {
    type Constructor = N::Constructor;
    const CONSTRUCTOR: N::Constructor = N::CONSTRUCTOR;
}

/// Says that the code around a rule can build a newtype. It is also the constructor of a newtype whose field is `pub`.
pub struct Permitted;

impl Permitted {
    /// Itself.
    #[cfg_attr(optimized, inline(always))]
    pub fn permit(self) -> Self {
        self
    }
}

/// Rebuilds a newtype `N` around a `T` as a key.
///
/// The derive cannot tell whether `T` is `Sized`. If it is not, `rebuild` resolves to the method of [`NeverRebuilt`].
pub struct Newtype<N: ?Sized, T: ?Sized>(pub PhantomData<fn(&N, &T)>);

impl<N: Wraps<T>, T> Newtype<N, T> {
    /// [`Fact::rebuild`].
    #[inline]
    pub fn rebuild<'a, H: Holder<N>>(
        self,
        data: &Data<'a, T::Kind>,
        sample: impl FnOnce() -> Option<&'a T>,
    ) -> LookedUp<H>
    where
        T: Fact<'a> + 'a,
    {
        Ok(T::rebuild(data, sample)?.map(|Bare(content)| H::hold(N::wrap(content))))
    }
}

/// See [`Newtype`].
pub trait NeverRebuilt: Sized {
    /// [`Fact::rebuild`].
    fn rebuild<D, S, H>(self, _: D, _: S) -> LookedUp<H> {
        Err(MustSearch)
    }
}

impl<N: ?Sized, T: ?Sized> NeverRebuilt for Newtype<N, T> {}
