//! Booleans and three-valued logic.

use std::fmt::{self, Write};

use crate::engine::{Cx, Fallible, NodeId};
use crate::fact::kind::boolean;
use crate::fact::{Key, Kind, Value, copied_facts};

impl Kind<'_> for boolean {
    type Data = bool;

    fn show(data: &bool, out: &mut String) -> fmt::Result {
        write!(out, "{data}")
    }

    #[inline(always)]
    fn key(data: &bool) -> Option<Key<'_>> {
        Some(Key::Integer((*data).into()))
    }

    #[inline(always)]
    fn truth(data: &bool) -> Option<bool> {
        Some(*data)
    }
}

copied_facts!(boolean, |value| Some(value), bool);

/// A kind that can stand where a condition does.
#[rule_macros::requirement]
pub trait Condition<'a>: Kind<'a> {
    /// Whether it holds.
    fn holds(data: &Self::Data) -> Fallible<bool>;
}

#[diagnostic::do_not_recommend]
impl Condition<'_> for boolean {
    #[inline(always)]
    fn holds(data: &bool) -> Fallible<bool> {
        Ok(*data)
    }
}

/// An `and`, `or` or `xor` that is being evaluated.
pub struct Junction<'c> {
    cx: Cx<'c>,
    /// The answer that ends it early, which `xor` does not have.
    decider: Option<bool>,
    answer: bool,
    open: bool,
    redacted: bool,
}

impl<'c> Junction<'c> {
    #[inline(always)]
    pub(crate) fn cx(&self) -> Cx<'c> {
        self.cx
    }

    /// Takes the next condition, and says whether to go on.
    #[inline(always)]
    pub fn add(&mut self, condition: Value<'_, boolean>) -> bool {
        self.redacted |= condition.redacted;
        match (condition.verdict(), self.decider) {
            (None, _) => self.open = true,
            (Some(holds), None) => self.answer ^= holds,
            (Some(holds), Some(decider)) if holds == decider => {
                (self.answer, self.open) = (decider, false);
                return false;
            }
            _ => {}
        }
        !self.cx.has_failed()
    }

    /// The result so far.
    #[inline(always)]
    pub fn result<'a>(&self) -> Value<'a, boolean> {
        Value::of(if self.open { None } else { Some(self.answer) }, self.redacted)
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
        Junction { cx: self, decider, answer: decider == Some(false), open: false, redacted: false }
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

    /// `true` or `false`.
    #[inline(always)]
    pub fn boolean<'a>(self, value: bool) -> Value<'a, boolean> {
        Value::known(value)
    }

    /// A value where a condition is wanted.
    #[inline(always)]
    pub fn condition<'a, K: Condition<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, boolean> {
        let result = self.unary(
            node,
            value,
            #[inline(always)]
            |data| K::holds(&data),
        );
        self.conclude(node, result.clone(), move || vec![result.shown()])
    }
}
