//! Functions that give a new list, which they allocate.

use std::collections::VecDeque;

use super::number::as_count;
use crate::engine::{Cx, Walk};
use crate::fact::kind::{self, boolean, text};
use crate::fact::{Data, Kind, Store, Value};
use crate::kinds::collation::{Collate, Collation, Sorted};
use crate::kinds::list::{Gathered, Mapped};
use crate::kinds::text::{Printable, Text};
use crate::ops::{Items, List, Of, Source};

/// Items taken from the list `S`, each with its place there.
type Taken<'a, S> = Gathered<'a, <S as Source<'a>>::Item, <S as Source<'a>>::Place>;
type NewList<'a, S> = Value<'a, kind::list<Taken<'a, S>>>;

/// A list whose items each have a value to be compared by.
type Keyed<'a, 'c, S, F, K, const IS_PLAIN: bool> = List<'a, 'c, kind::list<Mapped<S, F, K, IS_PLAIN>>>;

// Each is a trait of its own so that one compile error names the list, and not a bound of its items.
macro_rules! lists_of {
    ($($(#[$doc:meta])* $trait:ident: $items:ident;)+) => {$(
        $(#[$doc])*
        pub trait $trait<'a>: Items<'a, Source: Source<'a, Item: $items<'a>>> {}

        #[diagnostic::do_not_recommend]
        impl<'a, K: Items<'a, Source: Source<'a, Item: $items<'a>>>> $trait<'a> for K {}
    )+};
}

lists_of! {
    /// Lists that can be sorted.
    Sort: Sorted;
    /// Lists whose repeats can be found.
    Distinct: Collate;
    /// Lists whose items can be joined as text.
    Serialize: Printable;
}

/// An item with its place, and the key that it is compared by, which is `None` for null.
struct Entry<'a, S: Source<'a>, K: Kind<'a>> {
    item: (S::Place, Value<'a, S::Item>),
    key: Option<Data<'a, K>>,
    collation: Collation<'a>,
}

impl<'a, S: Source<'a>, K: Collate<'a>> Entry<'a, S, K> {
    fn new(walk: &mut Walk<'_>, store: &'a Store, item: (S::Place, Value<'a, S::Item>), key: Value<'a, K>) -> Self {
        let key = walk.read(key);
        let collation = key.as_ref().map_or(Collation::Null, |key| K::collate(key, walk, store));
        Self { item, key, collation }
    }
}

/// The list that `arrange` makes of items that are compared as they are.
fn of_items<'a, L: Items<'a, Source: Source<'a, Item = I>>, I: Collate<'a>>(
    (list, store): (List<'a, '_, L>, &'a Store),
    arrange: impl FnOnce(&mut Walk<'_>, &[Entry<'a, L::Source, I>]) -> Taken<'a, L::Source>,
) -> NewList<'a, L::Source> {
    list.reduce(|walk, items| {
        let mut entries = Vec::with_capacity(items.length().unwrap_or(0));
        walk.keep_key_order();
        items.each(walk, |walk, place, item| {
            entries.push(Entry::new(walk, store, (place, item.clone()), item));
            walk.has_not_failed()
        });
        Some(arrange(walk, &entries))
    })
}

/// The list that `arrange` makes of items that are compared by a field.
fn of_keyed<'a, S: Source<'a>, F, K: Collate<'a>, const IS_PLAIN: bool>(
    (list, store): (Keyed<'a, '_, S, F, K, IS_PLAIN>, &'a Store),
    arrange: impl FnOnce(&mut Walk<'_>, &[Entry<'a, S, K>]) -> Taken<'a, S>,
) -> NewList<'a, S>
where
    F: Fn(Cx<'_>, Value<'a, S::Item>) -> Value<'a, K> + Clone,
{
    list.reduce(|walk, pairs| {
        let mut entries = Vec::with_capacity(pairs.length().unwrap_or(0));
        walk.keep_key_order();
        pairs.each_pair(walk, |walk, place, item, key| entries.push(Entry::new(walk, store, (place, item), key)));
        Some(arrange(walk, &entries))
    })
}

/// Copies the items out. An entry is large, so callers sort references to entries.
fn items_of<'e, 'a: 'e, S: Source<'a> + 'e, K: Kind<'a> + 'e>(
    entries: impl IntoIterator<Item = &'e Entry<'a, S, K>>,
) -> Taken<'a, S> {
    Gathered::with_places(entries.into_iter().map(|entry| entry.item.clone()))
}

/// Equal entries keep their order, and nulls come last either way.
fn sorted<'a, S: Source<'a>, K: Sorted<'a>>(
    walk: &mut Walk<'_>,
    entries: &[Entry<'a, S, K>],
    is_ascending: bool,
) -> Taken<'a, S> {
    let mut entries = Vec::from_iter(entries);
    entries.sort_by(|left, right| {
        let order = left.collation.order(&right.collation);
        left.key.is_none().cmp(&right.key.is_none()).then(if is_ascending { order } else { order.reverse() })
    });
    let keys = || entries.iter().map_while(|entry| entry.key.as_ref());
    walk.check(keys().zip(keys().skip(1)).try_for_each(|(left, right)| K::check(left, right)));
    items_of(entries)
}

