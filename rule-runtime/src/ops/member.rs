//! `in` and `contains`.

use std::cell::RefCell;

use super::items::Source;
use super::operand::Operand;
use super::search::SearchIndex;
use crate::engine::{Cx, NodeId, Site, operator};
use crate::fact::kind::boolean;
use crate::fact::{Data, Kind, MustSearch, Value};

/// Kinds that can hold an `R`: a list an item, a map a key, text a part.
pub trait Contains<'a, R: Kind<'a>>: Kind<'a> {
    /// The kind of what it holds.
    type Held: Kind<'a>;

    /// Whether `whole` holds `part`. A catalogue is given if this is one of many searches of the same `whole`.
    fn contains(
        site: Site<'_>,
        whole: &Self::Data,
        part: &R::Data,
        search_index: Option<&mut SearchIndex<'a, Self::Held>>,
    ) -> Value<'a, boolean>;

    /// Whether `whole` holds one of many `parts`, if that can be told without walking them. The catalogue lists them.
    #[cfg_attr(optimized, inline(always))]
    fn is_among(
        _: Site<'_>,
        _whole: &Self::Data,
        _parts: &impl Source<'a, Item = R>,
        _: Option<&mut SearchIndex<'a, R>>,
    ) -> Result<Value<'a, boolean>, MustSearch> {
        Err(MustSearch)
    }
}

/// Kinds that can be `in` an `R`.
pub trait Member<'a, R: Kind<'a>>: Kind<'a> {
    /// The kind of what an `R` holds.
    type Held: Kind<'a>;

    /// [`Contains::contains`], the other way round.
    fn is_in(
        site: Site<'_>,
        item: &Self::Data,
        whole: &R::Data,
        search_index: Option<&mut SearchIndex<'a, Self::Held>>,
    ) -> Value<'a, boolean>;
}

/// Implements `Member` for whatever a `$kind` can contain.
macro_rules! has_members {
    ([$($generics:tt)*] $kind:ty) => {
        impl<'a, K: $crate::fact::Kind<'a>, $($generics)*> $crate::ops::Member<'a, $kind> for K
        where
            $kind: $crate::ops::Contains<'a, K>,
        {
            type Held = <$kind as $crate::ops::Contains<'a, K>>::Held;

            #[cfg_attr(optimized, inline(always))]
            fn is_in(
                site: $crate::engine::Site<'_>,
                item: &K::Data,
                whole: &$crate::fact::Data<'a, $kind>,
                search_index: Option<&mut $crate::ops::SearchIndex<'a, <$kind as $crate::ops::Contains<'a, K>>::Held>>,
            ) -> $crate::fact::Value<'a, $crate::fact::kind::boolean> {
                <$kind as $crate::ops::Contains<K>>::contains(site, whole, item, search_index)
            }
        }
    };
}
pub(crate) use has_members;

/// A list and an item, in either order.
pub trait EitherIn<'a, R: Kind<'a>>: Kind<'a> {
    /// Whether the item is in the list.
    fn either_in(site: Site<'_>, left: &Self::Data, right: &R::Data) -> Value<'a, boolean>;
}

/// The catalogue of a list that the condition of a `where` searches, once for each item.
pub type Searched<'a, K> = RefCell<SearchIndex<'a, K>>;

/// Defines a method that searches a list, and its twin for a list that every pass of a loop searches.
macro_rules! searches {
    ($($(#[$doc:meta])* $trait:ident: $method:ident, $again:ident;)+) => {$(
        $(#[$doc])*
        #[cfg_attr(optimized, inline(always))]
        pub fn $method<'a, L: $trait<'a, R::Kind>, R: Operand<'a, L>>(
            self,
            node: NodeId,
            operands: (Value<'a, L>, R),
        ) -> Value<'a, boolean> {
            operator!(|cx = self, node, operands| cx.search(
                node,
                operands,
                #[cfg_attr(optimized, inline(always))]
                |site, left, right| L::$method(site, left, right, None),
            ))
        }

        $(#[$doc])*
        /// The list is the same on every pass of a loop.
        #[cfg_attr(optimized, inline(always))]
        pub fn $again<'a, L: $trait<'a, R::Kind, Held = O>, R: Operand<'a, L>, O: Kind<'a>>(
            self,
            (node, searched): (NodeId, &Searched<'a, O>),
            operands: (Value<'a, L>, R),
        ) -> Value<'a, boolean> {
            operator!(|cx = self, node, searched, operands| cx.search(
                node,
                operands,
                #[cfg_attr(optimized, inline(always))]
                |site, left, right| L::$method(site, left, right, searched.try_borrow_mut().ok().as_deref_mut()),
            ))
        }
    )+};
}

impl<'c> Cx<'c> {
    /// Runs and traces a test that reads further values, such as the items of a list.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn search<'a, L: Kind<'a>, R: Operand<'a, L>>(
        self,
        node: NodeId,
        (left, right): (Value<'a, L>, R),
        holds: impl FnOnce(Site<'c>, &L::Data, &Data<'a, R::Kind>) -> Value<'a, boolean>,
    ) -> Value<'a, boolean> {
        let right = right.value();
        let result = self.explore(node, &left, &right, holds);
        self.conclude(node, result, (left, right))
    }

    searches! {
        /// `in`.
        Member: is_in, is_in_again;
        /// `contains`.
        Contains: contains, contains_again;
    }

    /// An empty catalogue, for a list that a loop searches.
    #[cfg_attr(optimized, inline(always))]
    pub fn searched<'a, K: Kind<'a>>(self) -> Searched<'a, K> {
        RefCell::default()
    }

    /// `eitherIn(a, b)`.
    #[inline]
    pub fn either_in<'a, L: EitherIn<'a, R::Kind>, R: Operand<'a, L>>(
        self,
        node: NodeId,
        operands: (Value<'a, L>, R),
    ) -> Value<'a, boolean> {
        self.search(node, operands, L::either_in)
    }
}
