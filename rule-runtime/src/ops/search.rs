//! Finding an item in a list: by a set's own look-up, by comparing each item, or in a [`SearchIndex`].

use super::compare::Equal;
use super::digests::Digests;
use super::items::Source;
use crate::engine::Site;
use crate::fact::kind::boolean;
use crate::fact::{Data, Equivalence, Kind, MustSearch, Value};

/// A catalogue allocates, and takes about as long to build as this many searches do.
pub(super) const SEARCHES_WITHOUT_CATALOGUE: usize = 16;
/// A list of at most this many items is searched about as fast as a catalogue is.
pub(super) const SHORT: usize = 32;

/// Whether an item equals `wanted`. Null items match nothing.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn holds<'a, S: Source<'a, Item: Equal<'a, R>>, R: Kind<'a>>(
    site: Site<'_>,
    source: &S,
    wanted: &R::Data,
    search_index: Option<&mut SearchIndex<'a, S::Item>>,
) -> Value<'a, boolean> {
    // This test is a constant, so the optimizer skips the rest, which would take most of its time for a short list.
    if S::IS_FEW_LITERALS {
        let found = source.any_literal(
            #[cfg_attr(optimized, inline(always))]
            |item| S::Item::equal(item, wanted, site.folds_case()),
        );
        return site.then(found, Value::known);
    }
    if let Ok(found) = looked_up::<S, R>(site, source, wanted) {
        return found;
    }
    if let Some(search_index) = search_index
        && source.length().is_none_or(|length| length > SHORT)
        && search_index.is_due()
    {
        return search_index.holds::<S, R>(site, source, wanted);
    }
    compared::<S, R>(site, source, wanted)
}

/// Whether a long list holds one of the fewer `wanted`, if that can be told without walking it.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn holds_any<'a, S: Source<'a>, W: Source<'a, Item: Equal<'a, S::Item>>>(
    site: Site<'_>,
    source: &S,
    wanted: &W,
    search_index: Option<&mut SearchIndex<'a, S::Item>>,
) -> Result<Value<'a, boolean>, MustSearch> {
    if source.length().is_some_and(|length| length <= SHORT.max(wanted.length().unwrap_or(0))) {
        return Err(MustSearch);
    }
    let look_up = |item: &Data<'a, W::Item>| {
        W::Item::mirrored(item, |key| source.has(key, |found| matches!(W::Item::equal(item, found, false), Ok(true))))
    };
    if has_look_up::<S>(site)
        && let Ok(found) = any_found(site, wanted, look_up)
    {
        return Ok(found);
    }
    let search_index = search_index.ok_or(MustSearch)?;
    if search_index.is_due() { search_index.holds_any(site, source, wanted) } else { Err(MustSearch) }
}

/// Whether `find` finds one of `wanted`. It tries them all, so that a hit hides no error that a plain search reports.
fn any_found<'a, W: Source<'a>>(
    site: Site<'_>,
    wanted: &W,
    find: impl Fn(&Data<'a, W::Item>) -> Result<Value<'a, boolean>, MustSearch>,
) -> Result<Value<'a, boolean>, MustSearch> {
    let mut is_answered = false;
    let found = site.walk(|walk| {
        let mut is_found = false;
        let is_complete = wanted.each(walk, |walk, _, item| {
            let Some(item) = walk.read(item) else { return walk.has_not_failed() };
            let Ok(found) = find(&item) else { return false };
            is_found |= walk.read(found) == Some(true);
            walk.has_not_failed()
        });
        is_answered = walk.defer_failure().is_none() && is_complete;
        Value::known(is_found)
    });
    if is_answered { Ok(found) } else { Err(MustSearch) }
}

#[cfg_attr(optimized, inline(always))]
fn has_look_up<'a, S: Source<'a>>(site: Site<'_>) -> bool {
    S::HAS_LOOK_UP && !(site.folds_case() && S::Item::HAS_CASE)
}

