//! The variants of enums that derive `Facts`.

use std::fmt;
use std::marker::PhantomData;

use super::single::{joins_itself, ranked_by, single_value};
use super::text::printed_as_shown;
use crate::engine::Fallible;
use crate::fact::kind::{text, variant};
use crate::fact::{Class, Described, Fact, HasVariant, Kind, MustSearch, Shape, Spelling, Value, Variants};
use crate::ops::{Beside, Equal, Gives, Name, Unnamed, mirrored};

fn name<E: Variants>(index: usize) -> &'static str {
    E::NAMES.get(index).map_or("", |(name, _)| name)
}

impl<E: Variants> Kind<'_> for variant<E> {
    type Data = usize;

    fn show(index: &usize, out: &mut String) -> fmt::Result {
        out.push_str(name::<E>(*index));
        Ok(())
    }

    ranked_by!("variant", |index| index);

    #[inline]
    fn spelling(index: &usize) -> Option<Spelling<'_>> {
        E::NAMES.get(*index).map(|(_, hash)| Spelling::Name(*hash))
    }
}

impl<E: Variants, D> Described<D> for variant<E> {
    const SHAPE: Shape = Shape::with(Class::Variant, E::LAYOUT);
}

single_value!([E: Variants] variant<E>: Self = variant(PhantomData));
joins_itself!([E: Variants] variant<E>);
printed_as_shown!([E: Variants] variant<E>);

#[diagnostic::do_not_recommend]
impl<'a, E: Variants> Equal<'a, variant<E>> for variant<E> {
    #[inline(always)]
    fn equal(left: &usize, right: &usize, _: bool) -> Fallible<bool> {
        Ok(left == right)
    }

    #[inline(always)]
    fn counterpart<T>(
        right: &usize,
        ask: impl FnOnce(Option<&usize>) -> Result<T, MustSearch>,
    ) -> Result<T, MustSearch> {
        ask(Some(right))
    }

    mirrored!(Self, Self);
}

#[diagnostic::do_not_recommend]
impl<E: Variants> Gives<'_, String> for variant<E> {
    fn give(index: usize) -> Fallible<String> {
        Ok(name::<E>(index).to_owned())
    }
}

/// Names that are all variants of `E`.
pub trait NamesOf<E> {
    /// How many there are.
    const COUNT: usize;

    /// The variant that the name at `place` stands for.
    fn index(place: usize) -> usize;
}

impl<E: HasVariant<HASH>, const HASH: u64> NamesOf<E> for Name<HASH> {
    const COUNT: usize = 1;

    #[inline(always)]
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

    #[inline(always)]
    fn read(place: usize, _: &'a str, _: &'a T) -> Value<'a, Self> {
        Value::known(N::index(place))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, E: Variants, T> Beside<'a, Unnamed, T> for variant<E> {
    type Out = text;

    #[inline(always)]
    fn read(_: usize, written: &'a str, _: &'a T) -> Value<'a, text> {
        written.read()
    }
}

/// The variant at `index` as a value.
#[inline]
pub fn variant_value<'a, E: Variants>(index: usize) -> Value<'a, variant<E>> {
    Value::known(index)
}
