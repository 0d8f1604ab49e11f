//! Going through the items of a list.
//!
//! Items can be read only through a [`Walk`], which adds the provenance of all that it has read to its result.

use super::apply::Site;
use super::cx::{Cx, NodeId};
use super::fault::Fallible;
use super::state::{EvalFailure, State};
use crate::fact::kind::boolean;
use crate::fact::{Kind, MissingPaths, Provenance, Value};
use crate::trace::WalkStart;

/// One pass over a list.
pub struct Walk<'c> {
    /// Redacted if a redacted field has decided which items there are.
    pub(super) site: Site<'c>,
    /// Whether a redacted item was read.
    read_redacted: bool,
    /// Why items were null, or were filtered out as unknown.
    missing: MissingPaths,
    order: Order,
}

/// How a walk goes through a hash map or a hash set.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    Stored,
    /// By key, only so that what is shown is the same on every run.
    Sorted,
    /// By key, because the result depends on the order. An item that fails cannot be passed over.
    Significant,
}

/// A failure that is set aside, in case a later item makes it needless.
pub(crate) struct DeferredFailure(Box<EvalFailure>);

impl<'c> Site<'c> {
    /// Makes a value from the items of `list`, or null if the list is null.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn walk_with<'a, L: Kind<'a>, O: Kind<'a>>(
        self,
        list: Value<'a, L>,
        run: impl FnOnce(&mut Walk<'c>, L::Data) -> Value<'a, O>,
    ) -> Value<'a, O> {
        self.with(
            list,
            #[cfg_attr(optimized, inline(always))]
            |site, data| {
                site.walk(
                    #[cfg_attr(optimized, inline(always))]
                    |walk| run(walk, data),
                )
            },
        )
    }

    /// Makes a value from the items that `run` goes through.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn walk<'a, O: Kind<'a>>(self, run: impl FnOnce(&mut Walk<'c>) -> Value<'a, O>) -> Value<'a, O> {
        let cx = self.cx;
        if cx.has_failed() {
            return Value::null().redacted_if(self.redacted);
        }
        let start = if cx.is_tracing() { cx.start_walk() } else { WalkStart::default() };
        let order = if cx.is_tracing() { Order::Sorted } else { Order::Stored };
        let mut walk = Walk { site: self, read_redacted: false, missing: MissingPaths::UNNAMED, order };
        let mut result = run(&mut walk);
        result.provenance = walk.end(start, result.provenance, result.lacks_content());
        result
    }
}

impl Cx<'_> {
    #[inline]
    fn conceal_failure(self) {
        self.amend_failure(|failure| failure.map(EvalFailure::concealed));
    }

    #[cold]
    #[inline(never)]
    fn start_walk(self) -> WalkStart {
        self.trace(|recorder| recorder.start_walk()).unwrap_or_default()
    }

    #[cold]
    #[inline(never)]
    fn end_walk(self, start: WalkStart, node: NodeId, has_redacted_shape: bool, is_redacted: bool) {
        self.trace(|recorder| {
            // A redacted list may have null items, and `Trace::remaining` must not tell whether it has.
            if has_redacted_shape {
                recorder.note_provisional(node as usize);
            }
            recorder.end_walk(start, node as usize, has_redacted_shape, is_redacted);
        });
    }
}

impl<'c> Walk<'c> {
    /// Adds the provenance of all that was read to that of the result.
    #[cfg_attr(optimized, inline(always))]
    fn end(self, start: WalkStart, mut provenance: Provenance, is_null: bool) -> Provenance {
        let Site { cx, node, redacted: has_redacted_shape } = self.site;
        if has_redacted_shape | self.read_redacted {
            provenance = Provenance::without_missing(true);
        } else if is_null && provenance.missing == MissingPaths::UNNAMED {
            provenance.missing = self.missing;
        }
        if provenance.redacted {
            // Which item failed, and so what the error quotes, may depend on the redacted ones.
            cx.conceal_failure();
        }
        if cx.is_tracing() {
            cx.end_walk(start, node, has_redacted_shape, provenance.redacted);
        }
        provenance
    }

    /// Walks outside any evaluation, to show a list. Gives `None` if its very length is redacted.
    pub(crate) fn to_show<T>(run: impl FnOnce(&mut Walk<'_>) -> T) -> Option<T> {
        let state = State::new(None, None);
        let site = Cx::new(&state).site(0);
        let mut walk = Walk { site, read_redacted: false, missing: MissingPaths::UNNAMED, order: Order::Sorted };
        let shown = run(&mut walk);
        (!walk.site.redacted).then_some(shown)
    }

    /// The site for an operation on one item.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn site(&self) -> Site<'c> {
        self.site
    }

