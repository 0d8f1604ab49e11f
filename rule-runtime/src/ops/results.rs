//! The results of a decision's rows. A literal result takes the kind of the Rust type that is to hold it.

use std::marker::PhantomData;

use rule_core::typecheck::Layout;

use super::output::{Gives, Quotable, given, given_literal};
use super::quoted::LiteralNames;
use crate::engine::{Cx, Fault, NodeId, RowResult};
use crate::fact::kind::text;
use crate::fact::{Fact, Kind, Value};
use crate::lookup::Written;

/// The `Lender` of [`Gives`] for a value that is borrowed from a literal in the program.
#[derive(Clone, Copy)]
pub struct Static;

/// Kinds that a literal result can have.
pub trait FromCell: Kind<'static> {
    /// The variants, if it has any.
    const VARIANTS: &'static Layout = &Layout::EMPTY;

    /// The literal's value. `variant` is the index in `VARIANTS` of the variant that it names.
    fn from_cell(cell: Written, variant: Option<usize>) -> Option<Self::Data>;
}

/// Types that can hold a literal result.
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

/// Kinds that can read the [`Literal`] `L` as a value that a `T` can hold.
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

/// Stands for the type of a result or of one of its fields. After a compile error it has no type, so no more follow.
pub struct Slot<T>(PhantomData<T>);

impl<T> Clone for Slot<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Slot<T> {}

impl<T> Slot<T> {
    /// Returns `value`, which tells the compiler what `T` is.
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
        giving: &mut RowResult<'_>,
        node: NodeId,
        (value, _): (Value<'a, K>, PhantomData<T>),
    ) -> Option<T> {
        giving.give_computed(node, value, given::<K, T>)
    }

    /// A result that can only be null or a quoted literal, whose index and text `find` gives.
    #[cfg_attr(optimized, inline(always))]
    pub fn chosen<S: LiteralNames>(
        self,
        giving: &mut RowResult<'_>,
        node: NodeId,
        (value, ..): (Value<'_, text>, PhantomData<T>, S),
        find: impl FnOnce(&str) -> Option<(usize, &'static str)>,
    ) -> Option<T>
    where
        T: Quotable<S::Names>,
    {
        giving.give_computed(node, value, |words| given_literal::<S, T>(words.as_deref(), find))
    }

    /// A literal result. `NAME` is its hash as the name of a variant.
    #[cfg_attr(optimized, inline(always))]
    pub fn written<const NAME: u64>(self, giving: &mut RowResult<'_>, node: NodeId, cell: Written) -> Option<T>
    where
        T: Writable,
    {
        self.literal(giving, node, cell, const { T::Kind::VARIANTS.index_of(NAME) })
    }

    /// A literal result of a large table. In a trace, its text follows `field`.
    #[cfg_attr(optimized, inline(always))]
    pub fn stored(self, giving: &mut RowResult<'_>, (node, field): (NodeId, &str), cell: Written) -> Option<T>
    where
        T: Writable,
    {
        giving.call(node, || [field, cell.text].concat());
        self.literal(giving, node, cell, T::Kind::VARIANTS.index_of(cell.name))
    }

    #[cfg_attr(optimized, inline(always))]
    fn literal(self, giving: &mut RowResult<'_>, node: NodeId, cell: Written, variant: Option<usize>) -> Option<T>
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
    pub fn nothing(self, giving: &mut RowResult<'_>, node: NodeId) -> Option<Option<T>> {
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
