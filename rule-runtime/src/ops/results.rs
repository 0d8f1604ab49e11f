//! The results of a decision's rows. One that is written out takes the kind of the Rust type that is to hold it.

use std::marker::PhantomData;

use rule_core::typecheck::Layout;

use super::output::{Gives, Quotable, given, given_literal};
use super::quoted::Spelt;
use crate::engine::{Cx, Fault, Giving, NodeId};
use crate::fact::kind::text;
use crate::fact::{Fact, Kind, Value};
use crate::lookup::Written;

/// In the place of a lender, says that a value is borrowed from the program's own text.
#[derive(Clone, Copy)]
pub struct Static;

/// Kinds that a result can be written out in.
pub trait FromCell: Kind<'static> {
    /// The variants, if it has any.
    const VARIANTS: &'static Layout = &Layout::EMPTY;

    /// The value, where `variant` is the place among those of the one that it names.
    fn from_cell(cell: Written, variant: Option<usize>) -> Option<Self::Data>;
}

/// Types that can hold a result that is written out.
pub trait Writable: Sized {
    /// What rules see it as.
    type Kind: FromCell + Gives<'static, Self, Static>;
}

#[diagnostic::do_not_recommend]
impl<T: Fact<'static, Kind: FromCell + Gives<'static, T, Static>>> Writable for T {
    type Kind = T::Kind;
}

/// A literal as a type: what it parses as, the variant that it would name, and whether it may be text.
pub struct Literal<Parsed, const NAME: u64, const MAY_BE_TEXT: bool>(PhantomData<Parsed>);
/// A whole number that needs this many bits beside its sign.
pub struct Bits<const IS_NEGATIVE: bool, const COUNT: u32>;
/// `null`.
pub struct Nothing;

/// Kinds in which the [`Literal`] `L` has an equal that a `T` can hold.
pub trait Accepts<L, T> {}

/// Types that can hold `L`, which is a [`Literal`], [`Nothing`], or a pair of those.
pub trait Holds<L> {}

#[diagnostic::do_not_recommend]
impl<T: Writable<Kind: Accepts<Literal<P, NAME, MAY_BE_TEXT>, T>>, P, const NAME: u64, const MAY_BE_TEXT: bool>
    Holds<Literal<P, NAME, MAY_BE_TEXT>> for T
{
}

#[diagnostic::do_not_recommend]
impl<T> Holds<Nothing> for Option<T> {}

#[diagnostic::do_not_recommend]
impl<T: Holds<A> + Holds<B>, A, B> Holds<(A, B)> for T {}

/// Stands for the type of a result, or of one field of it. After a mistake it has no type, and raises no second error.
pub struct Slot<T>(PhantomData<T>);

impl<T> Clone for Slot<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Slot<T> {}

impl<T> Slot<T> {
    /// The same value, which tells the compiler what `T` is.
    #[cfg_attr(optimized, inline(always))]
    pub fn fill(self, value: T) -> T {
        value
    }

    /// The type.
    #[cfg_attr(optimized, inline(always))]
    pub fn wanted(self) -> PhantomData<T> {
        PhantomData
    }

    /// A result that is computed.
    #[cfg_attr(optimized, inline(always))]
    pub fn computed<'a, K: Gives<'a, T>>(
        self,
        giving: &mut Giving<'_>,
        node: NodeId,
        (value, _): (Value<'a, K>, PhantomData<T>),
    ) -> Option<T> {
        giving.give_computed(node, value, given::<K, T>)
    }

    /// A result that can only come to null or to one of the literals, which `find` tells apart.
    #[cfg_attr(optimized, inline(always))]
    pub fn chosen<S: Spelt>(
        self,
        giving: &mut Giving<'_>,
        node: NodeId,
        (value, ..): (Value<'_, text>, PhantomData<T>, S),
        find: impl FnOnce(&str) -> Option<(usize, &'static str)>,
    ) -> Option<T>
    where
        T: Quotable<S::Names>,
    {
        giving.give_computed(node, value, |words| given_literal::<S, T>(words.as_deref(), find))
    }

    /// A result that is written out, and that would name the variant `NAME`.
    #[cfg_attr(optimized, inline(always))]
    pub fn written<const NAME: u64>(self, giving: &mut Giving<'_>, node: NodeId, cell: Written) -> Option<T>
    where
        T: Writable,
    {
        self.literal(giving, node, cell, const { T::Kind::VARIANTS.place_of(NAME) })
    }

    /// The same in a large table, where `field` starts the text of its step.
    #[cfg_attr(optimized, inline(always))]
    pub fn stored(self, giving: &mut Giving<'_>, (node, field): (NodeId, &str), cell: Written) -> Option<T>
    where
        T: Writable,
    {
        giving.call(node, || [field, cell.text].concat());
        self.literal(giving, node, cell, T::Kind::VARIANTS.place_of(cell.name))
    }

    #[cfg_attr(optimized, inline(always))]
    fn literal(self, giving: &mut Giving<'_>, node: NodeId, cell: Written, variant: Option<usize>) -> Option<T>
    where
        T: Writable,
    {
        let value = Value::<T::Kind>::in_range(T::Kind::from_cell(cell, variant));
        giving.give(
            node,
            value,
            #[cfg_attr(optimized, inline(always))]
            |data| T::Kind::give(data.ok_or(Fault::Null)?, Static),
        )
    }
}

impl<T> Slot<Option<T>> {
    /// A result that is `null`.
    #[cfg_attr(optimized, inline(always))]
    pub fn nothing(self, giving: &mut Giving<'_>, node: NodeId) -> Option<Option<T>> {
        giving.give(node, Value::<text>::null(), |_| Ok(None))
    }
}

impl Cx<'_> {
    /// Stands for the type of a result.
    #[cfg_attr(optimized, inline(always))]
    pub fn result_slot<T>(self) -> Slot<T> {
        Slot(PhantomData)
    }
}
