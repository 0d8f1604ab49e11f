//! Maps: `[key]` and `in` go by key, and quantifiers and aggregates by value.

use std::borrow::Borrow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::fmt::{self, Write};
use std::hash::{BuildHasher, Hash};

use crate::engine::Fallible;
use crate::fact::kind::map;
use crate::fact::{Fact, Key, Kind, Value};
use crate::list::{Contains, Items, Source, Visit, has_members};
use crate::ops::{Equal, Index, Length};

/// A map or set that can be asked for a key.
pub trait Keyed {
    /// The type of its keys.
    type Key;
    /// The type of its values.
    type Item;

    /// The value for `key`.
    fn lookup<Q: Hash + Ord + ?Sized>(&self, key: &Q) -> Option<&Self::Item>
    where
        Self::Key: Borrow<Q>;
}

macro_rules! keyed {
    ($([$($generics:tt)*] $collection:ty => $item:ty),+) => {$(
        impl<$($generics)*> Keyed for $collection {
            type Key = K;
            type Item = $item;

            #[inline]
            fn lookup<Q: Hash + Ord + ?Sized>(&self, key: &Q) -> Option<&$item>
            where
                K: Borrow<Q>,
            {
                self.get(key)
            }
        }
    )+};
}

keyed!(
    [K: Hash + Eq, V, H: BuildHasher] HashMap<K, V, H> => V,
    [K: Ord, V] BTreeMap<K, V> => V,
    [K: Hash + Eq, H: BuildHasher] HashSet<K, H> => K,
    [K: Ord] BTreeSet<K> => K
);

/// A borrowed map.
pub trait Map<'a>: Copy {
    /// The kind of its keys.
    type Key: Kind<'a>;
    /// The kind of its values.
    type Item: Kind<'a>;

    /// Its keys and values.
    fn entries(self) -> impl ExactSizeIterator<Item = (Value<'a, Self::Key>, Value<'a, Self::Item>)>;
    /// The value for `key`, if there is a faster way to tell than a search.
    fn find(self, key: Key<'_>) -> Option<Option<Value<'a, Self::Item>>>;
}

macro_rules! maps {
    ($([$($key:tt)*] [$($generics:tt)*] $map:ty),+) => {$(
        impl<'a, K: Fact<'a> + $($key)*, V: Fact<'a>, $($generics)*> Map<'a> for &'a $map {
            type Key = K::Kind;
            type Item = V::Kind;

            #[inline]
            fn entries(self) -> impl ExactSizeIterator<Item = (Value<'a, K::Kind>, Value<'a, V::Kind>)> {
                self.iter().map(|(key, item)| (key.read(), item.read()))
            }

            #[inline]
            fn find(self, key: Key<'_>) -> Option<Option<Value<'a, V::Kind>>> {
                K::find(self, key).map(|found| found.map(V::read))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a, K: Fact<'a> + 'a + $($key)*, V: Fact<'a> + 'a, $($generics)*> Fact<'a> for $map {
            type Kind = map<&'a Self>;

            #[inline]
            fn read(&'a self) -> Value<'a, Self::Kind> {
                Value::known(self)
            }
        }
    )+};
}

maps!([Hash + Eq] [H: BuildHasher + 'a] HashMap<K, V, H>, [Ord] [] BTreeMap<K, V>);

impl<'a, M: Map<'a>> Kind<'a> for map<M> {
    type Data = M;

    fn show(data: &M, out: &mut String) -> fmt::Result {
        match data.entries().len() {
            1 => write!(out, "{{1 entry}}"),
            count => write!(out, "{{{count} entries}}"),
        }
    }
}

#[inline]
fn entry<'a, M: Map<'a, Key: Equal<'a, R>>, R: Kind<'a>>(
    entries: M,
    wanted: &R::Data,
    fold: bool,
) -> Fallible<Option<Value<'a, M::Item>>> {
    if !fold && let Some(found) = R::key(wanted).and_then(|key| entries.find(key)) {
        return Ok(found);
    }
    for (key, item) in entries.entries() {
        if key.data().map_or(Ok(false), |key| M::Key::equal(key, wanted, fold))? {
            return Ok(Some(item));
        }
    }
    Ok(None)
}

#[diagnostic::do_not_recommend]
impl<'a, M: Map<'a, Key: Equal<'a, R>>, R: Kind<'a>> Index<'a, R> for map<M> {
    type Out = M::Item;

    #[inline]
    fn index(entries: &M, key: &R::Data) -> Fallible<Value<'a, M::Item>> {
        Ok(entry::<M, R>(*entries, key, false)?.unwrap_or_else(Value::null))
    }
}

impl<'a, M: Map<'a, Key: Equal<'a, R>>, R: Kind<'a>> Contains<'a, R> for map<M> {
    #[inline]
    fn contains(entries: &M, key: &R::Data, fold: bool, _: &mut bool) -> Fallible<bool> {
        Ok(entry::<M, R>(*entries, key, fold)?.is_some())
    }
}

has_members!([M] map<M>);

#[diagnostic::do_not_recommend]
impl<'a, M: Map<'a>> Length<'a> for map<M> {
    #[inline]
    fn length(entries: &M, _: &mut bool) -> Fallible<usize> {
        Ok(entries.entries().len())
    }
}

/// The values of a map.
#[derive(Clone)]
pub struct Values<M>(M);

impl<'a, M: Map<'a>> Source<'a> for Values<M> {
    type Item = M::Item;

    #[inline]
    fn each(&self, _: &mut bool, mut visit: impl Visit<'a, M::Item>) -> bool {
        self.0.entries().enumerate().all(|(place, (_, item))| visit(place, item))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, M: Map<'a>> Items<'a> for map<M> {
    type Source = Values<M>;

    #[inline]
    fn items(entries: M) -> Fallible<Values<M>> {
        Ok(Values(entries))
    }
}
