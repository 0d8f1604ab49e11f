//! Three-valued logic.

use super::cx::{Cx, NodeId};
use crate::fact::kind::boolean;
use crate::fact::{Gap, Value};

/// An `and`, `or` or `xor` that is being evaluated.
pub struct Junction<'c> {
    cx: Cx<'c>,
    /// The answer that ends it early, which `xor` does not have.
    decider: Option<bool>,
    answer: bool,
    /// Why it is unknown so far, if it is.
    open: Option<Gap>,
    redacted: bool,
}

impl<'c> Junction<'c> {
    #[inline(always)]
    pub(crate) fn cx(&self) -> Cx<'c> {
        self.cx
    }

    pub(super) fn is_decided_by(&self, holds: bool) -> bool {
        self.decider == Some(holds)
    }

    /// Takes the next condition, and says whether to go on.
    #[inline(always)]
    pub fn add(&mut self, condition: Value<'_, boolean>) -> bool {
        self.redacted |= condition.redacted;
        match (condition.verdict(), self.decider) {
            (Err(gap), _) => {
                self.open = Some(match self.open {
                    Some(earlier) => self.cx.union(earlier, gap),
                    None => gap,
                });
            }
            (Ok(holds), None) => self.answer ^= holds,
            (Ok(holds), Some(decider)) if holds == decider => {
                (self.answer, self.open) = (decider, None);
                return false;
            }
            _ => {}
        }
        !self.cx.has_failed()
    }

    /// The result so far.
    #[inline(always)]
    pub fn result<'a>(&self) -> Value<'a, boolean> {
        match self.open {
            Some(gap) => Value::absent(gap, self.redacted),
            None => Value::of(Ok(self.answer), self.redacted),
        }
    }

    /// The result, traced as `node`.
    #[inline(always)]
    pub fn end<'a>(&self, node: NodeId) -> Value<'a, boolean> {
        self.cx.conclude(node, self.result(), Vec::new)
    }
}

impl<'c> Cx<'c> {
    #[inline(always)]
    fn junction(self, decider: Option<bool>) -> Junction<'c> {
        Junction { cx: self, decider, answer: decider == Some(false), open: None, redacted: false }
    }

    /// Starts an `and`.
    #[inline(always)]
    pub fn all(self) -> Junction<'c> {
        self.junction(Some(false))
    }

    /// Starts an `or`.
    #[inline(always)]
    pub fn any(self) -> Junction<'c> {
        self.junction(Some(true))
    }

    /// Starts an `xor`.
    #[inline(always)]
    pub fn xor(self) -> Junction<'c> {
        self.junction(None)
    }

    /// `not`.
    #[inline(always)]
    pub fn not<'a>(self, node: NodeId, condition: Value<'a, boolean>) -> Value<'a, boolean> {
        self.negated().conclude(node, condition, Vec::new)
    }
}
