//! Functions of lists. All but `length`, `first` and `last` skip null items.

use std::cmp::Ordering;

use crate::engine::{Fallible, Walk};
use crate::fact::kind::{self, integer};
use crate::fact::{Data, Kind, Value};
use crate::ops::{Addable, Extreme, FoldedKeys, Index, Items, Keys, Length, List, Of, Source};

/// The number of characters or items.
#[cfg_attr(optimized, inline(always))]
pub fn length<'a, K: Length<'a>>(list: List<'a, '_, K>) -> Value<'a, integer> {
    K::length(list.site, &list.data)
}

/// The number of items that are not null.
#[cfg_attr(optimized, inline(always))]
pub fn count<'a, K: Items<'a>>(list: List<'a, '_, K>) -> Value<'a, integer> {
    list.reduce(
        #[cfg_attr(optimized, inline(always))]
        |walk, items| Some(each_known(walk, &items, |_| Ok(()))),
    )
}

/// The first item.
#[inline]
pub fn first<'a, K: Items<'a, Source = S>, S: Source<'a>>(List { site, data }: List<'a, '_, K>) -> Value<'a, S::Item> {
    site.then(K::items(data), |items| {
        <kind::list<S> as Index<integer>>::index(site, &items, &0, &FoldedKeys::default())
    })
}

/// The last item.
#[inline]
pub fn last<'a, K: Items<'a, Source = S>, S: Source<'a>>(List { site, data }: List<'a, '_, K>) -> Value<'a, S::Item> {
    site.then(K::items(data), |items| {
        let direct = items.length().and_then(|length| items.nth(length.saturating_sub(1)).ok());
        direct.unwrap_or_else(|| {
            site.walk(|walk| {
                let mut last = Value::null();
                walk.keep_key_order();
                items.each(walk, |_, _, item| {
                    last = item;
                    true
                });
                last
            })
        })
    })
}

/// The keys of a map.
#[inline]
pub fn keys<'a, K: Keys<'a>>(Of(map): Of<'a, K>) -> Fallible<Of<'a, K::Out>> {
    K::keys(map).map(Of)
}

/// The sum.
#[cfg_attr(optimized, inline(always))]
pub fn sum<'a, K: Total<'a>>(list: List<'a, '_, K>) -> Value<'a, K::Out> {
    K::of(list)
}

/// The average.
#[cfg_attr(optimized, inline(always))]
pub fn average<'a, K: Average<'a>>(list: List<'a, '_, K>) -> Value<'a, K::Out> {
    K::of(list)
}

/// The least item.
#[cfg_attr(optimized, inline(always))]
pub fn least<'a, K: Extremes<'a>>(list: List<'a, '_, K>) -> Value<'a, K::Out> {
    K::of(list, Ordering::Less)
}

/// The greatest item.
#[cfg_attr(optimized, inline(always))]
pub fn greatest<'a, K: Extremes<'a>>(list: List<'a, '_, K>) -> Value<'a, K::Out> {
    K::of(list, Ordering::Greater)
}

// Each is a trait of its own so that one compile error names the list, and not a bound of its items.
macro_rules! aggregates {
    ($($(#[$doc:meta])* $trait:ident $(($side:ident))?,)+) => {$(
        $(#[$doc])*
        pub trait $trait<'a>: Kind<'a> {
            /// The kind of the result.
            type Out: Kind<'a>;

            /// Computes the result.
            fn of(list: List<'a, '_, Self> $(, $side: Ordering)?) -> Value<'a, Self::Out>;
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

    #[cfg_attr(optimized, inline(always))]
    fn of(list: List<'a, '_, K>) -> Value<'a, I::Total> {
        list.reduce(
            #[cfg_attr(optimized, inline(always))]
            |walk, items| Some(added(walk, &items).0),
        )
    }
}

#[diagnostic::do_not_recommend]
impl<'a, K: Items<'a, Source: Source<'a, Item = I>>, I: Addable<'a>> Average<'a> for K {
    type Out = I::Mean;

    #[cfg_attr(optimized, inline(always))]
    fn of(list: List<'a, '_, K>) -> Value<'a, I::Mean> {
        list.reduce(
            #[cfg_attr(optimized, inline(always))]
            |walk, items| match added(walk, &items) {
                (_, 0) => None,
                (total, count) => walk.check(I::mean(total, count)),
            },
        )
    }
}

#[diagnostic::do_not_recommend]
impl<'a, K, I, Best> Extremes<'a> for K
where
    K: Items<'a, Source: Source<'a, Item = I>>,
    I: Extreme<'a, I, Out = Best>,
    Best: Extreme<'a, Best, Out = Best>,
{
    type Out = Best;

    #[cfg_attr(optimized, inline(always))]
    fn of(list: List<'a, '_, K>, side: Ordering) -> Value<'a, Best> {
        list.reduce(
            #[cfg_attr(optimized, inline(always))]
            |walk, items| {
                if I::IS_PARTIAL {
                    walk.keep_key_order();
                }
                let mut best = None;
                each_known(walk, &items, |item| {
                    let item = I::pick(item.clone(), item, side)?;
                    best = Some(match best.clone() {
                        // Of two equal items the first stays, so hash order must not decide which is first.
                        Some(best) if K::Source::IS_HASHED && Best::rank(&item, &best).is_lt() => {
                            Best::pick(item, best, side)?
                        }
                        Some(best) => Best::pick(best, item, side)?,
                        None => item,
                    });
                    Ok(())
                });
                best
            },
        )
    }
}

/// Hands `take` each item that is not null, and counts them.
#[cfg_attr(optimized, inline(always))]
fn each_known<'a, S: Source<'a>>(
    walk: &mut Walk<'_>,
    items: &S,
    mut take: impl FnMut(Data<'a, S::Item>) -> Fallible<()>,
) -> i128 {
    let mut count = 0_usize;
    items.each(
        walk,
        #[cfg_attr(optimized, inline(always))]
        |walk, _, item| {
            let Some(item) = walk.read(item) else { return walk.has_not_failed() };
            count += 1;
            walk.check(take(item)).is_some()
        },
    );
    count as i128
}

/// The sum of the items that are not null, and their number.
#[cfg_attr(optimized, inline(always))]
fn added<'a, S: Source<'a, Item = I>, I: Addable<'a>>(walk: &mut Walk<'_>, items: &S) -> (Data<'a, I::Total>, i128) {
    if S::IS_HASHED {
        let mut tally = I::Tally::default();
        let count = each_known(
            walk,
            items,
            #[cfg_attr(optimized, inline(always))]
            |item| I::tally(&mut tally, item),
        );
        if let Some(total) = I::total(tally).or((!walk.has_not_failed()).then_some(I::ZERO)) {
            return (total, count);
        }
        walk.keep_key_order();
    }
    let mut total = I::ZERO;
    let count = each_known(
        walk,
        items,
        #[cfg_attr(optimized, inline(always))]
        |item| {
            total = I::add(total.clone(), item)?;
            Ok(())
        },
    );
    (total, count)
}
