//! A JSON value as a list, a map or a text: its items, keys and length.

use serde_json::Value as Json;

use super::reading::{as_integer, as_list, as_text, mismatch};
use crate::engine::{Fallible, Site};
use crate::fact::kind::{boolean, decimal, float, integer, json, list, text};
use crate::fact::{Data, Fact, Kind, MustSearch, Value};
use crate::kinds::collection::AtKey;
use crate::kinds::list::Gathered;
use crate::kinds::text::Text;
use crate::ops::{
    Contains, Equal, FoldedKeys, Index, Items, KeyOrKeys, Keys, Length, SearchIndex, Source, has_members, holds,
    holds_any,
};

type Entry<'a> = (&'a String, &'a Json);

/// The value of an object's key. When case is ignored, the exact key wins, and then the first in sorted order.
fn member<'a>(site: Site<'_>, value: &'a Json, key: &Text<'a>, alike: &FoldedKeys<Entry<'a>>) -> Option<&'a Json> {
    let entries = value.as_object()?;
    let is_alike =
        |(name, _): &Entry<'_>| matches!(<text as Equal<text>>::equal(&Text::Borrowed(name), key, true), Ok(true));
    let first_alike = || match alike.candidates::<text, text>(entries.iter(), |&(name, _)| name.read(), key, false) {
        Some(candidates) => candidates.iter().copied().filter(is_alike).min_by_key(|(name, _)| *name),
        None => entries.iter().filter(is_alike).min_by_key(|(name, _)| *name),
    };
    entries.get(&**key).or_else(|| Some(site.folds_case().then(first_alike)??.1))
}

/// Kinds that can be the `key` in `value[key]`, where `value` is JSON.
pub trait JsonKey<'a>: Kind<'a> {
    /// The member of `value` under `key`, or null.
    fn member(site: Site<'_>, value: &'a Json, key: &Self::Data, alike: &FoldedKeys<Entry<'a>>) -> Value<'a, json>;
}

impl<'a> JsonKey<'a> for text {
    fn member(site: Site<'_>, value: &'a Json, key: &Text<'a>, alike: &FoldedKeys<Entry<'a>>) -> Value<'a, json> {
        member(site, value, key, alike).map_or_else(Value::null, Json::read)
    }
}

impl<'a> JsonKey<'a> for integer {
    fn member(_: Site<'_>, value: &'a Json, index: &i128, _: &FoldedKeys<Entry<'a>>) -> Value<'a, json> {
        usize::try_from(*index).ok().and_then(|index| value.get(index)).map_or_else(Value::null, Json::read)
    }
}

impl<'a> JsonKey<'a> for json {
    fn member(site: Site<'_>, value: &'a Json, key: &&'a Json, alike: &FoldedKeys<Entry<'a>>) -> Value<'a, json> {
        match as_text(key) {
            Ok(name) => text::member(site, value, &name, alike),
            Err(_) => site.then(as_integer(key), |index| integer::member(site, value, &index, alike)),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'a, K: JsonKey<'a>> Index<'a, K> for json {
    type Out = json;
    type Entry = Entry<'a>;

    fn index(site: Site<'_>, value: &&'a Json, key: &K::Data, alike: &FoldedKeys<Entry<'a>>) -> Value<'a, json> {
        K::member(site, value, key, alike)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, S: Source<'a, Item: JsonKey<'a>>> Index<'a, list<S>> for json {
    type Out = list<Gathered<'a, json>>;
    type Entry = Entry<'a>;

    fn index(site: Site<'_>, value: &&'a Json, keys: &S, alike: &FoldedKeys<Entry<'a>>) -> Value<'a, Self::Out> {
        let items = |found| Some(as_list(found).unwrap_or(std::slice::from_ref(found)));
        list::<S>::look_up(site, keys, |site, key| {
            S::Item::member(site, value, key, alike).converted::<list<&[Json]>>(items)
        })
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Keys<'a> for json {
    type Out = list<Gathered<'a, text, AtKey<'a, String>>>;

    fn keys(value: &'a Json) -> Fallible<Data<'a, Self::Out>> {
        let keys = value.as_object().ok_or_else(|| mismatch(value, &"an object"))?.keys();
        Ok(Gathered::with_places(keys.map(|key| (AtKey(key), key.read()))))
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Items<'a> for json {
    type Source = &'a [Json];

    fn items(value: &'a Json) -> Fallible<&'a [Json]> {
        as_list(value)
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Length<'a> for json {
    fn length(site: Site<'_>, value: &&'a Json) -> Value<'a, integer> {
        match value {
            Json::String(words) => text::length(site, &Text::Borrowed(words)),
            Json::Object(entries) => Value::new(entries.len()),
            _ => site.then(as_list(value), |items| Value::new(items.len())),
        }
    }

    fn is_empty(_: Site<'_>, value: &&'a Json) -> Value<'a, boolean> {
        Value::known(match value {
            Json::String(words) => words.is_empty(),
            Json::Object(entries) => entries.is_empty(),
            _ => as_list(value).is_ok_and(<[Json]>::is_empty),
        })
    }
}

/// Implements `Contains` for items of each kind. `$as_text` reads an item as text, which can also be part of a JSON
/// string or a key of a JSON object.
macro_rules! items {
    ($($kind:ty $(= $as_text:path)?),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a> Contains<'a, $kind> for json {
            type Held = json;

            fn contains(
                site: Site<'_>,
                whole: &&'a Json,
                item: &Data<'a, $kind>,
                search_index: Option<&mut SearchIndex<'a, json>>,
            ) -> Value<'a, boolean> {
                $(match (*whole, $as_text(item)) {
                    (Json::String(words), Ok(part)) => {
                        return <text as Contains<text>>::contains(site, &Text::Borrowed(words), &part, None);
                    }
                    (Json::Object(_), Ok(key)) => {
                        return Value::known(member(site, whole, &key, &FoldedKeys::default()).is_some());
                    }
                    _ => {}
                })?
                site.then(as_list(whole), |items| holds::<_, $kind>(site, &items, item, search_index))
            }

            fn is_among(
                site: Site<'_>,
                whole: &&'a Json,
                parts: &impl Source<'a, Item = $kind>,
                search_index: Option<&mut SearchIndex<'a, $kind>>,
            ) -> Result<Value<'a, boolean>, MustSearch> {
                holds_any(site, parts, &as_list(whole).map_err(|_| MustSearch)?, search_index)
            }
        }
    )+};
}

items!(integer, decimal, float, boolean, text = Fallible::Ok, json = as_text);

#[diagnostic::do_not_recommend]
impl<'a> Contains<'a, json> for text {
    type Held = text;

    fn contains(
        site: Site<'_>,
        whole: &Text<'a>,
        part: &&'a Json,
        _: Option<&mut SearchIndex<'a, text>>,
    ) -> Value<'a, boolean> {
        site.then(as_text(part), |part| <text as Contains<text>>::contains(site, whole, &part, None))
    }
}

has_members!([] json);
crate::ops::counted!([] json);
