//! Stand-ins for the type of a result, or of a part of it, which the macro cannot name.
//!
//! A rule computes what a newtype wraps. So the slot of a newtype is opened, if the code around the rule could build
//! one, and then wraps whatever it is given.

use std::marker::PhantomData;

use crate::engine::{Answer, Cx, Fault, NodeId, RowResult};
use crate::fact::kind::boolean;
use crate::fact::{Permitted, Value, Variants, Wrapper, Wraps};

/// Stands for the type `T` inside the newtypes `L`. After a compile error it has no type, so no more errors follow.
pub struct Slot<T, L = ()>(PhantomData<(T, L)>);

impl<T, L> Clone for Slot<T, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, L> Copy for Slot<T, L> {}

/// The newtypes around a `T`: `()` for none, or else the innermost and the others.
pub trait Layers<T> {
    /// The outermost type.
    type Whole;

    /// Puts `content` in them all.
    fn wrap(content: T) -> Self::Whole;
}

impl<T> Layers<T> for () {
    type Whole = T;

    #[cfg_attr(optimized, inline(always))]
    fn wrap(content: T) -> T {
        content
    }
}

impl<T, N: Wraps<T>, Others: Layers<N>> Layers<T> for (N, Others) {
    type Whole = Others::Whole;

    #[cfg_attr(optimized, inline(always))]
    fn wrap(content: T) -> Self::Whole {
        Others::wrap(N::wrap(content))
    }
}

/// The constructor of a type that is no newtype, and its permit.
pub struct NoNewtype;

impl NoNewtype {
    /// Itself.
    #[cfg_attr(optimized, inline(always))]
    pub fn permit(self) -> Self {
        self
    }
}

/// The permit for a newtype that cannot be built here. As the layers of a slot, it wraps nothing.
pub struct Forbidden;

/// Where the `permit` of a newtype's constructor is private, the compiler passes over it and finds this one.
pub trait Private: Sized {
    /// The refusal.
    fn permit(self) -> Forbidden {
        Forbidden
    }
}

impl<T> Private for T {}

/// What a permit makes of a `Slot<T, L>`. `Content` is for the compiler to infer.
pub trait Opens<T, L, Content> {
    /// The type inside.
    type Inside;
    /// The layers around that.
    type Layers;
}

impl<T, L> Opens<T, L, ()> for NoNewtype {
    type Inside = T;
    type Layers = L;
}

impl<T: Wraps<Content>, L, Content> Opens<T, L, Content> for Permitted {
    type Inside = Content;
    type Layers = (T, L);
}

impl<T, L> Opens<T, L, ()> for Forbidden {
    type Inside = T;
    type Layers = Self;
}

/// The methods of a slot whose type is no newtype, and no `Option`. Inherent methods win over them.
pub trait Unwrapped<T>: Sized {
    /// See [`Wrapper::Constructor`].
    #[cfg_attr(optimized, inline(always))]
    fn constructor(self) -> NoNewtype {
        NoNewtype
    }

    /// What null becomes: nothing.
    #[cfg_attr(optimized, inline(always))]
    fn null(self) -> Option<T> {
        None
    }
}

impl<T, L> Unwrapped<T> for Slot<T, L> {}

impl<T: Wrapper, L> Slot<T, L> {
    /// See [`Wrapper::Constructor`].
    #[cfg_attr(optimized, inline(always))]
    pub fn constructor(self) -> T::Constructor {
        T::CONSTRUCTOR
    }
}

impl<T> Slot<Option<T>> {
    /// What null becomes.
    #[cfg_attr(optimized, inline(always))]
    pub fn null(self) -> Option<Option<T>> {
        Some(None)
    }
}

impl<T, L> Slot<T, L> {
    /// The slot of what a newtype wraps, or this one if `T` is none.
    #[cfg_attr(optimized, inline(always))]
    pub fn opened<P: Opens<T, L, Content>, Content>(self, _permit: P) -> Slot<P::Inside, P::Layers> {
        Slot(PhantomData)
    }

    /// The type.
    #[cfg_attr(optimized, inline(always))]
    pub fn wanted(self) -> PhantomData<T> {
        PhantomData
    }
}

impl<T, L: Layers<T>> Slot<T, L> {
    /// A struct, a variant or a `Vec` as the result.
    #[cfg_attr(optimized, inline(always))]
    pub fn built<V, Via>(self, (value, _): (V, PhantomData<T>)) -> L::Whole
    where
        T: BuiltFrom<V, Via>,
    {
        L::wrap(T::built_from(value))
    }

    /// The answer of a formula, in its newtypes.
    #[cfg_attr(optimized, inline(always))]
    pub fn wrapped(self, answer: Answer<T>) -> Answer<L::Whole> {
        answer.map(L::wrap)
    }
}

/// Types that a struct, a variant or a `Vec` of the type `V` can become. `Via` is for the compiler to infer.
pub trait BuiltFrom<V, Via> {
    /// Converts it.
    fn built_from(value: V) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T> BuiltFrom<T, ()> for T {
    #[cfg_attr(optimized, inline(always))]
    fn built_from(value: T) -> T {
        value
    }
}

#[diagnostic::do_not_recommend]
impl<T: BuiltFrom<V, Via>, V, Via> BuiltFrom<V, Option<Via>> for Option<T> {
    #[cfg_attr(optimized, inline(always))]
    fn built_from(value: V) -> Self {
        Some(T::built_from(value))
    }
}

#[diagnostic::do_not_recommend]
impl<E: Variants> BuiltFrom<E, String> for String {
    fn built_from(variant: E) -> Self {
        E::NAMES.get(variant.index()).map_or("", |(name, _)| name).into()
    }
}

impl<T> Slot<T> {
    /// The slot of a `T`.
    pub const NEW: Self = Self(PhantomData);

    /// Returns `value`, which tells the compiler what `T` is.
    #[cfg_attr(optimized, inline(always))]
    pub fn fill(self, value: T) -> T {
        value
    }

    /// Like [`Slot::fill`], for the items of a list.
    #[cfg_attr(optimized, inline(always))]
    pub fn fill_each(self, items: Vec<T>) -> Vec<T> {
        items
    }

    /// The items of a list, unless one has failed.
    #[cfg_attr(optimized, inline(always))]
    pub fn each<const N: usize>(self, items: [Option<T>; N]) -> Option<Vec<T>> {
        items.into_iter().collect()
    }

    /// The result of an `if` whose `condition` is unknown. `null` is what null becomes.
    #[cfg_attr(optimized, inline(always))]
    pub fn undecided(
        self,
        cx: Cx<'_>,
        giving: &mut RowResult,
        node: NodeId,
        condition: Value<'_, boolean>,
        null: Option<T>,
    ) -> Option<T> {
        giving.give_computed(cx, node, condition, |_, _| null.ok_or(Fault::Null))
    }
}

impl Cx<'_> {
    /// No handle, for code that is there only for its types.
    pub fn never() -> Option<Self> {
        None
    }

    /// A slot, which has no type if the type check has failed.
    #[cfg_attr(optimized, inline(always))]
    pub fn result_slot<T>(self) -> Slot<T> {
        Slot::NEW
    }
}
