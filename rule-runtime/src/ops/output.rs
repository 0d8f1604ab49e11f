//! Turning a value into a Rust type: the result of a formula, or an argument of the user's function.

use std::marker::PhantomData;

use super::quoted::LiteralNames;
use crate::engine::{Answer, Call, Cx, Fallible, Fault, Giving, NodeId};
use crate::fact::kind::text;
use crate::fact::{Inspected, Kind, Store, Value};

/// Kinds that can become a `T`. For a result `Lender` is a [`Giving`]. For an argument it is the `&Store`, and then
/// `T` may be a reference.
pub trait Gives<'a, T, Lender = ()>: Kind<'a> {
    /// Converts a value that is not null.
    fn give(data: Self::Data, lender: Lender) -> Fallible<T>;

    /// What null becomes, if anything.
    #[inline]
    fn give_null() -> Option<T> {
        None
    }
}

/// Kinds that can become a result of the type `T`.
pub trait GivesResult<'a, T>: for<'g> Gives<'a, T, Giving<'g>> {}

impl<'a, K: for<'g> Gives<'a, T, Giving<'g>>, T> GivesResult<'a, T> for K {}

/// Implements `Gives` by value, and `Passes` alike.
macro_rules! gives {
    ($([$($generics:tt)*] $kind:ty => $type:ty, |$data:ident| $convert:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, Lender, $($generics)*> $crate::ops::Gives<'a, $type, Lender> for $kind {
            #[inline]
            fn give($data: Self::Data, _: Lender) -> $crate::engine::Fallible<$type> {
                $convert
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> $crate::ops::Passes<'a, $type> for $kind {
            type Held = $type;

            #[inline]
            fn pass(data: Self::Data) -> $crate::engine::Fallible<$type> {
                <Self as $crate::ops::Gives<'a, $type>>::give(data, ())
            }
        }
    )+};
}
pub(crate) use gives;

/// Implements `Gives` for an argument that is a reference. `$borrow` gives an `Option` of that reference.
macro_rules! lends {
    ([$($generics:tt)*] $kind:ty => $type:ty, |$data:ident, $store:pat_param| $borrow:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> $crate::ops::Gives<'a, &'a $type, &'a $crate::fact::Store> for $kind {
            #[cfg_attr(optimized, inline(always))]
            fn give($data: Self::Data, $store: &'a $crate::fact::Store) -> $crate::engine::Fallible<&'a $type> {
                $borrow.ok_or($crate::engine::Fault::Null)
            }
        }
    };
}
pub(crate) use lends;

#[diagnostic::do_not_recommend]
impl<'a, K: Gives<'a, T, Lender>, T, Lender> Gives<'a, Option<T>, Lender> for K {
    #[inline]
    fn give(data: K::Data, lender: Lender) -> Fallible<Option<T>> {
        K::give(data, lender).map(Some)
    }

    #[inline]
    fn give_null() -> Option<Option<T>> {
        Some(None)
    }
}

/// Types that a formula can give if each of its branches is a quoted literal. `N` holds the literals' names.
pub trait Quotable<N>: Sized {
    /// What null becomes, if anything.
    const NULL: Option<Self> = None;

    /// The value of the literal with this index.
    fn from_literal(index: usize, written: &'static str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<N, T: Quotable<N>> Quotable<N> for Option<T> {
    const NULL: Option<Self> = Some(None);

    #[cfg_attr(optimized, inline(always))]
    fn from_literal(index: usize, written: &'static str) -> Option<Self> {
        T::from_literal(index, written).map(Some)
    }
}

/// A value as a `T`, where `None` is null.
#[cfg_attr(optimized, inline(always))]
pub(super) fn given<'a, K: GivesResult<'a, T>, T>(data: Option<K::Data>, giving: Giving<'_>) -> Fallible<T> {
    match data {
        Some(data) => K::give(data, giving),
        None => K::give_null().ok_or(Fault::Null),
    }
}

/// One of the quoted literals `S` as a `T`. `find` gives a literal's index and text.
#[cfg_attr(optimized, inline(always))]
pub(super) fn given_literal<S: LiteralNames, T: Quotable<S::Names>>(
    words: Option<&str>,
    find: impl FnOnce(&str) -> Option<(usize, &'static str)>,
) -> Fallible<T> {
    match words {
        Some(words) => find(words).and_then(|(index, written)| T::from_literal(index, written)),
        None => T::NULL,
    }
    .ok_or(Fault::Null)
}

impl Cx<'_> {
    /// The result of a formula.
    #[cfg_attr(optimized, inline(always))]
    pub fn give<'a, K: GivesResult<'a, T>, T>(
        self,
        node: NodeId,
        (value, _): (Value<'a, K>, PhantomData<T>),
    ) -> Answer<T> {
        self.answer(node, value, given::<K, T>)
    }

    /// The result of a formula that can only give null or a quoted literal, whose index and text `find` gives.
    #[cfg_attr(optimized, inline(always))]
    pub fn give_literal<S: LiteralNames, T: Quotable<S::Names>>(
        self,
        node: NodeId,
        (value, ..): (Value<'_, text>, PhantomData<T>, S),
        find: impl FnOnce(&str) -> Option<(usize, &'static str)>,
    ) -> Answer<T> {
        self.answer(
            node,
            value,
            #[cfg_attr(optimized, inline(always))]
            |words, _| given_literal::<S, T>(words.as_deref(), find),
        )
    }
}

impl Call<'_> {
    /// Converts the next argument, or gives `None` if the call is to be skipped. `parameter` describes the type `T`.
    #[cfg_attr(optimized, inline(always))]
    pub fn argument<'a, K: Gives<'a, T, &'a Store>, T>(
        &mut self,
        (value, _): (Value<'a, K>, PhantomData<T>),
        parameter: Inspected,
        store: &'a Store,
    ) -> Option<T> {
        self.pass(
            value,
            parameter.has_redacted(),
            K::give_null(),
            #[cfg_attr(optimized, inline(always))]
            |data| K::give(data, store),
        )
    }
}
