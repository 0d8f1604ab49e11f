//! The entries of a map by their keys in any letter case, for a map that is searched often under `#[ignore_case]`.

use std::cell::{Cell, OnceCell};
use std::collections::HashMap;
use std::hash::RandomState;

use super::digests::digest;
use super::search::{SEARCHES_WITHOUT_CATALOGUE, SHORT};
use crate::engine::Cx;
use crate::fact::{Digest, Equivalence, Kind, Value};

/// A hash table of a map's entries `E`, built once there have been enough searches to pay for it.
pub struct FoldedKeys<E> {
    searches: Cell<usize>,
    /// `None` if some key is redacted or has no usable digest.
    table: OnceCell<Option<Box<KeyTable<E>>>>,
}

struct KeyTable<E> {
    hashing: RandomState,
    family: Option<&'static str>,
    entries: HashMap<u64, Vec<E>>,
}

impl<E> Default for FoldedKeys<E> {
    #[inline]
    fn default() -> Self {
        Self { searches: Cell::new(0), table: OnceCell::new() }
    }
}

impl<E> FoldedKeys<E> {
    /// The only `entries` whose key can equal `wanted`, or `None` if all must be compared.
    pub(crate) fn candidates<'a, K: Kind<'a>, R: Kind<'a>>(
        &self,
        entries: impl ExactSizeIterator<Item = E>,
        key_of: impl Fn(&E) -> Value<'a, K>,
        wanted: &R::Data,
        as_floats: bool,
    ) -> Option<&[E]> {
        self.searches.set(self.searches.get() + 1);
        if entries.len() <= SHORT || self.searches.get() <= SEARCHES_WITHOUT_CATALOGUE {
            return None;
        }
        let equivalence = Equivalence { fold: true, as_floats };
        let table = self.table.get_or_init(|| KeyTable::of(entries, key_of, equivalence)).as_ref()?;
        let (Digest::Of(family), hash) = digest::<R>(wanted, equivalence, &table.hashing) else { return None };
        (table.family == Some(family)).then(|| table.entries.get(&hash).map_or(&[][..], Vec::as_slice))
    }
}

impl<E> KeyTable<E> {
    fn of<'a, K: Kind<'a>>(
        entries: impl Iterator<Item = E>,
        key_of: impl Fn(&E) -> Value<'a, K>,
        equivalence: Equivalence,
    ) -> Option<Box<Self>> {
        let mut table = Self { hashing: RandomState::new(), family: None, entries: HashMap::new() };
        for entry in entries {
            match key_of(&entry).read_unredacted(|key| Some(digest::<K>(key, equivalence, &table.hashing)))? {
                // A null key equals nothing.
                None => {}
                Some((Digest::Of(family), hash)) if *table.family.get_or_insert(family) == family => {
                    table.entries.entry(hash).or_default().push(entry);
                }
                Some(_) => return None,
            }
        }
        Some(Box::new(table))
    }
}

impl Cx<'_> {
    /// An empty table for the keys of a map that every pass of a loop searches.
    #[cfg_attr(optimized, inline(always))]
    pub fn folded_keys<E>(self) -> FoldedKeys<E> {
        FoldedKeys::default()
    }
}
