//! A choice between two lists of different Rust types, as in `tags ?? []`.

use std::fmt;
use std::marker::PhantomData;

use crate::engine::{Cx, Fallible, Walk};
use crate::fact::kind::{boolean, list};
use crate::fact::{Data, Kind, MustSearch, Value};
use crate::ops::{Join, Place, Source, Visit};

/// The list that was chosen, or a place in it.
#[derive(Clone, Copy)]
pub enum Either<A, B> {
    /// The first alternative.
    Left(A),
    /// The second alternative.
    Right(B),
}

macro_rules! either {
    ($choice:expr, |$chosen:ident| $body:expr) => {
        match $choice {
            Either::Left($chosen) => $body,
            Either::Right($chosen) => $body,
        }
    };
}

impl<A: Place, B: Place> Place for Either<A, B> {
    fn name(self, path: &str) -> String {
        either!(self, |place| place.name(path))
    }

    fn stored_at(self, path: &str) -> String {
        either!(self, |place| place.stored_at(path))
    }
}

impl<'a, A: Source<'a>, B: Source<'a, Item = A::Item>> Source<'a> for Either<A, B> {
    type Item = A::Item;
    type Place = Either<A::Place, B::Place>;
    const IS_COMPUTED: bool = A::IS_COMPUTED || B::IS_COMPUTED;
    const IS_HASHED: bool = A::IS_HASHED || B::IS_HASHED;
    const HAS_LOOK_UP: bool = A::HAS_LOOK_UP || B::HAS_LOOK_UP;

    #[inline]
    fn each<'c>(&self, walk: &mut Walk<'c>, mut visit: impl Visit<'a, 'c, Self::Place, A::Item>) -> bool {
        match self {
            Self::Left(source) => source.each(walk, |walk, place, item| visit(walk, Either::Left(place), item)),
            Self::Right(source) => source.each(walk, |walk, place, item| visit(walk, Either::Right(place), item)),
        }
    }

    #[inline]
    fn length(&self) -> Option<usize> {
        either!(self, |source| source.length())
    }

    #[inline]
    fn nth(&self, index: usize) -> Result<Value<'a, A::Item>, MustSearch> {
        either!(self, |source| source.nth(index))
    }

    #[inline]
    fn has(
        &self,
        key: Option<&Data<'a, A::Item>>,
        is_wanted: impl FnOnce(&Data<'a, A::Item>) -> bool,
    ) -> Result<Value<'a, boolean>, MustSearch> {
        either!(self, |source| source.has(key, is_wanted))
    }
}

/// The kind of a list that is about to be joined with a list of another Rust type. Compile errors print this name.
#[allow(non_camel_case_types)]
pub struct other_list<S>(PhantomData<S>);

impl<'a, S: Source<'a>> Kind<'a> for other_list<S> {
    type Data = S;

    fn show(source: &S, out: &mut String) -> fmt::Result {
        list::<S>::show(source, out)
    }
}

macro_rules! joins {
    ($($left:ident, $right:ident;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, A: Source<'a>, B: Source<'a, Item = A::Item>> Join<'a, $right<B>> for $left<A> {
            type Out = list<Either<A, B>>;

            #[cfg_attr(optimized, inline(always))]
            fn left(source: A) -> Fallible<Either<A, B>> {
                Ok(Either::Left(source))
            }

            #[cfg_attr(optimized, inline(always))]
            fn right(source: B) -> Fallible<Either<A, B>> {
                Ok(Either::Right(source))
            }
        }
    )+};
}

joins! {
    list, other_list;
    other_list, list;
}

impl Cx<'_> {
    /// Wraps a list that the rule builds, so that it can be an alternative to another list.
    #[cfg_attr(optimized, inline(always))]
    pub fn other_list<'a, S: Source<'a>>(self, items: Value<'a, list<S>>) -> Value<'a, other_list<S>> {
        items.converted(Some)
    }
}
