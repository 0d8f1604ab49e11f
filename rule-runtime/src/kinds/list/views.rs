//! Lists that are computed as they are walked: filters, and paths through lists.

use crate::engine::{Cx, Walk};
use crate::fact::kind::{boolean, list};
use crate::fact::{Field, Kind, Value};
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

    const IS_FILTERED: bool = true;
    const IS_HASHED: bool = S::IS_HASHED;

    #[inline(always)]
    fn each<'c>(&self, walk: &mut Walk<'c>, mut visit: impl Visit<'a, 'c, S::Place, S::Item>) -> bool {
        self.source.each(
            walk,
            #[inline(always)]
            |walk, place, item| {
                let is_kept = walk.keeps(item.clone(), &self.condition);
                walk.is_sound() && (!is_kept || visit(walk, place, item))
            },
        )
    }
}

/// One field of every item.
pub struct Fields<S, Owner, T: ?Sized> {
    source: S,
    field: Field<Owner, T>,
}

impl<S: Clone, Owner, T: ?Sized> Clone for Fields<S, Owner, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { source: self.source.clone(), field: self.field }
    }
}

/// The place of an item, and if its field is a list, a place in that.
#[derive(Clone, Copy)]
pub struct Through<Outer, Inner>(Outer, Option<Inner>);

impl<Outer: Place, Inner: Place> Place for Through<Outer, Inner> {
    fn name(self, path: &str) -> String {
        // A list that is chosen, as in `(a.tags ?? b.tags)`, does not end in the field.
        let dot = path.rfind('.').filter(|_| !path.ends_with([')', ']', '…']));
        let (owners, field) = path.split_at(dot.unwrap_or(path.len()));
        let path = self.0.name(owners) + field;
        match self.1 {
            Some(inner) => inner.name(&path),
            None => path,
        }
    }
}

type Stepped<'a, S, Owner, T> = <<S as Source<'a>>::Item as Step<'a, Owner, T>>::Out;

impl<'a, S, Owner, T> Source<'a> for Fields<S, Owner, T>
where
    S: Source<'a, Item: Step<'a, Owner, T, Out: Spread<'a>>>,
    T: ?Sized,
{
    type Item = <Stepped<'a, S, Owner, T> as Spread<'a>>::Item;
    type Place = Through<S::Place, <Stepped<'a, S, Owner, T> as Spread<'a>>::Place>;

    const IS_FILTERED: bool = S::IS_FILTERED;
    const IS_HASHED: bool = S::IS_HASHED || <Stepped<'a, S, Owner, T> as Spread<'a>>::IS_HASHED;

    #[inline(always)]
    fn each<'c>(&self, walk: &mut Walk<'c>, mut visit: impl Visit<'a, 'c, Self::Place, Self::Item>) -> bool {
        self.source.each(
            walk,
            #[inline(always)]
            |walk, outer, item| {
                let field = item.part(
                    #[inline(always)]
                    |owner| S::Item::step(owner, self.field),
                );
                Spread::spread(
                    field,
                    walk,
                    #[inline(always)]
                    |walk, inner, value| visit(walk, Through(outer, inner), value),
                )
            },
        )
    }
}

impl<'a, S: Source<'a, Item: HasFields<'a>>> HasFields<'a> for list<S> {
    type Fields = <S::Item as HasFields<'a>>::Fields;

    #[inline(always)]
    fn fields() -> &'a Self::Fields {
        S::Item::fields()
    }
}

/// Is `K`, but only once `Self` is known. A path to an unknown field so has no kind, and causes no second error.
pub trait OnceKnown<K> {
    /// Always `K`.
    type Is;
}

impl<T: ?Sized, K> OnceKnown<K> for T {
    type Is = K;
}

impl<'a, S, Owner, T> Step<'a, Owner, T> for list<S>
where
    S: Source<'a, Item: Step<'a, Owner, T, Out: Spread<'a>>>,
    T: ?Sized,
{
    type Out = <T as OnceKnown<list<Fields<S, Owner, T>>>>::Is;

    #[inline(always)]
    fn step(source: &S, field: Field<Owner, T>) -> Value<'a, Self::Out> {
        Value::known(Fields { source: source.clone(), field }).redacted_if(field.redacted)
    }
}

impl Cx<'_> {
    /// `items where (...)`.
    #[inline(always)]
    pub fn filter<
        'a,
        S: Source<'a, Item = K>,
        K: Kind<'a>,
        F: Fn(Cx<'_>, Value<'a, K>) -> Value<'a, boolean> + Clone,
    >(
        self,
        items: Value<'a, list<S>>,
        condition: F,
    ) -> Value<'a, list<Filtered<S, F>>> {
        items.part(
            #[inline(always)]
            |source| Value::known(Filtered { source: source.clone(), condition }),
        )
    }
}
