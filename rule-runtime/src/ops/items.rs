//! Where the items of a list come from, and what each is called.

use rule_core::proof::Types;

use crate::engine::{Cx, Fallible, NodeId, Walk, operator};
use crate::fact::kind::{boolean, list};
use crate::fact::{Data, Kind, MustSearch, Value};

/// Where an item is stored.
pub trait Place: Copy {
    /// The path that reads the item, such as `lines[2]` if its list's `path` is `lines`.
    fn name(self, path: &str) -> String;

    /// The item's path before any sorting or other rearranging, where `path` is the original list's.
    fn stored_at(self, path: &str) -> String {
        self.name(path)
    }

    /// The item's index in the original list, if that is a sequence.
    fn stored_position(self) -> Option<usize> {
        None
    }
}

impl Place for usize {
    fn name(self, path: &str) -> String {
        format!("{path}[{self}]")
    }

    fn stored_position(self) -> Option<usize> {
        Some(self)
    }
}

/// An item's index in a list that a function has made, and its place in the original list, if any.
#[derive(Clone, Copy)]
pub struct Moved<P>(pub usize, pub P);

impl Place for Moved<()> {
    fn name(self, path: &str) -> String {
        self.0.name(path)
    }
}

impl<P: Place> Place for Moved<P> {
    fn name(self, path: &str) -> String {
        self.0.name(path)
    }

    fn stored_at(self, path: &str) -> String {
        self.1.stored_at(path)
    }

    fn stored_position(self) -> Option<usize> {
        self.1.stored_position()
    }
}

/// A closure that takes an item and its place, and returns whether to go on. After a failure it must return false.
pub trait Visit<'a, 'c, P, K: Kind<'a>>: FnMut(&mut Walk<'c>, P, Value<'a, K>) -> bool {}

impl<'a, 'c, P, K: Kind<'a>, F: FnMut(&mut Walk<'c>, P, Value<'a, K>) -> bool> Visit<'a, 'c, P, K> for F {}

/// Where the items of a list come from.
pub trait Source<'a>: Clone {
    /// The kind of an item.
    type Item: Kind<'a>;
    /// Where an item is stored.
    type Place: Place;

    /// Whether walking the list runs the rule's code, which showing it in a trace must not run again.
    const IS_COMPUTED: bool = false;
    /// Whether its items come in hash order, unless the walk keeps the order of their keys.
    const IS_HASHED: bool = false;
    /// Whether [`Source::has`] is worth trying.
    const HAS_LOOK_UP: bool = false;
    /// Whether the list is a few literals, which [`Source::any_literal`] tests without a walk.
    const IS_FEW_LITERALS: bool = false;

    /// The Rust types of the items, if they are stored and not computed.
    const TYPES: Types = 0;

    /// Visits the items, and says whether it reached the end.
    fn each<'c>(&self, walk: &mut Walk<'c>, visit: impl Visit<'a, 'c, Self::Place, Self::Item>) -> bool;

    /// The number of items, if they need no counting.
    #[cfg_attr(optimized, inline(always))]
    fn length(&self) -> Option<usize> {
        None
    }

    /// Whether an item of a list of few literals passes `test`.
    #[cfg_attr(optimized, inline(always))]
    fn any_literal(&self, _test: impl Fn(&Data<'a, Self::Item>) -> Fallible<bool>) -> Fallible<bool> {
        Ok(false)
    }

    /// The item at `index`, or null, if it can be reached directly.
    #[cfg_attr(optimized, inline(always))]
    fn nth(&self, _index: usize) -> Result<Value<'a, Self::Item>, MustSearch> {
        Err(MustSearch)
    }

    /// Looks `key` up, as in a set. The user's `Eq` may differ from the rule's `==`, so a hit must pass `is_wanted`.
    #[cfg_attr(optimized, inline(always))]
    fn has(
        &self,
        _key: Option<&Data<'a, Self::Item>>,
        _is_wanted: impl FnOnce(&Data<'a, Self::Item>) -> bool,
    ) -> Result<Value<'a, boolean>, MustSearch> {
        Err(MustSearch)
    }
}

/// Kinds whose items can be iterated over.
pub trait Items<'a>: Kind<'a> {
    /// Where they come from.
    type Source: Source<'a>;

    /// The items.
    fn items(data: Self::Data) -> Fallible<Self::Source>;
}

/// Kinds that have keys.
pub trait Keys<'a>: Kind<'a> {
    /// The kind of the list of keys.
    type Out: Kind<'a>;

    /// The list of keys.
    fn keys(data: Self::Data) -> Fallible<Data<'a, Self::Out>>;
}

/// What a field adds to a path through a list, such as `lines.tags`: its value, or its items if it is a list.
pub trait Spread<'a>: Kind<'a> {
    /// The kind of what it adds.
    type Item: Kind<'a>;
    /// Where in the field that is.
    type Place: Place;

    /// [`Source::IS_HASHED`].
    const IS_HASHED: bool = false;

    /// [`Source::TYPES`], if it is a list.
    const ITEM_TYPES: Option<Types> = None;

    /// Visits what it adds, and says whether to go on.
    fn spread<'c>(
        value: Value<'a, Self>,
        walk: &mut Walk<'c>,
        visit: impl Visit<'a, 'c, Option<Self::Place>, Self::Item>,
    ) -> bool;
}

impl Cx<'_> {
    /// Null, of the kind of a list's items.
    #[cfg_attr(optimized, inline(always))]
    pub fn null_item<'a, K: Items<'a, Source: Source<'a, Item = I>>, I: Kind<'a>>(
        self,
        _: &Value<'a, K>,
    ) -> Value<'a, I> {
        Value::null()
    }

    /// An operand as a list to iterate over.
    #[cfg_attr(optimized, inline(always))]
    pub fn items<'a, K: Items<'a, Source = S>, S: Source<'a>>(
        self,
        node: NodeId,
        value: Value<'a, K>,
    ) -> Value<'a, list<S>> {
        operator!(|cx = self, node, value| {
            cx.unary(
                node,
                value,
                #[cfg_attr(optimized, inline(always))]
                |data| K::items(data),
            )
        })
    }
}
