//! The results of a decision's rows. A literal result takes the kind of the Rust type that is to hold it.

use std::marker::PhantomData;

use rule_core::grid::NOT_APPLICABLE;
use rule_core::typecheck::Layout;

use super::output::{Gives, GivesResult, Quotable, given, given_literal};
use super::quoted::LiteralNames;
use super::slots::{Layers, Slot};
use crate::engine::{Cx, Fault, NodeId, RowResult, operator};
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
    /// Whether every literal is a value of this kind, even `N/A`.
    const IS_TEXT: bool = false;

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

/// The index of the variant of `T` that a literal result names, if any.
pub struct NamedVariant<T>(Option<usize>, PhantomData<T>);

/// Looks up the hash of a name. In the type of [`Slot::written`], it would make a function for each literal.
pub trait Variant<const NAME: u64>: Writable {
    /// The variant of this name.
    const NAMED: NamedVariant<Self> = NamedVariant(Self::Kind::VARIANTS.index_of(NAME), PhantomData);
}

impl<T: Writable, const NAME: u64> Variant<NAME> for T {}

/// A literal as a type: what it parses as, the variant that it would name, and whether it may be text.
pub struct Literal<Parsed, const NAME: u64, const MAY_BE_TEXT: bool>(PhantomData<Parsed>);
/// A whole number that needs this many bits beside its sign.
pub struct Bits<const IS_NEGATIVE: bool, const COUNT: u32>;
/// `0` or `1` in a table, which is a number or a boolean.
pub struct Bit;

/// A local date-time at midnight in a table, which is also a date.
pub struct Midnight;

/// `N/A` in a table.
pub struct NotApplicable;

/// `null`.
pub struct Nothing;

/// Kinds that can read the [`Literal`] `L` as a value that a `T` can hold.
pub trait Accepts<L, T> {}

/// Kinds that can read `N/A` as something that a `T` can hold: `None`, or text.
pub trait AcceptsNotApplicable<T> {}

/// Types that can hold `L`, which is a [`Literal`], [`NotApplicable`], [`Nothing`], or a pair of those.
pub trait Holds<L> {}

#[diagnostic::do_not_recommend]
impl<T: Writable<Kind: Accepts<Literal<P, NAME, MAY_BE_TEXT>, T>>, P, const NAME: u64, const MAY_BE_TEXT: bool>
    Holds<Literal<P, NAME, MAY_BE_TEXT>> for T
{
}

#[diagnostic::do_not_recommend]
impl<T: Writable<Kind: AcceptsNotApplicable<T>>> Holds<NotApplicable> for T {}

#[diagnostic::do_not_recommend]
impl<T> Holds<Nothing> for Option<T> {}

#[diagnostic::do_not_recommend]
impl<T: Holds<A> + Holds<B>, A, B> Holds<(A, B)> for T {}

impl<T, L: Layers<T>> Slot<T, L> {
    /// A result that is computed.
    #[cfg_attr(optimized, inline(always))]
    pub fn computed<'a, K: GivesResult<'a, T>>(
        self,
        cx: Cx<'_>,
        giving: &mut RowResult,
        node: NodeId,
        (value, _): (Value<'a, K>, PhantomData<T>),
    ) -> Option<L::Whole> {
        operator!(|cx, giving, node, value| giving.give_computed(cx, node, value, given::<K, T>)).map(L::wrap)
    }

    /// A result that can only be null or a quoted literal, whose index and text `find` gives.
    #[cfg_attr(optimized, inline(always))]
    pub fn chosen<S: LiteralNames>(
        self,
        cx: Cx<'_>,
        giving: &mut RowResult,
        node: NodeId,
        (value, ..): (Value<'_, text>, PhantomData<T>, S),
        find: impl FnOnce(&str) -> Option<(usize, &'static str)>,
    ) -> Option<L::Whole>
    where
        T: Quotable<S::Names>,
    {
        giving.give_computed(cx, node, value, |words, _| given_literal::<S, T>(words.as_deref(), find)).map(L::wrap)
    }

    /// A literal result.
    #[cfg_attr(optimized, inline(always))]
    pub fn written(
        self,
        cx: Cx<'_>,
        giving: &mut RowResult,
        node: NodeId,
        literal: (Written, NamedVariant<T>),
    ) -> Option<L::Whole>
    where
        T: Writable,
    {
        operator!(|cx, giving, node, literal| {
            let (cell, NamedVariant(variant, _)) = literal;
            let is_none = !T::Kind::IS_TEXT && cell.key.detail == NOT_APPLICABLE.detail;
            giving.give(
                cx,
                node,
                if is_none { Value::null() } else { Value::<T::Kind>::in_range(T::Kind::from_cell(cell, variant)) },
                #[cfg_attr(optimized, inline(always))]
                |data, _| match data {
                    Some(data) => T::Kind::give(data, Static),
                    None => T::Kind::give_null().ok_or(Fault::Null),
                },
            )
        })
        .map(L::wrap)
    }

    /// A literal result of a large table. In a trace, its text follows `field`.
    #[cfg_attr(optimized, inline(always))]
    pub fn stored(
        self,
        cx: Cx<'_>,
        giving: &mut RowResult,
        (node, field): (NodeId, &str),
        cell: Written,
    ) -> Option<L::Whole>
    where
        T: Writable,
    {
        cx.name_step(node, move || [field, cell.text].concat());
        self.written(cx, giving, node, (cell, NamedVariant(T::Kind::VARIANTS.index_of(cell.name), PhantomData)))
    }
}

impl<T, L: Layers<Option<T>>> Slot<Option<T>, L> {
    /// A result that is `null`.
    #[cfg_attr(optimized, inline(always))]
    pub fn nothing(self, cx: Cx<'_>, giving: &mut RowResult, node: NodeId) -> Option<L::Whole> {
        operator!(|cx, giving, node| giving.give(cx, node, Value::<text>::null(), |_, _| Ok(None))).map(L::wrap)
    }
}
