//! Turning an argument of `{X}(a, b)` into a subject of the inner program.

use std::borrow::Borrow;
use std::marker::PhantomData;

use crate::engine::{Carried, Cx, Fallible, NodeId};
use crate::fact::kind::record;
use crate::fact::{Fact, Kind, Value, Wraps};

/// Kinds that can be a subject of the type `T`. `Via` is for the compiler to infer: it has what a newtype wraps.
pub trait Passes<'a, T: ?Sized, Via = ()>: Kind<'a> {
    /// What holds the subject while the inner program runs.
    type Held: Borrow<T>;

    /// Converts a value that is not null.
    fn pass(data: Self::Data) -> Fallible<Self::Held>;
}

/// Implements `Passes` for a kind whose data borrows as the subject.
macro_rules! passes {
    ([$($generics:tt)*] $kind:ty => $type:ty $(where $($bound:tt)+)?) => {
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> $crate::ops::Passes<'a, $type> for $kind $(where $($bound)+)? {
            type Held = Self::Data;

            #[cfg_attr(optimized, inline(always))]
            fn pass(data: Self::Data) -> $crate::engine::Fallible<Self::Data> {
                Ok(data)
            }
        }
    };
}
pub(crate) use passes;

/// A value is read as what its newtype wraps, so it is wrapped again. It is only lent, so this asks no permission.
///
/// It goes through one newtype only: a recursive impl overflows while the compiler has yet to infer the subject.
#[diagnostic::do_not_recommend]
impl<'a, N: Wraps<T>, K: Passes<'a, T, Held = T>, T> Passes<'a, N, (T,)> for K {
    type Held = N;

    #[cfg_attr(optimized, inline(always))]
    fn pass(data: K::Data) -> Fallible<N> {
        <K as Passes<'a, T>>::pass(data).map(N::wrap)
    }
}

impl Cx<'_> {
    /// An argument of the application `node`, as a subject of the type `T`.
    #[cfg_attr(optimized, inline(always))]
    pub fn passed<'a, K: Passes<'a, T, Via, Held = H>, T: ?Sized, Via, H, Subjects>(
        self,
        node: NodeId,
        (value, ..): (Value<'a, K>, PhantomData<T>, Subjects),
    ) -> Carried<H> {
        self.carry(
            node,
            value,
            #[cfg_attr(optimized, inline(always))]
            |data| <K as Passes<'a, T, Via>>::pass(data),
        )
    }
}

/// A subject of the outer program, and the type that the inner one wants for it.
///
/// Of the three `value` methods, the compiler takes the first that applies.
pub struct WholeSubject<'a, T: ?Sized, Wanted: ?Sized>(pub &'a T, pub PhantomData<Wanted>);

impl<'a, T> WholeSubject<'a, T, T> {
    /// A subject of the wanted type is handed on as it is, whatever rules read it as.
    #[cfg_attr(optimized, inline(always))]
    pub fn value(self) -> Value<'a, record<T>> {
        Value::known(self.0)
    }
}

/// See [`WholeSubject`].
pub trait OtherSubject<'a> {
    /// The kind of the value.
    type Kind: Kind<'a>;

    /// The value.
    fn value(self) -> Value<'a, Self::Kind>;
}

impl<'a, T: Fact<'a> + ?Sized, Wanted: ?Sized> OtherSubject<'a> for WholeSubject<'a, T, Wanted> {
    type Kind = T::Kind;

    #[cfg_attr(optimized, inline(always))]
    fn value(self) -> Value<'a, T::Kind> {
        self.0.read()
    }
}

/// A subject that rules cannot read is of no use to a program that wants another type. This only names it in the error.
impl<'a, T, Wanted: ?Sized> OtherSubject<'a> for &WholeSubject<'a, T, Wanted> {
    type Kind = record<T>;

    fn value(self) -> Value<'a, record<T>> {
        Value::known(self.0)
    }
}
