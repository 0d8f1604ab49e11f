//! What every list does, wherever its items come from.

use std::fmt;

use rule_core::typecheck::{Described, Shape};

use super::gathered::Gathered;
use crate::engine::{Fallible, Site, Walk};
use crate::fact::kind::{boolean, integer, list};
use crate::fact::{Data, Kind, MustSearch, REDACTED, Value};
use crate::kinds::single::joins_itself;
use crate::ops::{
    Contains, EitherIn, Equal, FoldedKeys, Index, Items, KeyOrKeys, Length, SearchIndex, Source, Spread, Visit, beside,
    has_members, holds, holds_any,
};

/// A trace shows this many items of a list.
const SHOWN_ITEMS: usize = 8;
const USUAL_BYTES: usize = 8 * SHOWN_ITEMS;

impl<'a, S: Source<'a>> Kind<'a> for list<S> {
    type Data = S;

    fn show(source: &S, out: &mut String) -> fmt::Result {
        let (start, mut count) = (out.len(), 0);
        out.reserve(USUAL_BYTES);
        out.push('[');
        let is_complete = Walk::to_show(|walk| {
            !S::IS_COMPUTED
                && source.each(walk, |_, _, item| {
                    out.push_str(if count == 0 { "" } else { ", " });
                    count += 1;
                    if count <= SHOWN_ITEMS {
                        item.show(out);
                    }
                    count <= SHOWN_ITEMS
                })
        });
        match is_complete {
            Some(is_complete) => out.push_str(if is_complete { "]" } else { "…]" }),
            None => out.replace_range(start.., REDACTED),
        }
        Ok(())
    }
}

impl<'a, S: Source<'a, Item: Described<D>>, D> Described<D> for list<S> {
    const SHAPE: Shape = S::Item::SHAPE.in_list();
}

joins_itself!([S: Source<'a>] list<S>);
beside!([S: Source<'a>] list<S> => like S::Item);
has_members!([S] list<S>);

#[diagnostic::do_not_recommend]
impl<'a, S: Source<'a>> Items<'a> for list<S> {
    type Source = S;

    #[cfg_attr(optimized, inline(always))]
    fn items(source: S) -> Fallible<S> {
        Ok(source)
    }
}

impl<'a, S: Source<'a>> Spread<'a> for list<S> {
    type Item = S::Item;
    type Place = S::Place;

    const IS_HASHED: bool = S::IS_HASHED;
    const ITEM_TYPES: Option<u64> = Some(S::TYPES);

    #[inline]
    fn spread<'c>(
        value: Value<'a, Self>,
        walk: &mut Walk<'c>,
        mut visit: impl Visit<'a, 'c, Option<S::Place>, S::Item>,
    ) -> bool {
        match walk.enter(&value) {
            Ok(source) => source.each(walk, |walk, place, item| visit(walk, Some(place), item)),
            Err(null) => visit(walk, None, null),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'a, S: Source<'a>, V: Spread<'a>> KeyOrKeys<'a, V> for list<S> {
    type Found = list<Gathered<'a, V::Item>>;

    /// Looks up every key. A value that is a list adds all its items to the result, and an absent key adds nothing.
    fn look_up<'c>(
        site: Site<'c>,
        keys: &S,
        value_of: impl Fn(Site<'c>, &Data<'a, S::Item>) -> Value<'a, V>,
    ) -> Value<'a, Self::Found> {
        site.walk(|walk| {
            let mut found = Vec::new();
            walk.keep_key_order();
            keys.each(walk, |walk, _, key| {
                let value = walk.read(key).map(|key| value_of(walk.site(), &key)).and_then(|value| walk.read(value));
                let Some(value) = value else { return walk.has_not_failed() };
                V::spread(Value::known(value), walk, |_, _, item| {
                    found.push(item);
                    true
                })
            });
            Value::known(found.into_iter().collect())
        })
    }
}

#[diagnostic::do_not_recommend]
impl<'a, S: Source<'a>> Length<'a> for list<S> {
    #[inline]
    fn length(site: Site<'_>, source: &S) -> Value<'a, integer> {
        if let Some(length) = source.length() {
            return Value::new(length);
        }
        site.walk(|walk| {
            let mut length = 0_usize;
            source.each(walk, |_, _, _| {
                length += 1;
                true
            });
            Value::new(length)
        })
    }

    #[inline]
    fn is_empty(site: Site<'_>, source: &S) -> Value<'a, boolean> {
        match source.length() {
            Some(length) => Value::known(length == 0),
            None => site.walk(|walk| Value::known(source.each(walk, |_, _, _| false))),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'a, S: Source<'a>> Index<'a, integer> for list<S> {
    type Out = S::Item;
    type Entry = ();

    #[inline]
    fn index(site: Site<'_>, source: &S, index: &i128, _: &FoldedKeys<()>) -> Value<'a, S::Item> {
        let Ok(mut before) = usize::try_from(*index) else { return Value::null() };
        source.nth(before).unwrap_or_else(|_| {
            site.walk(|walk| {
                let mut found = Value::null();
                walk.keep_key_order();
                source.each(walk, |_, _, item| {
                    let Some(fewer) = before.checked_sub(1) else {
                        found = item;
                        return false;
                    };
                    before = fewer;
                    true
                });
                found
            })
        })
    }
}

#[diagnostic::do_not_recommend]
impl<'a, S: Source<'a, Item: Equal<'a, R>>, R: Kind<'a>> Contains<'a, R> for list<S> {
    type Held = S::Item;

    #[cfg_attr(optimized, inline(always))]
    fn contains(
        site: Site<'_>,
        source: &S,
        wanted: &R::Data,
        search_index: Option<&mut SearchIndex<'a, S::Item>>,
    ) -> Value<'a, boolean> {
        holds::<S, R>(site, source, wanted, search_index)
    }

    #[cfg_attr(optimized, inline(always))]
    fn is_among(
        site: Site<'_>,
        source: &S,
        parts: &impl Source<'a, Item = R>,
        search_index: Option<&mut SearchIndex<'a, R>>,
    ) -> Result<Value<'a, boolean>, MustSearch> {
        holds_any(site, parts, source, search_index)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, S: Source<'a, Item: Equal<'a, R>>, R: Kind<'a>> EitherIn<'a, R> for list<S> {
    #[inline]
    fn either_in(site: Site<'_>, source: &S, item: &R::Data) -> Value<'a, boolean> {
        holds::<S, R>(site, source, item, None)
    }
}

crate::ops::counted!([S: Source<'a>] list<S>);
