//! Maps: `[key]` and `in` go by key, and quantifiers and aggregates by value.

use std::collections::{BTreeMap, HashMap};
use std::fmt::{self, Write};
use std::hash::{BuildHasher, Hash};

use rule_core::language::KindId;
use rule_core::proof::SET;
use rule_core::typecheck::{Described, Layout, Member, Shape};

use super::collection::{AtKey, Collection, ItemKind, KeyKind, each_entry, find_entry, keys_as_items};
use super::keyed::has_keys;
use super::single::{joins_itself, one_item};
use crate::engine::{Fallible, Site, Walk};
use crate::fact::kind::{boolean, integer, list, map};
use crate::fact::{Entry, Fact, Kind, MustSearch, Value};
use crate::ops::{
    self, Contains, Equal, FoldedKeys, Index, Items, KeyOrKeys, Length, Moved, SearchIndex, Source, Visit, beside,
    has_members, holds, holds_any,
};

/// Implements `Fact` for maps from `K` to `V`.
macro_rules! maps {
    ($([$($key:tt)*] [$($generics:tt)*] $map:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, K: Fact<'a> + 'a + $($key)*, V: Fact<'a> + 'a, $($generics)*> Fact<'a> for $map {
            type Kind = $crate::fact::kind::map<&'a Self>;

            #[inline]
            fn read(&'a self) -> $crate::fact::Value<'a, Self::Kind> {
                $crate::fact::Value::known(self)
            }
        }
    )+};
}
#[cfg(feature = "indexmap")]
pub(crate) use maps;

