//! `count`, `sum`, `avg`, `min`, `max` and `has null`.

use std::cmp::Ordering;

use super::{Items, Source};
use crate::engine::{Cx, Fallible, NodeId};
use crate::fact::kind::{boolean, decimal, float, integer, list};
use crate::fact::{Kind, Value};
use crate::number::Number;
use crate::ops::{Data, Divide, Extreme};

/// Kinds that add up.
pub trait Addable<'a>: Kind<'a> {
    /// The kind of their sum.
    type Total: Kind<'a>;
    /// The kind of their average.
    type Mean: Kind<'a>;

    /// The sum of none.
    const NOTHING: Data<'a, Self::Total>;

    /// Adds one more.
    fn add(total: Data<'a, Self::Total>, item: Self::Data) -> Fallible<Data<'a, Self::Total>>;
    /// Divides by a count that is not zero.
    fn mean(total: Data<'a, Self::Total>, count: i128) -> Fallible<Data<'a, Self::Mean>>;
}

macro_rules! numbers {
    ($($kind:ty => $mean:ty),+) => {$(
        impl<'a> Addable<'a> for $kind {
            type Total = Self;
            type Mean = $mean;

            const NOTHING: Self::Data = <Self as Number>::ZERO;

            #[inline(always)]
            fn add(total: Self::Data, item: Self::Data) -> Fallible<Self::Data> {
                <Self as Number>::add(total, item)
            }

            #[inline]
            fn mean(total: Self::Data, count: i128) -> Fallible<Data<'a, $mean>> {
                <Self as Divide<integer>>::apply(total, count, false)
            }
        }
    )+};
}

numbers!(integer => decimal, decimal => decimal, float => float);

macro_rules! aggregates {
    ($($(#[$doc:meta])* $trait:ident $(($side:ident))?,)+) => {$(
        $(#[$doc])*
        #[rule_macros::requirement]
        pub trait $trait<'a>: Kind<'a> {
            /// The kind of the result.
            type Out: Kind<'a>;

            /// Computes the result.
            fn apply(cx: Cx<'_>, node: NodeId, items: Value<'a, Self> $(, $side: Ordering)?) -> Value<'a, Self::Out>;
        }
    )+};
}

aggregates! {
    /// Lists that have a sum.
    Total,
    /// Lists that have an average.
    Average,
    /// Lists that have a least and a greatest item.
    Extremes(side),
}

#[diagnostic::do_not_recommend]
impl<'a, K: Items<'a, Source: Source<'a, Item = I>>, I: Addable<'a>> Total<'a> for K {
    type Out = I::Total;

    #[inline(always)]
    fn apply(cx: Cx<'_>, node: NodeId, items: Value<'a, K>) -> Value<'a, I::Total> {
        cx.fold(node, cx.items(node, items), I::NOTHING, I::add, |total| Ok(Some(total)))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, K: Items<'a, Source: Source<'a, Item = I>>, I: Addable<'a>> Average<'a> for K {
    type Out = I::Mean;

    #[inline(always)]
    fn apply(cx: Cx<'_>, node: NodeId, items: Value<'a, K>) -> Value<'a, I::Mean> {
        let add = |(total, count), item| Ok((I::add(total, item)?, count + 1));
        let mean = |(total, count)| if count == 0 { Ok(None) } else { I::mean(total, count).map(Some) };
        cx.fold(node, cx.items(node, items), (I::NOTHING, 0), add, mean)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, K: Items<'a, Source: Source<'a, Item = I>>, I: Ranked<'a>> Extremes<'a> for K {
    type Out = I::Best;

    #[inline(always)]
    fn apply(cx: Cx<'_>, node: NodeId, items: Value<'a, K>, side: Ordering) -> Value<'a, I::Best> {
        cx.fold(node, cx.items(node, items), None, |best, item| I::better(best, item, side).map(Some), Ok)
    }
}

/// Kinds of which a list has a least item.
pub trait Ranked<'a>: Kind<'a> {
    /// The kind of that item.
    type Best: Kind<'a>;

    /// `item` if it is the first, or lies to that `side` of the best so far.
    fn better(best: Option<Data<'a, Self::Best>>, item: Self::Data, side: Ordering) -> Fallible<Data<'a, Self::Best>>;
}

impl<'a, K: Extreme<'a, K>> Ranked<'a> for K
where
    K::Out: Extreme<'a, K, Out = K::Out>,
{
    type Best = K::Out;

    #[inline]
    fn better(best: Option<Data<'a, K::Out>>, item: K::Data, side: Ordering) -> Fallible<Data<'a, K::Out>> {
        match best {
            Some(best) => <K::Out as Extreme<K>>::pick(best, item, side),
            None => K::pick(item.clone(), item, side),
        }
    }
}

impl Cx<'_> {
    /// Folds the items that are not null.
    #[inline(always)]
    fn fold<'a, S: Source<'a>, T, O: Kind<'a>>(
        self,
        node: NodeId,
        items: Value<'a, list<S>>,
        start: T,
        add: impl Fn(T, Data<'a, S::Item>) -> Fallible<T>,
        finish: impl FnOnce(T) -> Fallible<Option<O::Data>>,
    ) -> Value<'a, O> {
        let Some(source) = items.data() else { return Value::of(None, items.redacted) };
        let (mut total, mut redacted, mut betrayed, mut nulls) = (Some(start), items.redacted, false, false);
        source.each(
            &mut betrayed,
            #[inline(always)]
            |_, item: Value<'a, S::Item>| {
                redacted |= item.redacted;
                nulls |= item.is_null();
                if let Some(data) = self.known(node, item.content) {
                    total = match total.take() {
                        Some(total) => self.check(node, redacted, add(total, data)),
                        None => None,
                    };
                }
                total.is_some()
            },
        );
        let result = total.and_then(|total| self.check(node, redacted, finish(total))).flatten();
        let result = Value::of(result, redacted | betrayed);
        match source.path() {
            Some(path) if nulls => self.path(path, result),
            _ => result,
        }
    }

    /// `count(items)`.
    #[inline(always)]
    pub fn count<'a, S: Source<'a>>(self, node: NodeId, items: Value<'a, list<S>>) -> Value<'a, integer> {
        self.fold(node, items, 0_usize, |count, _| Ok(count + 1), |count| Ok(Some(count as i128)))
    }

    /// `sum(items)`.
    #[inline(always)]
    pub fn sum<'a, K: Total<'a, Out = O>, O: Kind<'a>>(self, node: NodeId, items: Value<'a, K>) -> Value<'a, O> {
        K::apply(self, node, items)
    }

    /// `avg(items)`.
    #[inline(always)]
    pub fn average<'a, K: Average<'a, Out = O>, O: Kind<'a>>(self, node: NodeId, items: Value<'a, K>) -> Value<'a, O> {
        K::apply(self, node, items)
    }

    /// `min(items)`.
    #[inline(always)]
    pub fn least<'a, K: Extremes<'a, Out = O>, O: Kind<'a>>(self, node: NodeId, items: Value<'a, K>) -> Value<'a, O> {
        K::apply(self, node, items, Ordering::Less)
    }

    /// `max(items)`.
    #[inline(always)]
    pub fn greatest<'a, K: Extremes<'a, Out = O>, O: Kind<'a>>(
        self,
        node: NodeId,
        items: Value<'a, K>,
    ) -> Value<'a, O> {
        K::apply(self, node, items, Ordering::Greater)
    }

    /// `has null`, which is false of null itself, and of JSON that is no list.
    #[inline]
    pub fn has_null<'a, K: Items<'a>>(self, node: NodeId, items: Value<'a, K>) -> Value<'a, boolean> {
        let mut redacted = false;
        let source = items.data().and_then(|data| K::items(data.clone()).ok());
        let holds = source.is_some_and(|source| !source.each(&mut redacted, |_, item: Value<'a, _>| !item.is_null()));
        self.answer(node, items.redacted_if(redacted), Some(holds))
    }
}
