//! Lists that are computed as they are walked: filters, `for`, and paths through lists.

use std::marker::PhantomData;

use crate::engine::{Cx, Walk};
use crate::fact::kind::{boolean, list};
use crate::fact::{Field, Kind, Store, Value};
use crate::kinds::single::has_fields;
use crate::ops::{HasFields, Place, Source, Spread, Step, Visit};

/// The items for which a condition is true.
#[derive(Clone)]
pub struct Filtered<S, F> {
    source: S,
    condition: F,
}

impl<'a, S: Source<'a>, F: Fn(Cx<'_>, Value<'a, S::Item>) -> Value<'a, boolean> + Clone> Source<'a> for Filtered<S, F> {
    type Item = S::Item;
    type Place = S::Place;

    const IS_COMPUTED: bool = true;
    const IS_HASHED: bool = S::IS_HASHED;

    #[cfg_attr(optimized, inline(always))]
    fn each<'c>(&self, walk: &mut Walk<'c>, mut visit: impl Visit<'a, 'c, S::Place, S::Item>) -> bool {
        self.source.each(
            walk,
            #[cfg_attr(optimized, inline(always))]
            |walk, place, item| {
                let is_kept = walk.keeps(item.clone(), &self.condition);
                walk.has_not_failed() && (!is_kept || visit(walk, place, item))
            },
        )
    }
}

/// A value of kind `K` for every item. `IS_PLAIN` says that `compute` calls no function and reads no clock.
pub struct Mapped<S, F, K, const IS_PLAIN: bool> {
    source: S,
    compute: F,
    kind: PhantomData<K>,
}

impl<S: Clone, F: Clone, K, const IS_PLAIN: bool> Clone for Mapped<S, F, K, IS_PLAIN> {
    #[inline]
    fn clone(&self) -> Self {
        Self { source: self.source.clone(), compute: self.compute.clone(), kind: PhantomData }
    }
}

impl<'a, S, F, K, const IS_PLAIN: bool> Source<'a> for Mapped<S, F, K, IS_PLAIN>
where
    S: Source<'a>,
    F: Fn(Cx<'_>, Value<'a, S::Item>) -> Value<'a, K> + Clone,
    K: Kind<'a>,
{
    type Item = K;
    type Place = S::Place;
    const IS_COMPUTED: bool = S::IS_COMPUTED || !IS_PLAIN;
    const IS_HASHED: bool = S::IS_HASHED;

    #[cfg_attr(optimized, inline(always))]
    fn each<'c>(&self, walk: &mut Walk<'c>, mut visit: impl Visit<'a, 'c, S::Place, K>) -> bool {
        self.source.each(
            walk,
            #[cfg_attr(optimized, inline(always))]
            |walk, place, item| {
                let value = walk.compute(item, &self.compute);
                walk.has_not_failed() && visit(walk, place, value)
            },
        )
    }

    #[cfg_attr(optimized, inline(always))]
    fn length(&self) -> Option<usize> {
        self.source.length()
    }
}

impl<S, F, K, const IS_PLAIN: bool> Mapped<S, F, K, IS_PLAIN> {
    /// Visits each item with its place and its value.
    pub(crate) fn each_pair<'a, 'c>(
        &self,
        walk: &mut Walk<'c>,
        mut visit: impl FnMut(&mut Walk<'c>, S::Place, Value<'a, S::Item>, Value<'a, K>),
    ) where
        S: Source<'a>,
        F: Fn(Cx<'_>, Value<'a, S::Item>) -> Value<'a, K>,
        K: Kind<'a>,
    {
        self.source.each(walk, |walk, place, item| {
            let value = walk.compute(item.clone(), &self.compute);
            visit(walk, place, item, value);
            walk.has_not_failed()
        });
    }
}

/// One field of every item.
pub struct Fields<'a, S, F, Via> {
    source: S,
    field: F,
    store: &'a Store,
    via: PhantomData<Via>,
}

impl<S: Clone, F: Copy, Via> Clone for Fields<'_, S, F, Via> {
    #[inline]
    fn clone(&self) -> Self {
        Self { source: self.source.clone(), ..*self }
    }
}

/// The place of an item and, if the item's field is a list, a place in that inner list: `orders[1].tags[0]`.
#[derive(Clone, Copy)]
pub struct NestedPlace<Outer, Inner>(Outer, Option<Inner>);