maps!([Hash + Eq] [H: BuildHasher + 'a] HashMap<K, V, H>, [Ord] [] BTreeMap<K, V>);

impl<'a, M: Collection<'a>> Kind<'a> for map<M> {
    type Data = M;

    fn show(data: &M, out: &mut String) -> fmt::Result {
        match data.entries().len() {
            1 => write!(out, "{{1 entry}}"),
            count => write!(out, "{{{count} entries}}"),
        }
    }
}

impl<'a, M: Collection<'a>, D> Described<D> for map<M>
where
    KeyKind<'a, M>: Described<D>,
    ItemKind<'a, M>: Described<D>,
{
    const SHAPE: Shape = Shape::with(
        KindId::Map,
        const {
            &Layout {
                members: &[
                    Member::unnamed(Shape { wrapping: M::Key::WRAPPING, ..KeyKind::<M>::SHAPE }),
                    Member::unnamed(Shape {
                        types: M::Item::TYPES & SET,
                        wrapping: M::Item::WRAPPING,
                        ..ItemKind::<M>::SHAPE
                    }),
                ],
                ..Layout::EMPTY
            }
        },
    );
}

/// The type that rustc's "no field" error names for a map, so that the error says how to read a map.
#[allow(non_camel_case_types)]
pub struct map_with_keys_in_brackets;

has_keys!([M: Collection<'a>] map<M>: KeyKind<'a, M>, map_with_keys_in_brackets);
one_item!([M: Collection<'a>] map<M>);
joins_itself!([M: Collection<'a>] map<M>);
beside!([M: Collection<'a, Key: Fact<'a>>] map<M> => like KeyKind<'a, M>);
has_members!([M] map<M>);
ops::passes!([M] map<&'a M> => M where &'a M: Collection<'a>);

#[diagnostic::do_not_recommend]
impl<'a, M, R> Index<'a, R> for map<M>
where
    M: Collection<'a, Key: Fact<'a, Kind: Equal<'a, R::Item>>>,
    R: KeyOrKeys<'a, ItemKind<'a, M>>,
{
    type Out = R::Found;
    type Entry = Entry<'a, M>;

    #[inline]
    fn index(site: Site<'_>, entries: &M, wanted: &R::Data, alike: &FoldedKeys<Self::Entry>) -> Value<'a, R::Found> {
        R::look_up(
            site,
            wanted,
            #[cfg_attr(optimized, inline(always))]
            |site, key| value_of::<M, R::Item>(site, entries, key, alike),
        )
    }
}

#[inline]
fn value_of<'a, M: Collection<'a, Key: Fact<'a, Kind: Equal<'a, R>>>, R: Kind<'a>>(
    site: Site<'_>,
    entries: &M,
    wanted: &R::Data,
    alike: &FoldedKeys<Entry<'a, M>>,
) -> Value<'a, ItemKind<'a, M>> {
    let is_wanted = |found: &_| matches!(KeyKind::<M>::equal(found, wanted, false), Ok(true));
    let Ok((found, item)) = KeyKind::<M>::counterpart(wanted, |key| find_entry(*entries, key, is_wanted)) else {
        return searched::<M, R>(site, *entries, wanted, alike);
    };
    site.with(found, |site, found| match item.filter(|_| found) {
        Some(item) => item.read(),
        None if site.folds_case() && KeyKind::<M>::HAS_CASE => searched::<M, R>(site, *entries, wanted, alike),
        None => Value::null(),
    })
}

/// The value of the key that equals `wanted`. If several do, a key in the same case wins, and then the first key.
fn searched<'a, M: Collection<'a, Key: Fact<'a, Kind: Equal<'a, R>>>, R: Kind<'a>>(
    site: Site<'_>,
    entries: M,
    wanted: &R::Data,
    alike: &FoldedKeys<Entry<'a, M>>,
) -> Value<'a, ItemKind<'a, M>> {
    let mut best: Option<(bool, Entry<'a, M>)> = None;
    let as_floats = <KeyKind<M> as Equal<R>>::AS_FLOATS;
    let candidates = (site.folds_case() && !M::Key::REDACTED)
        .then(|| alike.candidates::<_, R>(entries.entries(), |&(key, _)| key.read(), wanted, as_floats))
        .flatten();
    site.walk(|walk| {
        let mut compare = |walk: &mut Walk<'_>, entry: Entry<'a, M>| {
            let Some(key) = walk.read(entry.0.read()) else { return walk.has_not_failed() };
            let mut equals = |fold| walk.check(KeyKind::<M>::equal(&key, wanted, fold)) == Some(true);
            if equals(site.folds_case()) {
                let differs = !equals(false);
                let beats = |(other, (key, _))| differs.cmp(&other).then_with(|| M::key_order(entry.0, key)).is_lt();
                best = best.filter(|best| !beats(*best)).or(Some((differs, entry)));
            }
            walk.has_not_failed()
        };
        match candidates {
            Some(candidates) => candidates.iter().all(|entry| compare(walk, *entry)),
            None => each_entry(entries, walk, |walk, _, entry| compare(walk, entry)),
        };
        best.map_or_else(Value::null, |(_, (_, item))| item.read())
    })
}

/// The keys of a map.
#[derive(Clone)]
pub struct Keys<M>(M);

keys_as_items!([M: Collection<'a>] Keys<M>: M, |keys| keys.0, Moved<AtKey<'a, M::Key>>:
    |position, key| Moved(position, AtKey(key)));

#[diagnostic::do_not_recommend]
impl<'a, M: Collection<'a>> ops::Keys<'a> for map<M> {
    type Out = list<Keys<M>>;

    #[inline]
    fn keys(entries: M) -> Fallible<Keys<M>> {
        Ok(Keys(entries))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, M: Collection<'a, Key: Fact<'a, Kind: Equal<'a, R>>>, R: Kind<'a>> Contains<'a, R> for map<M> {
    type Held = KeyKind<'a, M>;

    #[inline]
    fn contains(
        site: Site<'_>,
        entries: &M,
        key: &R::Data,
        search_index: Option<&mut SearchIndex<'a, Self::Held>>,
    ) -> Value<'a, boolean> {
        holds::<_, R>(site, &Keys(*entries), key, search_index)
    }

    #[cfg_attr(optimized, inline(always))]
    fn is_among(
        site: Site<'_>,
        entries: &M,
        parts: &impl Source<'a, Item = R>,
        search_index: Option<&mut SearchIndex<'a, R>>,
    ) -> Result<Value<'a, boolean>, MustSearch> {
        holds_any(site, parts, &Keys(*entries), search_index)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, M: Collection<'a>> Length<'a> for map<M> {
    #[inline]
    fn length(_: Site<'_>, entries: &M) -> Value<'a, integer> {
        Value::new(entries.entries().len())
    }

    #[inline]
    fn is_empty(_: Site<'_>, entries: &M) -> Value<'a, boolean> {
        Value::known(entries.entries().len() == 0)
    }
}

/// The values of a map.
#[derive(Clone)]
pub struct Values<M>(M);

impl<'a, M: Collection<'a>> Source<'a> for Values<M> {
    type Item = ItemKind<'a, M>;
    type Place = AtKey<'a, M::Key>;

    const IS_HASHED: bool = M::IS_HASHED;

    #[cfg_attr(optimized, inline(always))]
    fn each<'c>(&self, walk: &mut Walk<'c>, mut visit: impl Visit<'a, 'c, Self::Place, Self::Item>) -> bool {
        each_entry(
            self.0,
            walk,
            #[cfg_attr(optimized, inline(always))]
            |walk, _, (key, item)| visit(walk, AtKey(key), item.read()),
        )
    }

    #[inline]
    fn length(&self) -> Option<usize> {
        Some(self.0.entries().len())
    }
}

#[diagnostic::do_not_recommend]
impl<'a, M: Collection<'a>> Items<'a> for map<M> {
    type Source = Values<M>;

    #[inline]
    fn items(entries: M) -> Fallible<Values<M>> {
        Ok(Values(entries))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, M: Collection<'a>> ops::Numbered<'a> for map<M> {
    type Key = KeyKind<'a, M>;

    const IS_POSITION: bool = false;

    #[cfg_attr(optimized, inline(always))]
    fn key(AtKey(key): AtKey<'a, M::Key>, _: usize) -> Value<'a, Self::Key> {
        key.read()
    }
}
