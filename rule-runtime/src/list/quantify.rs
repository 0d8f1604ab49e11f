//! `any`, `all` and `none`.

use super::Source;
use crate::engine::{Cx, NodeId};
use crate::fact::kind::{boolean, list};
use crate::fact::{Kind, Value};
use crate::ops::Junction;

/// Besides the item that decides, a trace shows this many.
const SHOWN_ITEMS: usize = 10;

impl<'c> Cx<'c> {
    /// Joins `condition` of every item with `junction`. The outline's node `item` stands for each.
    #[inline(always)]
    pub fn quantify<'a, S: Source<'a, Item = K>, K: Kind<'a>>(
        self,
        (node, item): (NodeId, NodeId),
        mut junction: Junction<'c>,
        items: Value<'a, list<S>>,
        condition: impl Fn(Self, Value<'a, K>) -> Value<'a, boolean>,
    ) -> Value<'a, boolean> {
        let Some(source) = items.data() else {
            return self.conclude(node, Value::of(None, items.redacted), Vec::new);
        };
        let cx = junction.cx();
        let (mut entries, mut redacted) = (Vec::new(), items.redacted);
        source.each(
            &mut redacted,
            #[inline(always)]
            |place, value: Value<'a, K>| {
                let result = cx.conclude(item, condition(cx, value.redacted_if(items.redacted)), Vec::new);
                let unknown = result.verdict().is_none();
                let first_unknown = unknown && junction.result().verdict().is_some();
                let go_on = junction.add(result);
                if let Some(Some(mut entry)) = cx.trace(|recorder| recorder.take()) {
                    entry.number(place);
                    let shown = !go_on || entries.len() < SHOWN_ITEMS || first_unknown;
                    if !shown {
                        entry.hide();
                    }
                    if shown || unknown {
                        entries.push(entry);
                    }
                }
                go_on
            },
        );
        cx.trace(move |recorder| entries.into_iter().for_each(|entry| recorder.put(item, entry)));
        self.conclude(node, junction.result().redacted_if(redacted), Vec::new)
    }
}
