//! `any`, `all` and `none`.

use super::items::{Place, Source};
use crate::engine::{Cx, Junction, Listing, NodeId};
use crate::fact::kind::{boolean, list};
use crate::fact::{Kind, Value};

impl<'c> Cx<'c> {
    /// Joins the `condition` of every item with `junction`. In the node table, the node `item` stands for each item.
    #[cfg_attr(optimized, inline(always))]
    pub fn quantify<'a, S: Source<'a, Item = K>, K: Kind<'a>>(
        self,
        (node, item): (NodeId, NodeId),
        mut junction: Junction<'c>,
        items: Value<'a, list<S>>,
        condition: impl Fn(Self, Value<'a, K>) -> Value<'a, boolean>,
    ) -> Value<'a, boolean> {
        let (cx, mut listing) = (junction.cx(), Listing::default());
        let result = self.site(node).walk_with(
            items,
            #[cfg_attr(optimized, inline(always))]
            |walk, source| {
                source.each(
                    walk,
                    #[cfg_attr(optimized, inline(always))]
                    |walk, place, value| {
                        let value = walk.hand_on(value);
                        if cx.is_tracing() {
                            listing
                                .add(&mut junction, item, &|path| place.name(path), &|cx| condition(cx, value.clone()))
                        } else {
                            junction.add(condition(cx, value))
                        }
                    },
                );
                junction.result()
            },
        );
        self.conclude(node, result, ())
    }
}
