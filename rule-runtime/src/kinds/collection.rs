//! Rust's maps and sets: looking up a key, and visiting the entries so that hash order never shows.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use crate::engine::Walk;
use crate::fact::kind::boolean;
use crate::fact::{Data, Entry, Fact, Keyed, Kind, MustSearch, Value};
use crate::ops::Place;

/// A borrowed map or set whose keys and values rules can read.
pub trait Collection<'a>: Keyed<'a, Key: Fact<'a>, Item: Fact<'a>> {
    /// Whether its entries come in hash order.
    const IS_HASHED: bool;

    /// The order in which a trace lists two of its keys.
    fn key_order(left: &'a Self::Key, right: &'a Self::Key) -> Ordering;
}

/// The kind of a collection's keys.
pub type KeyKind<'a, C> = <<C as Keyed<'a>>::Key as Fact<'a>>::Kind;
/// The kind of a collection's values.
pub type ItemKind<'a, C> = <<C as Keyed<'a>>::Item as Fact<'a>>::Kind;

/// Orders keys by their values. Keys with no order, such as structs, go by a hash that is the same on every run.
pub(crate) fn reading_order<'a, K: Fact<'a> + Hash>(left: &'a K, right: &'a K) -> Ordering {
    let fixed = |key: &K| BuildHasherDefault::<DefaultHasher>::new().hash_one(key);
    left.read().rank(&right.read()).then_with(|| fixed(left).cmp(&fixed(right)))
}

/// Implements `Collection`. Each row has the type of a value, the method that finds an entry, a closure that makes a
/// pair of that entry, `IS_HASHED`, and the order of keys.
macro_rules! collections {
    ($([$($generics:tt)*] $collection:ty => $item:ty, $get:ident, $entry:expr, $is_hashed:literal, $order:expr;)+) => {$(
        impl<'a, $($generics)*> Keyed<'a> for &'a $collection {
            type Key = K;
            type Item = $item;

            #[inline]
            fn entries(self) -> impl ExactSizeIterator<Item = Entry<'a, Self>> {
                self.iter().map($entry)
            }

            #[inline]
            fn entry(self, key: &K) -> Option<Entry<'a, Self>> {
                self.$get(key).map($entry)
            }

            #[inline]
            fn borrowed_entry<Q: Hash + Ord + ?Sized>(self, key: &Q) -> Option<Entry<'a, Self>>
            where
                K: Borrow<Q>,
            {
                self.$get(key).map($entry)
            }
        }

        impl<'a, $($generics)*> Collection<'a> for &'a $collection {
            const IS_HASHED: bool = $is_hashed;

            fn key_order(left: &'a K, right: &'a K) -> Ordering {
                $order(left, right)
            }
        }
    )+};
}

#[cfg(feature = "indexmap")]
pub(crate) use collections;

collections! {
    [K: Fact<'a> + Hash + Eq, V: Fact<'a>, H: BuildHasher] HashMap<K, V, H> => V, get_key_value, |entry| entry, true, reading_order;
    [K: Fact<'a> + Hash + Eq, H: BuildHasher] HashSet<K, H> => K, get, |key| (key, key), true, reading_order;
    [K: Fact<'a> + Ord, V: Fact<'a>] BTreeMap<K, V> => V, get_key_value, |entry| entry, false, K::cmp;
    [K: Fact<'a> + Ord] BTreeSet<K> => K, get, |key| (key, key), false, K::cmp;
}

/// Where a value is in a map: under this key.
pub struct AtKey<'a, K>(pub &'a K);

impl<K> Clone for AtKey<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for AtKey<'_, K> {}

impl<'a, K: Fact<'a>> Place for AtKey<'a, K> {
    fn name(self, path: &str) -> String {
        format!("{path}[{}]", self.0.read().shown())
    }
}

