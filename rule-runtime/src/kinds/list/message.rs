//! A list in the message of a check. Its items may have yet to be computed, which only an evaluation can do.

use std::ops::Deref;

use crate::engine::{Cx, NodeId};
use crate::fact::kind::{list, text};
use crate::fact::{Kind, Value};
use crate::kinds::text::Text;
use crate::ops::Source;

/// A message shows this many items of a list.
const PRINTED_ITEMS: usize = 100;

/// A value in a message. Its `printable` method exists only for a list; other kinds reach [`NonList`] through `Deref`.
pub struct Placeholder<'a, 'c, K: Kind<'a>>(Cx<'c>, NonList<'a, K>);

/// See [`Placeholder`].
pub struct NonList<'a, K: Kind<'a>>(Value<'a, K>);

impl<'a, K: Kind<'a>> Deref for Placeholder<'a, '_, K> {
    type Target = NonList<'a, K>;

    #[cfg_attr(optimized, inline(always))]
    fn deref(&self) -> &NonList<'a, K> {
        &self.1
    }
}

impl<'a, K: Kind<'a>> NonList<'a, K> {
    /// The value, unchanged.
    #[cfg_attr(optimized, inline(always))]
    pub fn printable(&self, _: NodeId) -> Value<'a, K> {
        self.0.clone()
    }
}

impl<'a, S: Source<'a>> Placeholder<'a, '_, list<S>> {
    /// The items as one text.
    #[cfg_attr(optimized, inline(always))]
    pub fn printable(&self, node: NodeId) -> Value<'a, text> {
        self.0.site(node).walk_with(self.1.0.clone(), |walk, source| {
            let (mut printed, mut count) = (String::from("["), 0);
            walk.sort_keys();
            let is_complete = source.each(walk, |_, _, item| {
                printed.push_str(if count == 0 { "" } else { ", " });
                count += 1;
                if count <= PRINTED_ITEMS {
                    item.show(&mut printed);
                }
                count <= PRINTED_ITEMS
            });
            Value::known(Text::built(printed + if is_complete { "]" } else { "…]" }))
        })
    }
}

impl<'c> Cx<'c> {
    /// Wraps the value of a `{...}` in a message.
    #[cfg_attr(optimized, inline(always))]
    pub fn placeholder<'a, K: Kind<'a>>(self, value: Value<'a, K>) -> Placeholder<'a, 'c, K> {
        Placeholder(self, NonList(value))
    }
}
