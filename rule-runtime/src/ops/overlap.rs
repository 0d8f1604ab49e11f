//! `contains any of` and `contains all of`.

use super::items::{Items, Source};
use super::member::{Contains, Searched};
use super::operand::Operand;
use super::search::SearchIndex;
use crate::engine::{Cx, NodeId, Site};
use crate::fact::kind::boolean;
use crate::fact::{Kind, Value};

/// The side that is the same on every pass of a loop, with its catalogue.
pub enum Fixed<'s, 'a, H: Kind<'a>, P: Kind<'a>> {
    Neither,
    Whole(&'s Searched<'a, H>),
    Parts(&'s Searched<'a, P>),
}

/// Kinds that can hold some or all of the items of an `R`.
pub trait Overlap<'a, R: Kind<'a>>: Kind<'a> {
    /// The kind of what it holds.
    type Held: Kind<'a>;
    /// The kind of an `R`'s items.
    type Part: Kind<'a>;

    /// Whether `whole` holds any of `parts`, or with `every` all of them.
    fn overlap(
        site: Site<'_>,
        whole: &Self::Data,
        parts: &R::Data,
        every: bool,
        fixed: Fixed<'_, 'a, Self::Held, Self::Part>,
    ) -> Value<'a, boolean>;
}

impl<'a, K, R, P> Overlap<'a, R> for K
where
    K: Contains<'a, P>,
    R: Items<'a, Source: Source<'a, Item = P>>,
    P: Kind<'a>,
{
    type Held = K::Held;
    type Part = P;

    #[inline]
    fn overlap(
        site: Site<'_>,
        whole: &K::Data,
        parts: &R::Data,
        every: bool,
        fixed: Fixed<'_, 'a, K::Held, P>,
    ) -> Value<'a, boolean> {
        let (mut of_whole, mut of_parts) = match fixed {
            Fixed::Neither => (None, None),
            Fixed::Whole(searched) => (searched.try_borrow_mut().ok(), None),
            Fixed::Parts(searched) => (None, searched.try_borrow_mut().ok()),
        };
        site.then(R::items(parts.clone()), |parts| {
            if !every
                && of_whole.is_none()
                && let Ok(found) = K::is_among(site, whole, &parts, of_parts.as_deref_mut())
            {
                return found;
            }
            let mut local = SearchIndex::default();
            let search_index = of_whole.as_deref_mut().unwrap_or(&mut local);
            site.walk(|walk| {
                let is_undecided = parts.each(walk, |walk, _, part| {
                    let held = walk.read(part).and_then(|part| {
                        let held = K::contains(walk.site(), whole, &part, Some(search_index));
                        walk.read(held)
                    });
                    walk.has_not_failed() && held.unwrap_or(false) == every
                });
                Value::known(is_undecided == every)
            })
        })
    }
}

/// Defines a method that tests an overlap, and its twin for a left side that every pass of a loop searches.
macro_rules! overlaps {
    ($($(#[$doc:meta])* $method:ident, $again:ident: every = $every:literal;)+) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $method<'a, L: Overlap<'a, R::Kind>, R: Operand<'a, L>>(
            self,
            node: NodeId,
            operands: (Value<'a, L>, R),
        ) -> Value<'a, boolean> {
            self.search(node, operands, |site, whole, parts| L::overlap(site, whole, parts, $every, Fixed::Neither))
        }

        $(#[$doc])*
        /// The left side is the same on every pass of a loop.
        #[inline]
        pub fn $again<'a, L: Overlap<'a, R::Kind, Held = O>, R: Operand<'a, L>, O: Kind<'a>>(
            self,
            (node, kept): (NodeId, &Searched<'a, O>),
            operands: (Value<'a, L>, R),
        ) -> Value<'a, boolean> {
            self.search(node, operands, |site, whole, parts| L::overlap(site, whole, parts, $every, Fixed::Whole(kept)))
        }
    )+};
}

impl Cx<'_> {
    overlaps! {
        /// `contains any of`.
        contains_any, contains_any_again: every = false;
        /// `contains all of`.
        contains_all, contains_all_again: every = true;
    }

    /// `contains any of`, whose right side is the same on every pass of a loop.
    #[inline]
    pub fn contains_any_of_same<'a, L: Overlap<'a, R::Kind, Part = O>, R: Operand<'a, L>, O: Kind<'a>>(
        self,
        (node, kept): (NodeId, &Searched<'a, O>),
        operands: (Value<'a, L>, R),
    ) -> Value<'a, boolean> {
        self.search(node, operands, |site, whole, parts| L::overlap(site, whole, parts, false, Fixed::Parts(kept)))
    }
}