/// Visits each entry with its position, and says whether it reached the end.
///
/// In a hash map or set a failure does not end the walk, unless the order of the entries counts. A later entry that
/// decides the result cancels the failure, and among several failures the one with the first key is reported.
#[cfg_attr(optimized, inline(always))]
pub fn each_entry<'a, 'c, C: Collection<'a>>(
    collection: C,
    walk: &mut Walk<'c>,
    mut visit: impl FnMut(&mut Walk<'c>, usize, Entry<'a, C>) -> bool,
) -> bool {
    // The order of redacted keys reveals something about them.
    walk.conceal_if(C::Key::REDACTED);
    let mut stored = collection.entries();
    let mut sorted = (C::IS_HASHED && walk.is_in_key_order()).then(|| in_key_order(collection));
    let entries = std::iter::from_fn(|| sorted.as_mut().map_or_else(|| stored.next(), Iterator::next));
    let mut first_failure: Option<(&'a C::Key, _)> = None;
    for (position, entry) in entries.enumerate() {
        if visit(walk, position, entry) {
            continue;
        }
        let Some(failure) = C::IS_HASHED.then(|| walk.defer_failure()).flatten() else { return false };
        if first_failure.as_ref().is_none_or(|(key, _)| C::key_order(entry.0, key).is_lt()) {
            first_failure = Some((entry.0, failure));
        }
    }
    first_failure.map(|(_, failure)| walk.restore_failure(failure)).is_none()
}

#[cold]
fn in_key_order<'a, C: Collection<'a>>(collection: C) -> std::vec::IntoIter<Entry<'a, C>> {
    let mut entries: Vec<_> = collection.entries().collect();
    entries.sort_unstable_by(|left, right| C::key_order(left.0, right.0));
    entries.into_iter()
}

/// Looks up `key`. Returns whether a key was found that passes `is_wanted`, and the value of the entry found.
#[cfg_attr(optimized, inline(always))]
pub fn find_entry<'a, C: Collection<'a>>(
    collection: C,
    key: Option<&Data<'a, KeyKind<'a, C>>>,
    is_wanted: impl FnOnce(&Data<'a, KeyKind<'a, C>>) -> bool,
) -> Result<(Value<'a, boolean>, Option<&'a C::Item>), MustSearch> {
    let entry = match key {
        Some(key) => match (C::Key::find(collection, key)?, KeyKind::<C>::other_stored_form(key)) {
            (None, Some(other)) => C::Key::find(collection, &other)?,
            (entry, _) => entry,
        },
        None => None,
    };
    let found = entry.map_or(Value::known(false), |(key, _)| key.read().satisfies(false, is_wanted));
    Ok((found.redacted_if(C::Key::REDACTED), entry.map(|(_, item)| item)))
}

/// Implements `Source` for the keys of a collection, which `$collection` gets from `$this`.
///
/// `$at` builds a key's `Place`, of type `$place`, from the key and its position.
macro_rules! keys_as_items {
    (
        [$($generics:tt)*] $source:ty: $type:ty, |$this:ident| $collection:expr,
        $place:ty: |$position:ident, $key:ident| $at:expr
    ) => {
        impl<'a, $($generics)*> $crate::ops::Source<'a> for $source {
            type Item = $crate::kinds::collection::KeyKind<'a, $type>;
            type Place = $place;

            const IS_HASHED: bool = <$type as $crate::kinds::collection::Collection>::IS_HASHED;
            const HAS_LOOK_UP: bool = true;
            const TYPES: u64 = <<$type as $crate::fact::Keyed<'a>>::Key as $crate::fact::Fact<'a>>::TYPES;

            #[cfg_attr(optimized, inline(always))]
            fn each<'c>(
                &self,
                walk: &mut $crate::engine::Walk<'c>,
                mut visit: impl $crate::ops::Visit<'a, 'c, $place, Self::Item>,
            ) -> bool {
                let $this = self;
                $crate::kinds::collection::each_entry(
                    $collection,
                    walk,
                    #[cfg_attr(optimized, inline(always))]
                    |walk, $position, ($key, _)| visit(walk, $at, $crate::fact::Fact::read($key)),
                )
            }

            #[inline]
            fn length(&self) -> Option<usize> {
                let $this = self;
                Some($crate::fact::Keyed::entries($collection).len())
            }

            #[cfg_attr(optimized, inline(always))]
            fn has(
                &self,
                key: Option<&$crate::fact::Data<'a, Self::Item>>,
                is_wanted: impl FnOnce(&$crate::fact::Data<'a, Self::Item>) -> bool,
            ) -> Result<$crate::fact::Value<'a, $crate::fact::kind::boolean>, $crate::fact::MustSearch> {
                let $this = self;
                Ok($crate::kinds::collection::find_entry($collection, key, is_wanted)?.0)
            }
        }
    };
}
pub(crate) use keys_as_items;
