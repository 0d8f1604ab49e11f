//! Ending a condition or a named value, which is where a trace gets a step.

use std::cell::RefCell;

use super::cx::{Cx, NodeId};
use super::fault::Fallible;
use crate::fact::kind::boolean;
use crate::fact::{Kind, MissingPaths, Provenance, Value};
use crate::trace::{Outcome, Recorder};

/// The operands that a step shows.
pub(crate) trait ShownOperands {
    fn shown(&self) -> Vec<String>;
}

macro_rules! shown_operands {
    ($(($($value:ident: $kind:ident),*))+) => {$(
        impl<'a, $($kind: Kind<'a>),*> ShownOperands for ($(Value<'a, $kind>,)*) {
            fn shown(&self) -> Vec<String> {
                let ($($value,)*) = self;
                vec![$($value.shown()),*]
            }
        }
    )+};
}

shown_operands!(() (a: A) (a: A, b: B) (a: A, b: B, c: C));

impl Value<'_, boolean> {
    /// True, false, or `None` for unknown.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn verdict(&self) -> Option<bool> {
        self.data().copied()
    }

    /// Replaces unknown with `default`.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn or(self, default: bool) -> Self {
        Self::of(Some(self.verdict().unwrap_or(default)), Provenance::without_missing(self.provenance.redacted))
    }
}

impl Cx<'_> {
    /// Decides and traces a test that is unknown if either side is null.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn test<'a, L: Kind<'a>, R: Kind<'a>>(
        self,
        node: NodeId,
        left: Value<'a, L>,
        right: Value<'a, R>,
        holds: impl FnOnce(&L::Data, &R::Data) -> Fallible<bool>,
    ) -> Value<'a, boolean> {
        let result = self.decide(node, &left, &right, holds);
        self.conclude(node, result, (left, right))
    }

    /// Ends a condition: applies the flags to its result, and traces it with its operands.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn conclude<'a>(
        self,
        node: NodeId,
        result: Value<'a, boolean>,
        operands: impl ShownOperands,
    ) -> Value<'a, boolean> {
        if self.is_two_valued() {
            self.tolerate(node, &result);
        }
        let mut result = self.with_flags(result);
        // Where no step is shown, as for most items of a long list, only an unknown has something to record.
        if self.is_tracing() && (result.verdict().is_none() || self.wants_outcomes()) {
            result.provenance.missing = self.record(node, result.verdict(), result.provenance, operands);
        }
        result
    }

    #[inline]
    fn with_flags<'a>(self, result: Value<'a, boolean>) -> Value<'a, boolean> {
        let result = if self.is_two_valued() { result.or(false) } else { result };
        Value::of(result.verdict().map(|holds| holds != self.is_negated()), result.provenance)
    }

    #[cold]
    #[inline(never)]
    fn record(
        self,
        node: NodeId,
        verdict: Option<bool>,
        provenance: Provenance,
        operands: impl ShownOperands,
    ) -> MissingPaths {
        let values = if self.shows_values() { operands.shown() } else { Vec::new() };
        self.finish_step(node, Outcome::of(verdict), provenance, values)
    }

    /// Traces a named value or condition.
    #[cfg_attr(optimized, inline(always))]
    pub fn name<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, K> {
        if self.is_tracing() { self.record_name(node, value) } else { value }
    }

    #[cold]
    #[inline(never)]
    pub(super) fn record_name<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, K> {
        self.record_value(node, value, |value, outcome| {
            Vec::from_iter((outcome == Outcome::Value).then(|| value.shown()))
        })
    }

    #[cold]
    #[inline(never)]
    pub(super) fn record_call<'a, K: Kind<'a>>(
        self,
        node: NodeId,
        arguments: Vec<String>,
        result: Value<'a, K>,
    ) -> Value<'a, K> {
        self.record_value(node, result, |result, _| arguments.into_iter().chain([result.shown()]).collect())
    }

    fn record_value<'a, K: Kind<'a>>(
        self,
        node: NodeId,
        mut value: Value<'a, K>,
        values: impl FnOnce(&Value<'a, K>, Outcome) -> Vec<String>,
    ) -> Value<'a, K> {
        // The trace must not show even whether a redacted value is null.
        let is_redacted = value.provenance.redacted || self.trace(|recorder| recorder.is_redacted()) == Some(true);
        let outcome = match value.data().map(K::truth) {
            _ if is_redacted && !K::ALWAYS_BOOLEAN => Outcome::Value,
            Some(None) => Outcome::Value,
            verdict => Outcome::of(verdict.flatten()),
        };
        let values = if self.shows_values() { values(&value, outcome) } else { Vec::new() };
        let missing = self.finish_step(node, outcome, value.provenance, values);
        if value.lacks_content() {
            value.provenance.missing = missing;
        }
        value
    }

    /// Runs `body` for one item of a filter or a total. Only the first few calls become steps.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn unseen<T>(self, body: impl FnOnce() -> T) -> T {
        let showed = self.trace(|recorder| recorder.show_only_calls());
        let result = body();
        if let Some(showed) = showed {
            self.trace(move |recorder| recorder.show(showed));
        }
        result
    }

    /// Runs `body`, which ends in the step of a call: of the user's function, or of an inner rule.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn as_call<T>(self, body: impl FnOnce() -> T) -> T {
        let start = self.trace(move |recorder| recorder.start_call(self.has_failed())).flatten();
        let result = body();
        if let Some(start) = start {
            self.trace(move |recorder| recorder.end_call(start));
        }
        result
    }

    /// Whether a call would be a step.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn shows_call(self) -> bool {
        self.trace(|recorder| recorder.shows_steps() || recorder.has_room_for_call(false)) == Some(true)
    }

    /// Whether steps are being recorded. Inside a filter, for example, `explain` only tracks missing paths.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn shows_steps(self) -> bool {
        let shows_steps = |recorder: &RefCell<Recorder>| recorder.try_borrow().is_ok_and(|own| own.shows_steps());
        self.is_tracing() && self.state().recorder.is_some_and(shows_steps)
    }

    /// Whether every condition is to be recorded: as a step, or for `coverage`.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn wants_outcomes(self) -> bool {
        let wants = |recorder: &RefCell<Recorder>| recorder.try_borrow().is_ok_and(|own| own.wants_outcomes());
        self.is_tracing() && self.state().recorder.is_some_and(wants)
    }

    /// The text of `value` for its step, if steps are being recorded.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn shown<'a, K: Kind<'a>>(self, value: &Value<'a, K>) -> Option<String> {
        if self.is_tracing() { self.shown_now(value.clone()) } else { None }
    }

    #[cold]
    #[inline(never)]
    fn shown_now<'a, K: Kind<'a>>(self, value: Value<'a, K>) -> Option<String> {
        self.shows_values().then(|| value.shown())
    }

    fn shows_values(self) -> bool {
        self.shows_steps() && !self.has_failed()
    }

    /// Records a step. If it is unknown, gives the missing paths that made it so.
    pub(super) fn finish_step(
        self,
        node: NodeId,
        outcome: Outcome,
        Provenance { redacted, missing }: Provenance,
        values: Vec<String>,
    ) -> MissingPaths {
        let outcome = if self.has_failed() { Outcome::Error } else { outcome };
        self.trace(|recorder| recorder.finish(node as usize, outcome, values, missing, redacted)).unwrap_or(missing)
    }
}
