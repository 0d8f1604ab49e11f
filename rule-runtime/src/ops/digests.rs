//! A hash table of a list's items, which finds what the rule's own `==` would.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hasher, RandomState};

use super::items::Source;
use crate::engine::{Fallible, Site};
use crate::fact::kind::boolean;
use crate::fact::{Digest, Kind, Likeness, MustSearch, Value};

/// It holds the items up to the first that could make a comparison fail, so that it hides no error.
pub(super) struct Digests<'a, K: Kind<'a>> {
    hashing: RandomState,
    likeness: Likeness,
    family: Option<&'static str>,
    /// The first item with each digest.
    items: Vec<K::Data>,
    /// Where each digest's item is. Apart from the items, more of the table stays in the processor's cache.
    places: HashMap<u64, usize>,
    pub(super) is_complete: Value<'a, boolean>,
}

pub(super) fn digest<'a, K: Kind<'a>>(data: &K::Data, likeness: Likeness, hashing: &RandomState) -> (Digest, u64) {
    let mut hasher = hashing.build_hasher();
    (K::digest(data, likeness, &mut hasher), hasher.finish())
}

impl<'a, K: Kind<'a>> Digests<'a, K> {
    pub(super) fn of<S: Source<'a, Item = K>>(site: Site<'_>, source: &S, likeness: Likeness) -> Self {
        let (hashing, mut family) = (RandomState::new(), None);
        let length = source.length().unwrap_or(0);
        let (mut items, mut places) = (Vec::with_capacity(length), HashMap::with_capacity(length));
        let is_complete = site.walk(|walk| {
            let is_complete = source.each(walk, |walk, _, item| {
                let Some(item) = walk.read(item) else { return walk.is_sound() };
                let (digest, hash) = digest::<K>(&item, likeness, &hashing);
                let fits = digest.family().is_some_and(|own| *family.get_or_insert(own) == own);
                if fits && matches!(digest, Digest::Of(_)) {
                    places.entry(hash).or_insert_with(|| {
                        items.push(item);
                        items.len() - 1
                    });
                }
                fits
            });
            // A search that gets as far will fail again.
            walk.pardon();
            Value::known(is_complete)
        });
        Self { hashing, likeness, family, items, places, is_complete }
    }

    /// Whether one of the items that it holds `equals` `wanted`.
    pub(super) fn find<R: Kind<'a>>(
        &self,
        wanted: &R::Data,
        equals: impl FnOnce(&K::Data) -> Fallible<bool>,
    ) -> Result<bool, MustSearch> {
        let (digest, hash) = digest::<R>(wanted, self.likeness, &self.hashing);
        let is_comparable = digest.family().is_some_and(|own| self.family.is_none_or(|family| family == own));
        if !is_comparable {
            return Err(MustSearch);
        }
        let place = self.places.get(&hash).filter(|_| matches!(digest, Digest::Of(_)));
        match place.and_then(|place| self.items.get(*place)) {
            Some(item) if matches!(equals(item), Ok(true)) => Ok(true),
            Some(_) => Err(MustSearch),
            None => Ok(false),
        }
    }
}
