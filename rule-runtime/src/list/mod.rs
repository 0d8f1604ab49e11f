//! Lists. Filters and paths through lists are views of the subject, so they allocate nothing.

mod aggregate;
mod member;
mod quantify;
mod stored;
mod views;
mod written;

use std::fmt;

pub use aggregate::{Addable, Average, Extremes, Total};
pub(crate) use member::has_members;
#[cfg(feature = "json")]
pub(crate) use member::holds;
pub use member::{Contains, EitherIn, Member, Overlap};

use crate::engine::{Cx, Fallible, NodeId};
use crate::fact::kind::{integer, list};
use crate::fact::{Key, Kind, Value};
use crate::ops::{Data, Index, Length};

/// A trace shows this many items of a list.
const SHOWN_ITEMS: usize = 8;

/// Takes an item and its place in the stored list, and says whether to go on.
pub trait Visit<'a, K: Kind<'a>>: FnMut(usize, Value<'a, K>) -> bool {}

impl<'a, K: Kind<'a>, F: FnMut(usize, Value<'a, K>) -> bool> Visit<'a, K> for F {}

/// Where the items of a list come from.
pub trait Source<'a>: Clone {
    /// The kind of an item.
    type Item: Kind<'a>;

    /// Whether walking it evaluates a condition, which a trace must not do a second time.
    const FILTERED: bool = false;

    /// Visits the items in order, and says whether it reached the end.
    ///
    /// Sets `redacted` if a redacted field decided which items there are.
    fn each(&self, redacted: &mut bool, visit: impl Visit<'a, Self::Item>) -> bool;

    /// The number of items.
    #[inline]
    fn count(&self, redacted: &mut bool) -> usize {
        let mut count = 0;
        self.each(redacted, |_, _| {
            count += 1;
            true
        });
        count
    }

    /// The item at `place`, or null.
    #[inline]
    fn nth(&self, place: usize) -> Value<'a, Self::Item> {
        let (mut found, mut seen, mut redacted) = (Value::null(), 0, false);
        self.each(&mut redacted, |_, item| {
            if seen == place {
                found = item;
            }
            seen += 1;
            seen <= place
        });
        found.redacted_if(redacted)
    }

    /// Whether an item has this key, if there is a faster way to tell than a search.
    #[inline]
    fn has_key(&self, _: Key<'_>) -> Option<bool> {
        None
    }

    /// The path that gives the items, for a trace to name if they are all null.
    #[inline]
    fn path(&self) -> Option<NodeId> {
        None
    }
}

impl<'a, S: Source<'a>> Kind<'a> for list<S> {
    type Data = S;

    fn show(source: &S, out: &mut String) -> fmt::Result {
        let mut items = Vec::new();
        let complete = !S::FILTERED
            && source.each(&mut false, |_, item| {
                items.push(item.shown());
                items.len() <= SHOWN_ITEMS
            });
        if !complete {
            items.truncate(SHOWN_ITEMS);
            items.push("…".to_owned());
        }
        out.extend(["[", &items.join(", "), "]"]);
        Ok(())
    }
}

/// Kinds whose items can be gone through.
#[rule_macros::requirement]
pub trait Items<'a>: Kind<'a> {
    /// Where they come from.
    type Source: Source<'a>;

    /// The items.
    fn items(data: Self::Data) -> Fallible<Self::Source>;
}

#[diagnostic::do_not_recommend]
impl<'a, S: Source<'a>> Items<'a> for list<S> {
    type Source = S;

    #[inline(always)]
    fn items(source: S) -> Fallible<S> {
        Ok(source)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, S: Source<'a>> Length<'a> for list<S> {
    #[inline]
    fn length(source: &S, redacted: &mut bool) -> Fallible<usize> {
        Ok(source.count(redacted))
    }

    #[inline]
    fn is_empty(source: &S, redacted: &mut bool) -> Fallible<bool> {
        Ok(source.each(redacted, |_, _| false))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, S: Source<'a>> Index<'a, integer> for list<S> {
    type Out = S::Item;

    #[inline]
    fn index(source: &S, place: &Data<'a, integer>) -> Fallible<Value<'a, S::Item>> {
        Ok(usize::try_from(*place).map_or_else(|_| Value::null(), |place| source.nth(place)))
    }
}

impl Cx<'_> {
    /// Null, of the kind of a list's items.
    #[inline(always)]
    pub fn null_item<'a, K: Items<'a, Source: Source<'a, Item = I>>, I: Kind<'a>>(
        self,
        _: &Value<'a, K>,
    ) -> Value<'a, I> {
        Value::null()
    }

    /// A list of `N` nulls, of the kind of the one given.
    #[inline(always)]
    pub fn nulls<'a, const N: usize, K: Kind<'a>>(self, _: Value<'a, K>) -> Value<'a, list<[Value<'a, K>; N]>> {
        self.list(std::array::from_fn(|_| Value::null()))
    }

    /// An operand whose items are to be gone through.
    #[inline(always)]
    pub fn items<'a, K: Items<'a, Source = S>, S: Source<'a>>(
        self,
        node: NodeId,
        value: Value<'a, K>,
    ) -> Value<'a, list<S>> {
        self.unary(
            node,
            value,
            #[inline(always)]
            |data| K::items(data),
        )
    }
}
