//! Lists that are computed as they are walked: filters, and paths through lists.

use super::{Source, Visit};
use crate::engine::{Cx, NodeId};
use crate::fact::kind::{boolean, for_scalars, list, map, record};
use crate::fact::{Kind, Value};
use crate::facts::Field;
use crate::map::Map;
use crate::ops::{HasFields, Step};

/// The items for which a condition is true.
#[derive(Clone)]
pub struct Filtered<'c, S, F> {
    cx: Cx<'c>,
    source: S,
    condition: F,
    redacted: bool,
}

impl<'a, 'c, S: Source<'a>, F: Fn(Cx<'c>, Value<'a, S::Item>) -> Value<'a, boolean> + Clone> Source<'a>
    for Filtered<'c, S, F>
{
    type Item = S::Item;

    const FILTERED: bool = true;

    #[inline(always)]
    fn each(&self, redacted: &mut bool, mut visit: impl Visit<'a, S::Item>) -> bool {
        let mut betrayed = false;
        let complete = self.source.each(
            redacted,
            #[inline(always)]
            |place, item: Value<'a, S::Item>| {
                let wanted = (self.condition)(self.cx.untraced(), item.clone().redacted_if(self.redacted));
                betrayed |= wanted.redacted;
                !self.cx.has_failed() && (wanted.verdict() != Some(true) || visit(place, item.redacted_if(betrayed)))
            },
        );
        *redacted |= betrayed;
        complete
    }

    #[inline]
    fn path(&self) -> Option<NodeId> {
        self.source.path()
    }
}

/// What a field adds to a path through a list: itself, or if it is a list its items.
pub trait Spread<'a>: Kind<'a> {
    /// The kind of what it adds.
    type Item: Kind<'a>;

    /// Visits what it adds, and says whether to go on.
    fn spread(value: Value<'a, Self>, visit: impl FnMut(Value<'a, Self::Item>) -> bool) -> bool;
}

impl<'a, S: Source<'a>> Spread<'a> for list<S> {
    type Item = S::Item;

    #[inline]
    fn spread(value: Value<'a, Self>, mut visit: impl FnMut(Value<'a, S::Item>) -> bool) -> bool {
        match value.data() {
            Some(source) => {
                source.each(&mut false, |_, item: Value<'a, S::Item>| visit(item.redacted_if(value.redacted)))
            }
            None => visit(Value::null()),
        }
    }
}

macro_rules! single {
    ($([$($generics:tt)*] $kind:ty),+) => {$(
        impl<'a, $($generics)*> Spread<'a> for $kind {
            type Item = Self;

            #[inline(always)]
            fn spread(value: Value<'a, Self>, mut visit: impl FnMut(Value<'a, Self>) -> bool) -> bool {
                visit(value)
            }
        }
    )+};
}

for_scalars!(single);
single!([T: 'a] record<T>, [M: Map<'a>] map<M>);

/// One field of every item.
pub struct Fields<S, Owner, T: ?Sized> {
    source: S,
    field: Field<Owner, T>,
    node: NodeId,
}

impl<S: Clone, Owner, T: ?Sized> Clone for Fields<S, Owner, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { source: self.source.clone(), ..*self }
    }
}

type Stepped<'a, S, Owner, T> = <<S as Source<'a>>::Item as Step<'a, Owner, T>>::Out;

impl<'a, S, Owner, T> Source<'a> for Fields<S, Owner, T>
where
    S: Source<'a, Item: Step<'a, Owner, T, Out: Spread<'a>>>,
    T: ?Sized,
{
    type Item = <Stepped<'a, S, Owner, T> as Spread<'a>>::Item;

    const FILTERED: bool = S::FILTERED;

    #[inline(always)]
    fn each(&self, redacted: &mut bool, mut visit: impl Visit<'a, Self::Item>) -> bool {
        *redacted |= self.field.redacted;
        self.source.each(
            redacted,
            #[inline(always)]
            |place, item: Value<'a, S::Item>| {
                let value = match item.data() {
                    Some(owner) => S::Item::step(owner, self.node, self.field),
                    None => Value::null(),
                };
                Spread::spread(
                    value.redacted_if(item.redacted),
                    #[inline(always)]
                    |value| visit(place, value),
                )
            },
        )
    }

    #[inline]
    fn path(&self) -> Option<NodeId> {
        Some(self.node)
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
    fn step(source: &S, node: NodeId, field: Field<Owner, T>) -> Value<'a, Self::Out> {
        Value::known(Fields { source: source.clone(), field, node })
    }
}

impl<'c> Cx<'c> {
    /// `items where (...)`.
    #[inline(always)]
    pub fn filter<'a, S: Source<'a, Item = K>, K: Kind<'a>, F: Fn(Self, Value<'a, K>) -> Value<'a, boolean> + Clone>(
        self,
        items: Value<'a, list<S>>,
        condition: F,
    ) -> Value<'a, list<Filtered<'c, S, F>>> {
        let redacted = items.redacted;
        Value::of(
            items.data().map(|source| Filtered { cx: self, source: source.clone(), condition, redacted }),
            redacted,
        )
    }
}