    /// The handle for the rule's own code, such as a filter's condition.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn cx(&self) -> Cx<'c> {
        self.site.cx.plain()
    }

    /// An item's data: `None` if it is null, and a failure too if it is out of range.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn read<'a, K: Kind<'a>>(&mut self, item: Value<'a, K>) -> Option<K::Data> {
        self.tolerate(&item);
        self.read_redacted |= item.provenance.redacted;
        self.missing = self.site.cx.union(self.missing, item.provenance.missing);
        self.site.cx.known(self.site.node, false, item.content)
    }

    /// Notes for the trace that the walk goes on even if `item` is null.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn tolerate<'a, K: Kind<'a>>(&self, item: &Value<'a, K>) {
        self.site.cx.tolerate(self.site.node, item);
    }

    /// An item, to be handed to the rule's own code.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn hand_on<'a, K: Kind<'a>>(&self, item: Value<'a, K>) -> Value<'a, K> {
        item.concealed_if(self.site.redacted)
    }

    /// Opens a list whose items are to be taken into this one. If it is null, gives the null that stands for them.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn enter<'a, 'v, L: Kind<'a>, K: Kind<'a>>(
        &mut self,
        list: &'v Value<'a, L>,
    ) -> Result<&'v L::Data, Value<'a, K>> {
        self.tolerate(list);
        self.conceal_if(list.provenance.redacted);
        list.data().ok_or(Value::of(None, list.provenance))
    }

    /// Notes that a redacted field has a say in which items there are, or in their order.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn conceal_if(&mut self, redacted: bool) {
        self.site.redacted |= redacted;
    }

    /// What the rule's own code makes of `item`. The trace gets no steps from it.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn compute<'a, K: Kind<'a>, O: Kind<'a>>(
        &self,
        item: Value<'a, K>,
        code: &impl Fn(Cx<'c>, Value<'a, K>) -> Value<'a, O>,
    ) -> Value<'a, O> {
        let (cx, item) = (self.cx(), self.hand_on(item));
        // The function that walks may not be inlined, and then only this test lets the operators in `code` be.
        if cfg!(optimized) && !cx.is_tracing() {
            return (*code)(cx.untraced(), item);
        }
        cx.unseen(
            #[cfg_attr(optimized, inline(always))]
            || (*code)(cx, item),
        )
    }

    /// Whether a filter keeps `item`.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn keeps<'a, K: Kind<'a>>(
        &mut self,
        item: Value<'a, K>,
        condition: &impl Fn(Cx<'c>, Value<'a, K>) -> Value<'a, boolean>,
    ) -> bool {
        let kept = self.compute(item, condition);
        self.tolerate(&kept);
        self.conceal_if(kept.provenance.redacted);
        self.missing = self.site.cx.union(self.missing, kept.provenance.missing);
        kept.verdict() == Some(true)
    }

    /// The result of a step, unless it failed.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn check<T>(&mut self, result: Fallible<T>) -> Option<T> {
        self.site.cx.check(self.site.node, false, result)
    }

    /// Whether a redacted field has a say in which items there are.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn is_concealed(&self) -> bool {
        self.site.redacted
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn has_not_failed(&self) -> bool {
        self.site.has_not_failed()
    }

    /// Sets the failure aside, if there is one and the order of the items does not count.
    #[inline]
    pub(crate) fn defer_failure(&mut self) -> Option<DeferredFailure> {
        if self.order == Order::Significant {
            return None;
        }
        self.site.cx.take_failure().map(DeferredFailure)
    }

    /// Raises a failure that [`Walk::defer_failure`] has set aside.
    #[inline]
    pub(crate) fn restore_failure(&mut self, DeferredFailure(failure): DeferredFailure) {
        self.site.cx.amend_failure(|_| Some(failure));
    }

    /// Sorts hash maps and hash sets first, for a result that depends on the order of the items.
    #[inline]
    pub(crate) fn keep_key_order(&mut self) {
        self.order = Order::Significant;
    }

    /// Sorts hash maps and hash sets only so that reports are the same on every run.
    #[inline]
    pub(crate) fn sort_keys(&mut self) {
        self.order = Order::Sorted;
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn is_in_key_order(&self) -> bool {
        self.order != Order::Stored
    }
}