impl<Outer, Inner> NestedPlace<Outer, Inner> {
    /// Puts the outer place before the last field of `path`, and the inner one after it.
    fn around_field(self, path: &str, outer: fn(Outer, &str) -> String, inner: fn(Inner, &str) -> String) -> String {
        // A list that is chosen, as in `(a.tags ?? b.tags)`, does not end in the field.
        let dot = path.rfind('.').filter(|_| !path.ends_with([')', ']', '…']));
        let (owners, field) = path.split_at(dot.unwrap_or(path.len()));
        let path = outer(self.0, owners) + field;
        match self.1 {
            Some(place) => inner(place, &path),
            None => path,
        }
    }
}

impl<Outer: Place, Inner: Place> Place for NestedPlace<Outer, Inner> {
    fn name(self, path: &str) -> String {
        self.around_field(path, Outer::name, Inner::name)
    }

    fn stored_at(self, path: &str) -> String {
        self.around_field(path, Outer::stored_at, Inner::stored_at)
    }
}

type Stepped<'a, S, F, Via> = <<S as Source<'a>>::Item as Step<'a, F, Via>>::Out;

impl<'a, S: Source<'a, Item: Step<'a, F, Via, Out: Spread<'a>>>, F: Copy, Via> Source<'a> for Fields<'a, S, F, Via> {
    type Item = <Stepped<'a, S, F, Via> as Spread<'a>>::Item;
    type Place = NestedPlace<S::Place, <Stepped<'a, S, F, Via> as Spread<'a>>::Place>;
    const IS_COMPUTED: bool = S::IS_COMPUTED;
    const IS_HASHED: bool = S::IS_HASHED || <Stepped<'a, S, F, Via> as Spread<'a>>::IS_HASHED;

    #[cfg_attr(optimized, inline(always))]
    fn each<'c>(&self, walk: &mut Walk<'c>, mut visit: impl Visit<'a, 'c, Self::Place, Self::Item>) -> bool {
        self.source.each(
            walk,
            #[cfg_attr(optimized, inline(always))]
            |walk, outer, item| {
                let field = item.part(
                    #[cfg_attr(optimized, inline(always))]
                    |owner| S::Item::step(owner, self.field, self.store),
                );
                Spread::spread(
                    field,
                    walk,
                    #[cfg_attr(optimized, inline(always))]
                    |walk, inner, value| visit(walk, NestedPlace(outer, inner), value),
                )
            },
        )
    }
}

has_fields!([S: Source<'a, Item: HasFields<'a>>] list<S>: <S::Item as HasFields<'a>>::Fields = S::Item::fields());

/// Gives `K`, but only once rustc knows `Self`. So a path to an unknown field has no kind, and causes no second error.
pub trait OnceKnown<K> {
    /// Always `K`.
    type Is;
}

impl<T: ?Sized, K> OnceKnown<K> for T {
    type Is = K;
}

impl<'a, S, Owner, T: ?Sized, Way, Via> Step<'a, Field<Owner, T, Way>, Via> for list<S>
where
    S: Source<'a, Item: Step<'a, Field<Owner, T, Way>, Via, Out: Spread<'a>>>,
{
    type Out = <T as OnceKnown<list<Fields<'a, S, Field<Owner, T, Way>, Via>>>>::Is;

    #[cfg_attr(optimized, inline(always))]
    fn step(source: &S, field: Field<Owner, T, Way>, store: &'a Store) -> Value<'a, Self::Out> {
        Value::known(Fields { source: source.clone(), field, store, via: PhantomData }).redacted_if(field.is_redacted())
    }
}

impl Cx<'_> {
    /// `value for item in items`.
    #[cfg_attr(optimized, inline(always))]
    pub fn map<'a, const IS_PLAIN: bool, S, F, K, O>(
        self,
        items: Value<'a, list<S>>,
        compute: F,
    ) -> Value<'a, list<Mapped<S, F, O, IS_PLAIN>>>
    where
        S: Source<'a, Item = K>,
        F: Fn(Cx<'_>, Value<'a, K>) -> Value<'a, O> + Clone,
        K: Kind<'a>,
        O: Kind<'a>,
    {
        items.part(
            #[cfg_attr(optimized, inline(always))]
            |source| Value::known(Mapped { source: source.clone(), compute, kind: PhantomData }),
        )
    }

    /// `items where (...)`.
    #[cfg_attr(optimized, inline(always))]
    pub fn filter<'a, S, K, F>(self, items: Value<'a, list<S>>, condition: F) -> Value<'a, list<Filtered<S, F>>>
    where
        S: Source<'a, Item = K>,
        K: Kind<'a>,
        F: Fn(Cx<'_>, Value<'a, K>) -> Value<'a, boolean> + Clone,
    {
        items.part(
            #[cfg_attr(optimized, inline(always))]
            |source| Value::known(Filtered { source: source.clone(), condition }),
        )
    }
}
