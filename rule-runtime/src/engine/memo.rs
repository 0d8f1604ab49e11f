//! Values that are evaluated once and used many times.

use std::cell::OnceCell;

use super::cx::{Cx, NodeId};
use super::state::EvalFailure;
use crate::fact::{Kind, Value};

/// The value of a sentence, of `name := value`, or of what is the same for every item of a list.
pub struct Memo<'a, K: Kind<'a>> {
    value: OnceCell<Value<'a, K>>,
    /// Kept because a walk over a hash map may drop an item's failure, and a later use must fail again.
    failure: OnceCell<Box<EvalFailure>>,
}

impl<'a, K: Kind<'a>> Memo<'a, K> {
    /// Whether the definition is to be evaluated now. If so, [`Memo::keep`] must follow.
    #[cfg_attr(optimized, inline(always))]
    pub fn is_due(&self, cx: Cx<'_>) -> bool {
        let is_due = self.value.get().is_none() && !cx.has_failed();
        if is_due {
            cx.trace(|recorder| recorder.start_definition());
        }
        is_due
    }

    /// Keeps the value of the definition `node`.
    #[cfg_attr(optimized, inline(always))]
    pub fn keep(&self, cx: Cx<'_>, node: NodeId, value: Value<'a, K>) {
        let value = cx.name(node, value);
        cx.trace(move |recorder| recorder.end_definition(node as usize));
        self.set(cx, value);
    }

    /// The value, for the reference `node`.
    #[cfg_attr(optimized, inline(always))]
    pub fn recall(&self, cx: Cx<'_>, node: NodeId) -> Value<'a, K> {
        cx.trace(move |recorder| recorder.refer(node as usize));
        self.get(cx)
    }

    /// The value of `compute`, which is the same for every item. An item that a trace lists gets its own steps.
    #[cfg_attr(optimized, inline(always))]
    pub fn reuse<'c>(&self, cx: Cx<'c>, compute: impl FnOnce(Cx<'c>) -> Value<'a, K>) -> Value<'a, K> {
        let is_alone = cx.shows_steps() || cx.has_failed();
        if is_alone || self.value.get().is_none() {
            let value = compute(cx);
            if is_alone {
                return value;
            }
            self.set(cx, value);
        }
        self.get(cx)
    }

    /// The value of the heading `node` of a table, which `compute` gives the first time.
    #[cfg_attr(optimized, inline(always))]
    pub fn once<'c>(&self, cx: Cx<'c>, node: NodeId, compute: impl FnOnce(Cx<'c>) -> Value<'a, K>) -> Value<'a, K> {
        if self.is_due(cx) {
            let value = cx.name(node, compute(cx));
            cx.trace(move |recorder| recorder.end_heading(node as usize));
            self.set(cx, value);
        }
        self.get(cx)
    }

    #[cfg_attr(optimized, inline(always))]
    fn set(&self, cx: Cx<'_>, value: Value<'a, K>) {
        let _ = self.value.set(value);
        if let Some(failure) = cx.take_failure() {
            let _ = self.failure.set(failure);
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn get(&self, cx: Cx<'_>) -> Value<'a, K> {
        if let Some(failure) = self.failure.get() {
            cx.amend_failure(|earlier| Some(failure.again(earlier)));
        }
        self.value.get().cloned().unwrap_or_else(Value::null)
    }
}

impl Cx<'_> {
    /// An empty [`Memo`].
    #[cfg_attr(optimized, inline(always))]
    pub fn memo<'a, K: Kind<'a>>(self) -> Memo<'a, K> {
        Memo { value: OnceCell::new(), failure: OnceCell::new() }
    }

    /// Gives the closure of a definition its signature.
    #[cfg_attr(optimized, inline(always))]
    pub fn definition<T, F: Fn(Cx<'_>, NodeId) -> T>(self, definition: F) -> F {
        definition
    }

    /// A definition, without the type of its closure.
    #[cfg_attr(optimized, inline(always))]
    pub fn erased<T>(self, definition: &impl Fn(Cx<'_>, NodeId) -> T) -> &dyn Fn(Cx<'_>, NodeId) -> T {
        definition
    }

    /// A cell that holds a spliced value while the rule borrows from it.
    #[cfg_attr(optimized, inline(always))]
    pub fn slot<T>(self) -> OnceCell<T> {
        OnceCell::new()
    }
}
