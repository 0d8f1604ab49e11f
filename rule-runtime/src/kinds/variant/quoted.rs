//! Quoted literals that name variants.

use std::marker::PhantomData;

use crate::fact::kind::{text, variant};
use crate::fact::{Fact, HasVariant, Value, Variants};
use crate::ops::{Beside, Indexes, LookedUpNames, Name, NoNames, Quotable};

/// Names that are all variants of `E`.
pub trait NamesOf<E> {
    /// The number of names.
    const COUNT: usize;

    /// The index in `E` of the variant that the name at `position` stands for.
    fn index(position: usize) -> usize;
}

impl<E: HasVariant<HASH>, const HASH: u64> NamesOf<E> for Name<HASH> {
    const COUNT: usize = 1;

    #[cfg_attr(optimized, inline(always))]
    fn index(_: usize) -> usize {
        E::INDEX
    }
}

impl<E> NamesOf<E> for LookedUpNames {
    const COUNT: usize = 0;

    fn index(position: usize) -> usize {
        position
    }
}

impl<E, A: NamesOf<E>, B: NamesOf<E>> NamesOf<E> for (A, B) {
    const COUNT: usize = A::COUNT + B::COUNT;

    #[inline]
    fn index(position: usize) -> usize {
        if position < A::COUNT { A::index(position) } else { B::index(position - A::COUNT) }
    }
}

#[diagnostic::do_not_recommend]
impl<'a, E: Variants, N: NamesOf<E>, T: ?Sized> Beside<'a, (N,), T> for variant<E> {
    type Out = Self;

    const INDEXES: Indexes<Self> = Indexes(N::index, PhantomData);

    #[cfg_attr(optimized, inline(always))]
    fn read(indexes: fn(usize) -> usize, position: usize, _: &'a str, _: &'a T) -> Value<'a, Self> {
        Value::known(indexes(position))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, E: Variants, T: ?Sized> Beside<'a, NoNames, T> for variant<E> {
    type Out = text;

    #[cfg_attr(optimized, inline(always))]
    fn read(_: fn(usize) -> usize, _: usize, written: &'a str, _: &'a T) -> Value<'a, text> {
        written.read()
    }
}

#[diagnostic::do_not_recommend]
impl<E: Variants, N: NamesOf<E>> Quotable<N> for E {
    #[cfg_attr(optimized, inline(always))]
    fn from_literal(position: usize, _: &'static str) -> Option<E> {
        E::at(N::index(position))
    }
}
