//! An `IndexMap` reads as a map and an `IndexSet` as a list, both in their own order.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash};

use indexmap::{IndexMap, IndexSet};

use crate::fact::{Entry, Fact, Keyed, holds};
use crate::kinds::collection::{Collection, collections, keys_as_items, reading_order};
use crate::kinds::list::lists;
use crate::kinds::map::maps;

collections! {
    [K: Fact<'a> + Hash + Eq, V: Fact<'a>, H: BuildHasher] IndexMap<K, V, H> => V, get_key_value, |entry| entry, false, reading_order;
    [K: Fact<'a> + Hash + Eq, H: BuildHasher] IndexSet<K, H> => K, get, |key| (key, key), false, reading_order;
}

holds!([K, V, H] IndexMap<K, V, H> => K V, [T, H] IndexSet<T, H> => T);
maps!([Hash + Eq] [H: BuildHasher + 'a] IndexMap<K, V, H>);
lists!([Hash + Eq] [H: BuildHasher + 'a] IndexSet<T, H> => Self as SET);
keys_as_items!([T: Fact<'a> + Hash + Eq, H: BuildHasher] &'a IndexSet<T, H>: Self, |set| *set, usize: |position, key| position);
