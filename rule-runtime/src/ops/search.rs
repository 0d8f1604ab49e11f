//! Finding an item in a list: by asking, by comparing each, or in a catalogue of a list that is searched often.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hasher, RandomState};

use super::compare::Equal;
use super::items::Source;
use crate::engine::Site;
use crate::fact::kind::boolean;
use crate::fact::{Digest, Kind, Likeness, MustSearch, Value};

/// A catalogue allocates, and takes about as long to build as this many searches do.
const SEARCHES_WITHOUT_CATALOGUE: usize = 16;
/// A list of at most this many items is searched about as fast as a catalogue is.
const SHORT: usize = 32;

/// Whether an item equals `wanted`. Null items match nothing.
#[inline(always)]
pub(crate) fn holds<'a, S: Source<'a, Item: Equal<'a, R>>, R: Kind<'a>>(
    site: Site<'_>,
    source: &S,
    wanted: &R::Data,
    catalogue: Option<&mut Catalogue<'a, S::Item>>,
) -> Value<'a, boolean> {
    if let Ok(found) = asked::<S, R>(site, source, wanted) {
        return found;
    }
    if let Some(catalogue) = catalogue
        && source.length().is_none_or(|length| length > SHORT)
    {
        catalogue.searches += 1;
        if catalogue.searches > SEARCHES_WITHOUT_CATALOGUE {
            return catalogue.holds::<S, R>(site, source, wanted);
        }
    }
    compared::<S, R>(site, source, wanted)
}

#[inline(always)]
fn asked<'a, S: Source<'a, Item: Equal<'a, R>>, R: Kind<'a>>(
    site: Site<'_>,
    source: &S,
    wanted: &R::Data,
) -> Result<Value<'a, boolean>, MustSearch> {
    if !S::CAN_BE_ASKED || site.folds_case() && S::Item::HAS_CASE {
        return Err(MustSearch);
    }
    S::Item::counterpart(
        wanted,
        #[inline(always)]
        |key| source.has(key, |found| matches!(S::Item::equal(found, wanted, false), Ok(true))),
    )
}

#[inline(always)]
fn compared<'a, S: Source<'a, Item: Equal<'a, R>>, R: Kind<'a>>(
    site: Site<'_>,
    source: &S,
    wanted: &R::Data,
) -> Value<'a, boolean> {
    site.walk(
        #[inline(always)]
        |walk| {
            let is_absent = source.each(
                walk,
                #[inline(always)]
                |walk, _, item| match walk.read(item) {
                    Some(item) => walk.check(S::Item::equal(&item, wanted, site.folds_case())) == Some(false),
                    None => walk.is_sound(),
                },
            );
            Value::known(!is_absent)
        },
    )
}

/// The items of a list by their digests, once it has been searched often enough.
pub struct Catalogue<'a, K: Kind<'a>> {
    searches: usize,
    built: Option<Box<Built<'a, K>>>,
}

impl<'a, K: Kind<'a>> Default for Catalogue<'a, K> {
    #[inline]
    fn default() -> Self {
        Self { searches: 0, built: None }
    }
}

/// It holds the items up to the first that could make a comparison fail, so that it hides no error.
struct Built<'a, K: Kind<'a>> {
    hashing: RandomState,
    family: Option<&'static str>,
    /// The first item with each digest.
    items: Vec<K::Data>,
    /// Where each digest's item is. Apart from the items, more of the table stays in the processor's cache.
    places: HashMap<u64, usize>,
    is_complete: Value<'a, boolean>,
}

fn digest<'a, K: Kind<'a>>(data: &K::Data, likeness: Likeness, hashing: &RandomState) -> (Digest, u64) {
    let mut hasher = hashing.build_hasher();
    (K::digest(data, likeness, &mut hasher), hasher.finish())
}

impl<'a, K: Kind<'a>> Built<'a, K> {
    fn of<S: Source<'a, Item = K>>(site: Site<'_>, source: &S, likeness: Likeness) -> Self {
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
        Self { hashing, family, items, places, is_complete }
    }
}

impl<'a, K: Kind<'a>> Catalogue<'a, K> {
    #[inline(never)]
    fn holds<S: Source<'a, Item = K>, R: Kind<'a>>(
        &mut self,
        site: Site<'_>,
        source: &S,
        wanted: &R::Data,
    ) -> Value<'a, boolean>
    where
        K: Equal<'a, R>,
    {
        let likeness = Likeness { fold: site.folds_case(), as_floats: K::AS_FLOATS };
        // After a failure nothing is walked, and the catalogue would stay empty.
        let Some(built) = &self.built else {
            self.built = site.is_sound().then(|| Box::new(Built::of(site, source, likeness)));
            return compared::<S, R>(site, source, wanted);
        };
        let (digest, hash) = digest::<R>(wanted, likeness, &built.hashing);
        let is_comparable = digest.family().is_some_and(|own| built.family.is_none_or(|family| family == own));
        site.with_ref(&built.is_complete, |site, is_complete| {
            let place = built.places.get(&hash).filter(|_| matches!(digest, Digest::Of(_)));
            match place.and_then(|place| built.items.get(*place)) {
                Some(item) if is_comparable && matches!(K::equal(item, wanted, likeness.fold), Ok(true)) => {
                    Value::known(true)
                }
                None if is_comparable && *is_complete => Value::known(false),
                _ => compared::<S, R>(site, source, wanted),
            }
        })
    }
}
