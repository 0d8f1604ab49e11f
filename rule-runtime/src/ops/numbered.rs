//! `for (n, item) in list`, which gives each item with its position or its key.

use super::items::{Items, Source, Visit};
use crate::engine::{Cx, NodeId, Walk, pair};
use crate::fact::kind::list;
use crate::fact::{Kind, Value};

/// Kinds whose items each have a position or a key.
pub trait Numbered<'a>: Items<'a> {
    /// The kind of that position or key.
    type Key: Kind<'a>;

    /// Whether it is a position, which depends on the order of the items.
    const IS_POSITION: bool;

    /// That of the item at `place`, which `count` others come before.
    fn key(place: <Self::Source as Source<'a>>::Place, count: usize) -> Value<'a, Self::Key>;
}

/// The items of an `L`, each paired with its position or its key.
pub struct WithKeys<'a, L: Items<'a>>(L::Source);

impl<'a, L: Items<'a>> Clone for WithKeys<'a, L> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'a, L: Numbered<'a>> Source<'a> for WithKeys<'a, L> {
    type Item = pair<L::Key, <L::Source as Source<'a>>::Item>;
    type Place = <L::Source as Source<'a>>::Place;

    const IS_COMPUTED: bool = L::Source::IS_COMPUTED;
    const IS_HASHED: bool = L::Source::IS_HASHED;

    #[cfg_attr(optimized, inline(always))]
    fn each<'c>(&self, walk: &mut Walk<'c>, mut visit: impl Visit<'a, 'c, Self::Place, Self::Item>) -> bool {
        if L::IS_POSITION && Self::IS_HASHED {
            walk.keep_key_order();
        }
        let mut count = 0;
        self.0.each(
            walk,
            #[cfg_attr(optimized, inline(always))]
            |walk, place, item| {
                count += 1;
                visit(walk, place, Value::known((L::key(place, count - 1), item)))
            },
        )
    }

    #[cfg_attr(optimized, inline(always))]
    fn length(&self) -> Option<usize> {
        self.0.length()
    }
}

impl Cx<'_> {
    /// Like [`Cx::items`], with each item's position or key.
    #[cfg_attr(optimized, inline(always))]
    pub fn numbered<'a, L: Numbered<'a>>(self, node: NodeId, value: Value<'a, L>) -> Value<'a, list<WithKeys<'a, L>>> {
        self.unary(
            node,
            value,
            #[cfg_attr(optimized, inline(always))]
            |data| L::items(data).map(WithKeys),
        )
    }

    /// The position or key, and the item.
    #[cfg_attr(optimized, inline(always))]
    pub fn unpaired<'a, K: Kind<'a>, I: Kind<'a>>(self, both: Value<'a, pair<K, I>>) -> (Value<'a, K>, Value<'a, I>) {
        (
            both.part(
                #[cfg_attr(optimized, inline(always))]
                |(key, _)| key.clone(),
            ),
            both.part(
                #[cfg_attr(optimized, inline(always))]
                |(_, item)| item.clone(),
            ),
        )
    }
}

/// Implements `Numbered` for a kind whose items are counted from 0.
macro_rules! counted {
    ([$($generics:tt)*] $kind:ty) => {
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> $crate::ops::Numbered<'a> for $kind {
            type Key = $crate::fact::kind::integer;

            const IS_POSITION: bool = true;

            #[cfg_attr(optimized, inline(always))]
            fn key(
                _: <Self::Source as $crate::ops::Source<'a>>::Place,
                count: usize,
            ) -> $crate::fact::Value<'a, Self::Key> {
                $crate::fact::Value::new(count)
            }
        }
    };
}
pub(crate) use counted;
