//! Tests that are true or false even of null, such as `is null` and `is empty`.

use super::items::{Items, Source};
use crate::engine::{Cx, NodeId, Site, operator};
use crate::fact::kind::{boolean, integer};
use crate::fact::{Kind, Value};

/// Kinds that have a length.
pub trait Length<'a>: Kind<'a> {
    /// The number of characters or items.
    fn length(site: Site<'_>, data: &Self::Data) -> Value<'a, integer>;

    /// Whether the length is zero.
    fn is_empty(site: Site<'_>, data: &Self::Data) -> Value<'a, boolean>;
}

impl Cx<'_> {
    /// Traces a test that has an answer even if `value` is null.
    #[cfg_attr(optimized, inline(always))]
    fn answered<'a, K: Kind<'a>>(
        self,
        node: NodeId,
        result: Value<'a, boolean>,
        value: Value<'a, K>,
    ) -> Value<'a, boolean> {
        self.tolerate(node, &value);
        self.conclude(node, result, (value,))
    }

    /// `is null`.
    #[cfg_attr(optimized, inline(always))]
    pub fn is_null<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, boolean> {
        operator!(|cx = self, node, value| cx.answered(node, value.is_null(), value))
    }

    /// `is integer`.
    #[cfg_attr(optimized, inline(always))]
    pub fn is_integer<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, boolean> {
        operator!(|cx = self, node, value| {
            cx.answered(node, value.satisfies(K::ALWAYS_INTEGER, K::is_integer), value)
        })
    }

    /// `is decimal`.
    #[cfg_attr(optimized, inline(always))]
    pub fn is_decimal<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, boolean> {
        operator!(|cx = self, node, value| cx.answered(node, value.satisfies(false, K::is_decimal), value))
    }

    /// `is numeric`.
    #[cfg_attr(optimized, inline(always))]
    pub fn is_numeric<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, boolean> {
        operator!(|cx = self, node, value| {
            cx.answered(
                node,
                value.satisfies(K::ALWAYS_INTEGER, |data| K::is_integer(data) || K::is_decimal(data)),
                value,
            )
        })
    }

    /// `is empty`.
    #[cfg_attr(optimized, inline(always))]
    pub fn is_empty<'a, K: Length<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, boolean> {
        operator!(|cx = self, node, value| {
            let result = cx.site(node).with_ref(
                &value,
                #[cfg_attr(optimized, inline(always))]
                |site, data| K::is_empty(site, data),
            );
            cx.answered(node, result.or(true), value)
        })
    }

    /// `has null`, which is false of null itself, and of JSON that is no list.
    #[inline]
    pub fn has_null<'a, K: Items<'a>>(self, node: NodeId, items: Value<'a, K>) -> Value<'a, boolean> {
        let result = self.site(node).with_ref(&items, |site, data| {
            let Ok(source) = K::items(data.clone()) else { return Value::null() };
            site.walk(|walk| {
                let has_none = source.each(walk, |walk, _, item| {
                    walk.tolerate(&item);
                    walk.read(item.is_null()) == Some(false)
                });
                Value::known(!has_none)
            })
        });
        self.answered(node, result.or(false), items)
    }
}
