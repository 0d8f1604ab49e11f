//! Three-valued logic.

use super::copies::operator;
use super::cx::{Cx, NodeId};
use crate::fact::kind::boolean;
use crate::fact::{MissingPaths, Provenance, Value};

/// An `and`, `or` or `xor` that is being evaluated.
pub struct Junction {
    /// The answer that ends it early, which `xor` does not have.
    decider: Option<bool>,
    answer: bool,
    open: bool,
    provenance: Provenance,
}

impl Junction {
    pub(super) fn is_decided_by(&self, holds: bool) -> bool {
        self.decider == Some(holds)
    }

    /// Takes the next condition, and says whether to go on.
    #[cfg_attr(optimized, inline(always))]
    pub fn add(&mut self, cx: Cx<'_>, condition: Value<'_, boolean>) -> bool {
        let junction = self;
        operator!(|cx, junction, condition| junction.take(cx, condition))
    }

    /// [`Junction::add`], within an operator.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn take(&mut self, cx: Cx<'_>, condition: Value<'_, boolean>) -> bool {
        self.provenance.redacted |= condition.provenance.redacted;
        match (condition.verdict(), self.decider) {
            (None, _) => {
                self.provenance.missing = cx.union(self.provenance.missing, condition.provenance.missing);
                self.open = true;
            }
            (Some(holds), None) => self.answer ^= holds,
            (Some(holds), Some(decider)) if holds == decider => {
                (self.answer, self.open, self.provenance.missing) = (decider, false, MissingPaths::UNNAMED);
                return false;
            }
            _ => {}
        }
        !cx.has_failed()
    }

    /// The result so far. It takes a `Cx` so that generated code can treat a `Tally` alike.
    #[cfg_attr(optimized, inline(always))]
    pub fn result<'a>(&self, _: Cx<'_>) -> Value<'a, boolean> {
        Value::of(if self.open { None } else { Some(self.answer) }, self.provenance)
    }

    /// The result, traced as `node`.
    #[cfg_attr(optimized, inline(always))]
    pub fn end<'a>(&self, cx: Cx<'_>, node: NodeId) -> Value<'a, boolean> {
        let junction = self;
        operator!(|cx, node, junction| cx.conclude(node, junction.result(cx), ()))
    }
}

impl Cx<'_> {
    #[cfg_attr(optimized, inline(always))]
    fn junction(self, decider: Option<bool>) -> Junction {
        Junction { decider, answer: decider == Some(false), open: false, provenance: Provenance::NONE }
    }

    /// Starts an `and`.
    #[cfg_attr(optimized, inline(always))]
    pub fn all(self) -> Junction {
        self.junction(Some(false))
    }

    /// Starts an `or`.
    #[cfg_attr(optimized, inline(always))]
    pub fn any(self) -> Junction {
        self.junction(Some(true))
    }

    /// Starts an `xor`.
    #[cfg_attr(optimized, inline(always))]
    pub fn xor(self) -> Junction {
        self.junction(None)
    }

    /// The opposite of a condition, with no step of its own.
    #[cfg_attr(optimized, inline(always))]
    pub fn opposite<'a>(self, condition: Value<'a, boolean>) -> Value<'a, boolean> {
        Value::of(condition.verdict().map(|holds| !holds), condition.provenance)
    }

    /// The `b` of `a !and b`, which only a trace evaluates, and whose failure is not the rule's.
    #[cfg_attr(optimized, inline(always))]
    pub fn optional<'a>(self, node: NodeId, condition: impl FnOnce(Self) -> Value<'a, boolean>) {
        if self.wants_outcomes() && !self.has_failed() {
            let result = condition(self);
            let has_failed = self.take_failure().is_some();
            self.conclude(node, if has_failed { Value::null() } else { result }, ());
        }
    }

    /// `not`.
    #[cfg_attr(optimized, inline(always))]
    pub fn not<'a>(self, node: NodeId, condition: Value<'a, boolean>) -> Value<'a, boolean> {
        operator!(|cx = self, node, condition| cx.negated().conclude(node, condition, ()))
    }
}
