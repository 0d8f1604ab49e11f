//! Which items of a quantifier a trace lists.

use super::cx::{Cx, NodeId};
use super::junction::Junction;
use crate::fact::Value;
use crate::fact::kind::boolean;
use crate::trace::Shown;

/// A trace lists this many items, and then only the first unknown, the first failure and the item that decides.
const LISTED_ITEMS: usize = 10;

/// The items that have been traced so far.
#[derive(Default)]
pub(crate) struct Listing {
    count: usize,
    has_unknown: bool,
    has_failure: bool,
}

impl Listing {
    /// Adds one item's result to `junction`, and says whether to go on. `name` is given the text of the list.
    ///
    /// Past the first few, an item is tested without its steps, and tested again only if it is to be listed.
    /// Wording the steps of every item could take as long as walking a set for each of them.
    #[cold]
    #[inline(never)]
    pub fn add<'a, 'c>(
        &mut self,
        cx: Cx<'c>,
        junction: &mut Junction,
        node: NodeId,
        name: &dyn Fn(&str) -> String,
        test: &dyn Fn(Cx<'c>) -> Value<'a, boolean>,
    ) -> bool {
        if !cx.shows_steps() {
            return junction.take(cx, test(cx));
        }
        self.count += 1;
        if self.count > LISTED_ITEMS {
            cx.trace(|recorder| recorder.show(Shown::Nothing));
            let result = test(cx);
            cx.trace(|recorder| recorder.show(Shown::Steps));
            let is_telling = match result.verdict() {
                _ if cx.has_failed() => !self.has_failure,
                Some(holds) => junction.is_decided_by(holds),
                None => !self.has_unknown,
            };
            if !is_telling {
                let redacted = result.provenance.redacted;
                return junction.take(cx, result.concealed_if(redacted));
            }
            cx.take_failure();
        }
        cx.trace(|recorder| recorder.start_item(node as usize, name));
        let result = cx.conclude(node, test(cx), ());
        self.has_failure |= cx.has_failed();
        self.has_unknown |= !cx.has_failed() && result.verdict().is_none();
        junction.take(cx, result)
    }
}
