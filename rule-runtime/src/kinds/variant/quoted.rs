//! Quoted literals that name variants.

use crate::fact::kind::{text, variant};
use crate::fact::{Fact, HasVariant, Value, Variants};
use crate::ops::{Beside, Name, Quotable, Unnamed};

/// Names that are all variants of `E`.
pub trait NamesOf<E> {
    /// How many there are.
    const COUNT: usize;

    /// The variant that the name at `place` stands for.
    fn index(place: usize) -> usize;
}

impl<E: HasVariant<HASH>, const HASH: u64> NamesOf<E> for Name<HASH> {
    const COUNT: usize = 1;

    #[cfg_attr(optimized, inline(always))]
    fn index(_: usize) -> usize {
        E::INDEX
    }
}

impl<E, A: NamesOf<E>, B: NamesOf<E>> NamesOf<E> for (A, B) {
    const COUNT: usize = A::COUNT + B::COUNT;

    #[inline]
    fn index(place: usize) -> usize {
        if place < A::COUNT { A::index(place) } else { B::index(place - A::COUNT) }
    }
}

#[diagnostic::do_not_recommend]
impl<'a, E: Variants, N: NamesOf<E>, T> Beside<'a, (N,), T> for variant<E> {
    type Out = Self;

    #[cfg_attr(optimized, inline(always))]
    fn read(place: usize, _: &'a str, _: &'a T) -> Value<'a, Self> {
        Value::known(N::index(place))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, E: Variants, T> Beside<'a, Unnamed, T> for variant<E> {
    type Out = text;

    #[cfg_attr(optimized, inline(always))]
    fn read(_: usize, written: &'a str, _: &'a T) -> Value<'a, text> {
        written.read()
    }
}

#[diagnostic::do_not_recommend]
impl<E: Variants, N: NamesOf<E>> Quotable<N> for E {
    #[cfg_attr(optimized, inline(always))]
    fn from_literal(place: usize, _: &'static str) -> Option<E> {
        E::at(N::index(place))
    }
}