#[cfg_attr(optimized, inline(always))]
fn looked_up<'a, S: Source<'a, Item: Equal<'a, R>>, R: Kind<'a>>(
    site: Site<'_>,
    source: &S,
    wanted: &R::Data,
) -> Result<Value<'a, boolean>, MustSearch> {
    if !has_look_up::<S>(site) {
        return Err(MustSearch);
    }
    S::Item::counterpart(
        wanted,
        #[cfg_attr(optimized, inline(always))]
        |key| source.has(key, |found| matches!(S::Item::equal(found, wanted, false), Ok(true))),
    )
}

#[cfg_attr(optimized, inline(always))]
fn compared<'a, S: Source<'a, Item: Equal<'a, R>>, R: Kind<'a>>(
    site: Site<'_>,
    source: &S,
    wanted: &R::Data,
) -> Value<'a, boolean> {
    site.walk(
        #[cfg_attr(optimized, inline(always))]
        |walk| {
            let is_absent = source.each(
                walk,
                #[cfg_attr(optimized, inline(always))]
                |walk, _, item| match walk.read(item) {
                    Some(item) => walk.check(S::Item::equal(&item, wanted, site.folds_case())) == Some(false),
                    None => walk.has_not_failed(),
                },
            );
            Value::known(!is_absent)
        },
    )
}

/// A hash table of a list's items, built once the list has been searched often enough.
pub struct SearchIndex<'a, K: Kind<'a>> {
    searches: usize,
    built: Option<Box<Digests<'a, K>>>,
}

impl<'a, K: Kind<'a>> Default for SearchIndex<'a, K> {
    #[inline]
    fn default() -> Self {
        Self { searches: 0, built: None }
    }
}

impl<'a, K: Kind<'a>> SearchIndex<'a, K> {
    /// Counts a search, and says whether there have been enough to pay for building.
    #[cfg_attr(optimized, inline(always))]
    fn is_due(&mut self) -> bool {
        self.searches += 1;
        self.searches > SEARCHES_WITHOUT_CATALOGUE
    }

    /// The table, which the first call builds.
    fn get(&mut self, site: Site<'_>, source: &impl Source<'a, Item = K>, as_floats: bool) -> Option<&Digests<'a, K>> {
        // After a failure nothing is walked, and the catalogue would stay empty.
        if self.built.is_none() && site.has_not_failed() {
            let equivalence = Equivalence { fold: site.folds_case(), as_floats };
            self.built = Some(Box::new(Digests::of(site, source, equivalence)));
        }
        self.built.as_deref()
    }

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
        let Some(built) = self.get(site, source, K::AS_FLOATS) else { return Value::null() };
        let equals = |item: &K::Data| K::equal(item, wanted, site.folds_case());
        site.with_ref(&built.is_complete, |site, is_complete| match built.find::<R>(wanted, equals) {
            Ok(is_found) if is_found || *is_complete => Value::known(is_found),
            _ => compared::<S, R>(site, source, wanted),
        })
    }

    #[inline(never)]
    fn holds_any<S: Source<'a, Item = K>, W: Source<'a, Item: Equal<'a, K>>>(
        &mut self,
        site: Site<'_>,
        source: &S,
        wanted: &W,
    ) -> Result<Value<'a, boolean>, MustSearch> {
        let built = self.get(site, source, W::Item::AS_FLOATS).ok_or(MustSearch)?;
        let find = |wanted: &Data<'a, W::Item>| {
            built.find::<W::Item>(wanted, |item| W::Item::equal(wanted, item, site.folds_case())).map(Value::known)
        };
        let mut outcome = Err(MustSearch);
        let found = site.with_ref(&built.is_complete, |site, is_complete| {
            let Some(Ok(found)) = is_complete.then(|| any_found(site, wanted, find)) else { return Value::null() };
            outcome = Ok(());
            found
        });
        outcome.map(|()| found)
    }
}
