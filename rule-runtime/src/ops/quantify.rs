//! `any`, `all` and `none`.

use super::items::{Place, Source};
use crate::engine::{Cx, Junction, Listing, NodeId};
use crate::fact::kind::{boolean, list};
use crate::fact::{Kind, Value};

impl<'c> Cx<'c> {
    /// Joins the `condition` of every item with `junction`. In the node table, the node `item` stands for each item.
    #[inline(always)]
    pub fn quantify<'a, S: Source<'a, Item = K>, K: Kind<'a>>(
        self,
        nodes: (NodeId, NodeId),
        junction: Junction,
        items: Value<'a, list<S>>,
        condition: impl Fn(Self, Value<'a, K>) -> Value<'a, boolean>,
    ) -> Value<'a, boolean> {
        match cfg!(optimized) {
            true if self.is_tracing() => {
                self.quantify_shared(nodes, junction, items, &|cx, item| condition(cx.traced(), item))
            }
            true => self.quantify_inline::<false, S>(nodes, junction, items, condition),
            false => self.quantify_shared(nodes, junction, items, &condition),
        }
    }

    /// One copy serves all the rules that go through the same kind of list.
    #[inline(never)]
    fn quantify_shared<'a, S: Source<'a>>(
        self,
        nodes: (NodeId, NodeId),
        junction: Junction,
        items: Value<'a, list<S>>,
        condition: &dyn Fn(Self, Value<'a, S::Item>) -> Value<'a, boolean>,
    ) -> Value<'a, boolean> {
        self.quantify_inline::<true, S>(nodes, junction, items, condition)
    }

    /// Without `MAY_TRACE`, rustc generates no second copy of `condition` for the trace.
    #[cfg_attr(optimized, inline(always))]
    fn quantify_inline<'a, const MAY_TRACE: bool, S: Source<'a>>(
        self,
        (node, item): (NodeId, NodeId),
        mut junction: Junction,
        items: Value<'a, list<S>>,
        condition: impl Fn(Self, Value<'a, S::Item>) -> Value<'a, boolean>,
    ) -> Value<'a, boolean> {
        let (cx, mut listing) = (self.plain(), Listing::default());
        let result = self.site(node).walk_with(
            items,
            #[cfg_attr(optimized, inline(always))]
            |walk, source| {
                source.each(
                    walk,
                    #[cfg_attr(optimized, inline(always))]
                    |walk, place, value| {
                        let value = walk.hand_on(value);
                        if MAY_TRACE && cx.is_tracing() {
                            let test = |cx| condition(cx, value.clone());
                            listing.add(cx, &mut junction, item, &|path| place.name(path), &test)
                        } else {
                            junction.take(cx, condition(cx, value))
                        }
                    },
                );
                junction.result(self)
            },
        );
        self.conclude(node, result, ())
    }
}