/// The first item with each key, in the original order.
fn deduplicated<'a, S: Source<'a>, K: Kind<'a>>(entries: &[Entry<'a, S, K>], keeps_null: bool) -> Taken<'a, S> {
    let kept = entries.iter().enumerate().filter(|(_, entry)| keeps_null || entry.key.is_some());
    let mut numbered = Vec::from_iter(kept.map(|(index, entry)| (entry.collation.fingerprint(), index, entry)));
    // Any order brings repeats together, and sorting by fingerprint seldom has to look at an entry.
    let order = |left: &(u64, usize, &Entry<'a, S, K>), right: &(u64, usize, &Entry<'a, S, K>)| {
        left.0.cmp(&right.0).then_with(|| left.2.collation.order(&right.2.collation))
    };
    numbered.sort_by(order);
    numbered.dedup_by(|later, first| order(later, first).is_eq());
    numbered.sort_unstable_by_key(|(_, index, _)| *index);
    items_of(numbered.into_iter().map(|(.., entry)| entry))
}

/// The items in order.
pub fn sort<'a, L: Items<'a, Source: Source<'a, Item = I>>, I: Sorted<'a>>(
    list: List<'a, '_, L>,
    Of(is_ascending): Of<'a, boolean>,
    store: &'a Store,
) -> NewList<'a, L::Source> {
    of_items((list, store), |walk, entries| sorted(walk, entries, is_ascending))
}

/// The items in the order of a field.
pub fn sort_by<'a, S: Source<'a>, F, K: Sorted<'a>, const IS_PLAIN: bool>(
    list: Keyed<'a, '_, S, F, K, IS_PLAIN>,
    Of(is_ascending): Of<'a, boolean>,
    store: &'a Store,
) -> NewList<'a, S>
where
    F: Fn(Cx<'_>, Value<'a, S::Item>) -> Value<'a, K> + Clone,
{
    of_keyed((list, store), |walk, entries| sorted(walk, entries, is_ascending))
}

/// The items without nulls and repeats.
pub fn distinct<'a, L: Items<'a, Source: Source<'a, Item = I>>, I: Collate<'a>>(
    list: List<'a, '_, L>,
    store: &'a Store,
) -> NewList<'a, L::Source> {
    of_items((list, store), |_, entries| deduplicated(entries, false))
}

/// The items without repeats, of which one may be null.
pub fn distinct_with_null<'a, L: Items<'a, Source: Source<'a, Item = I>>, I: Collate<'a>>(
    list: List<'a, '_, L>,
    store: &'a Store,
) -> NewList<'a, L::Source> {
    of_items((list, store), |_, entries| deduplicated(entries, true))
}

/// The first item with each value of a field.
pub fn distinct_by<'a, S: Source<'a>, F, K: Collate<'a>, const IS_PLAIN: bool>(
    list: Keyed<'a, '_, S, F, K, IS_PLAIN>,
    store: &'a Store,
) -> NewList<'a, S>
where
    F: Fn(Cx<'_>, Value<'a, S::Item>) -> Value<'a, K> + Clone,
{
    of_keyed((list, store), |_, entries| deduplicated(entries, false))
}

/// The first or the last `count` items.
pub fn limit<'a, L: Items<'a>>(
    list: List<'a, '_, L>,
    count: i128,
    Of(is_from_start): Of<'a, boolean>,
) -> NewList<'a, L::Source> {
    let count = as_count(count);
    list.reduce(|walk, items| {
        let mut kept = VecDeque::new();
        if count == 0 {
            return Some(Gathered::with_places(kept));
        }
        walk.keep_key_order();
        items.each(walk, |_, place, item| {
            kept.push_back((place, item));
            if kept.len() > count {
                kept.pop_front();
            }
            !is_from_start || kept.len() < count
        });
        Some(Gathered::with_places(kept))
    })
}

/// The items that are not null as one text, perhaps each between double quotes.
pub fn serialize<'a, L: Items<'a, Source: Source<'a, Item = I>>, I: Printable<'a>>(
    list: List<'a, '_, L>,
    separator: Text<'a>,
    Of(is_quoted): Of<'a, boolean>,
) -> Value<'a, text> {
    list.reduce(|walk, items| {
        let (mut joined, mut before, quote) = (String::new(), "", if is_quoted { "\"" } else { "" });
        walk.keep_key_order();
        items.each(walk, |walk, _, item| {
            if let Some(item) = walk.read(item) {
                joined.extend([std::mem::replace(&mut before, &separator), quote]);
                I::print(&item, &mut joined);
                joined.push_str(quote);
            }
            walk.has_not_failed()
        });
        Some(Text::built(joined))
    })
}
