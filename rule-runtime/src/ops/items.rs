//! Where the items of a list come from, and what each is called.

use crate::engine::{Cx, Fallible, NodeId, Walk};
use crate::fact::kind::{boolean, list};
use crate::fact::{Data, Kind, MustSearch, Value};

/// Where an item is stored.
pub trait Place: Copy {
    /// The path that reads the item, given that of its list.
    fn name(self, path: &str) -> String;

    /// The path at which the item is stored, given that of the list that it was taken from before any rearranging.
    fn stored_at(self, path: &str) -> String {
        self.name(path)
    }

    /// Its position in that list, if that is a sequence.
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

/// The position of an item in a list that a function has made, and its place in the list that it came from, if any.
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

/// Takes an item and its place, and says whether to go on. After a failure it must not.
pub trait Visit<'a, 'c, P, K: Kind<'a>>: FnMut(&mut Walk<'c>, P, Value<'a, K>) -> bool {}

impl<'a, 'c, P, K: Kind<'a>, F: FnMut(&mut Walk<'c>, P, Value<'a, K>) -> bool> Visit<'a, 'c, P, K> for F {}

/// Where the items of a list come from.
pub trait Source<'a>: Clone {
    /// The kind of an item.
    type Item: Kind<'a>;
    /// Where an item is stored.
    type Place: Place;

    /// Whether walking it runs code of the rule's, which showing it must not do a second time.
    const IS_COMPUTED: bool = false;
    /// Whether its items come in hash order, unless the walk keeps the order of their keys.
    const IS_HASHED: bool = false;
    /// Whether [`Source::has`] is worth trying.
    const CAN_BE_ASKED: bool = false;
    /// Whether it is a few literals, which [`Source::any_literal`] goes through without a walk.
    const IS_FEW_LITERALS: bool = false;

    /// Visits the items, and says whether it reached the end.
    fn each<'c>(&self, walk: &mut Walk<'c>, visit: impl Visit<'a, 'c, Self::Place, Self::Item>) -> bool;

    /// The number of items, if they need no counting.
    #[cfg_attr(optimized, inline(always))]
    fn length(&self) -> Option<usize> {
        None
    }

    /// Whether one of those literals passes `test`.
    #[cfg_attr(optimized, inline(always))]
    fn any_literal(&self, _test: impl Fn(&Data<'a, Self::Item>) -> Fallible<bool>) -> Fallible<bool> {
        Ok(false)
    }

    /// The item at `place`, or null, if it can be reached directly.
    #[cfg_attr(optimized, inline(always))]
    fn nth(&self, _place: usize) -> Result<Value<'a, Self::Item>, MustSearch> {
        Err(MustSearch)
    }

    /// Whether it has `key`, if it can be asked. The user's `Eq` need not be ours, so a find must pass `is_wanted`.
    #[cfg_attr(optimized, inline(always))]
    fn has(
        &self,
        _key: Option<&Data<'a, Self::Item>>,
        _is_wanted: impl FnOnce(&Data<'a, Self::Item>) -> bool,
    ) -> Result<Value<'a, boolean>, MustSearch> {
        Err(MustSearch)
    }
}

/// Kinds whose items can be gone through.
pub trait Items<'a>: Kind<'a> {
    /// Where they come from.
    type Source: Source<'a>;

    /// The items.
    fn items(data: Self::Data) -> Fallible<Self::Source>;
}

/// Kinds that have keys.
pub trait Keys<'a>: Kind<'a> {
    /// The kind of the list of them.
    type Out: Kind<'a>;

    /// That list.
    fn keys(data: Self::Data) -> Fallible<Data<'a, Self::Out>>;
}

/// What a field adds to a path through a list: itself, or if it is a list its items.
pub trait Spread<'a>: Kind<'a> {
    /// The kind of what it adds.
    type Item: Kind<'a>;
    /// Where in the field that is.
    type Place: Place;

    /// [`Source::IS_HASHED`].
    const IS_HASHED: bool = false;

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

    /// An operand whose items are to be gone through.
    #[cfg_attr(optimized, inline(always))]
    pub fn items<'a, K: Items<'a, Source = S>, S: Source<'a>>(
        self,
        node: NodeId,
        value: Value<'a, K>,
    ) -> Value<'a, list<S>> {
        self.unary(
            node,
            value,
            #[cfg_attr(optimized, inline(always))]
            |data| K::items(data),
        )
    }
}
