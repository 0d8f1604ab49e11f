//! A hash table of a list's items, which finds what the rule's own `==` would.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hasher, RandomState};

use super::items::Source;
use crate::engine::{Fallible, Site};
use crate::fact::kind::boolean;
use crate::fact::{Digest, Equivalence, Kind, MustSearch, Value};

/// The items by their digests. It stops at the first item that could make a comparison fail, so it hides no error.
pub(super) struct Digests<'a, K: Kind<'a>> {
    hashing: RandomState,
    equivalence: Equivalence,
    family: Option<&'static str>,
    /// The first item with each digest.
    items: Vec<K::Data>,
    /// Each digest's index in `items`. Keeping the items apart lets more of the table stay in the processor's cache.
    indices: HashMap<u64, usize>,
    pub(super) is_complete: Value<'a, boolean>,
}

pub(super) fn digest<'a, K: Kind<'a>>(
    data: &K::Data,
    equivalence: Equivalence,
    hashing: &RandomState,
) -> (Digest, u64) {
    let mut hasher = hashing.build_hasher();
    (K::digest(data, equivalence, &mut hasher), hasher.finish())
}

impl<'a, K: Kind<'a>> Digests<'a, K> {
    pub(super) fn of<S: Source<'a, Item = K>>(site: Site<'_>, source: &S, equivalence: Equivalence) -> Self {
        let (hashing, mut family) = (RandomState::new(), None);
        let length = source.length().unwrap_or(0);
        let (mut items, mut indices) = (Vec::with_capacity(length), HashMap::with_capacity(length));
        let is_complete = site.walk(|walk| {
            let is_complete = source.each(walk, |walk, _, item| {
                let Some(item) = walk.read(item) else { return walk.has_not_failed() };
                let (digest, hash) = digest::<K>(&item, equivalence, &hashing);
                let fits = digest.family().is_some_and(|name| *family.get_or_insert(name) == name);
                if fits && matches!(digest, Digest::Of(_)) {
                    indices.entry(hash).or_insert_with(|| {
                        items.push(item);
                        items.len() - 1
                    });
                }
                fits
            });
            // A plain search that reaches the failing item will report the failure again.
            walk.defer_failure();
            Value::known(is_complete)
        });
        Self { hashing, equivalence, family, items, indices, is_complete }
    }

    /// Whether one of the stored items equals `wanted`.
    pub(super) fn find<R: Kind<'a>>(
        &self,
        wanted: &R::Data,
        equals: impl FnOnce(&K::Data) -> Fallible<bool>,
    ) -> Result<bool, MustSearch> {
        let (digest, hash) = digest::<R>(wanted, self.equivalence, &self.hashing);
        let is_comparable = digest.family().is_some_and(|name| self.family.is_none_or(|family| family == name));
        if !is_comparable {
            return Err(MustSearch);
        }
        let index = self.indices.get(&hash).filter(|_| matches!(digest, Digest::Of(_)));
        match index.and_then(|index| self.items.get(*index)) {
            Some(item) if matches!(equals(item), Ok(true)) => Ok(true),
            Some(_) => Err(MustSearch),
            None => Ok(false),
        }
    }
}
