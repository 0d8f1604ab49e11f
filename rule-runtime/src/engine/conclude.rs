//! Ending a condition or a named value, which is where a trace gets a step.

use super::cx::{Cx, NodeId};
use super::fault::Fallible;
use crate::fact::kind::boolean;
use crate::fact::{Content, Gap, Kind, Value};
use crate::trace::Outcome;

impl Value<'_, boolean> {
    /// True, false, or why it is unknown.
    #[inline(always)]
    pub(super) fn verdict(&self) -> Result<bool, Gap> {
        match self.content {
            Content::Known(holds) => Ok(holds),
            Content::Null(gap) => Err(gap),
            Content::OutOfRange => Err(Gap::UNNAMED),
        }
    }

    /// The same, with `default` in the place of unknown.
    #[inline(always)]
    pub(crate) fn or(self, default: bool) -> Self {
        Self::of(Ok(self.verdict().unwrap_or(default)), self.redacted)
    }
}

impl Cx<'_> {
    /// Decides and traces a test that is unknown if either side is null.
    #[inline(always)]
    pub(crate) fn test<'a, L: Kind<'a>, R: Kind<'a>>(
        self,
        node: NodeId,
        left: Value<'a, L>,
        right: Value<'a, R>,
        holds: impl FnOnce(&L::Data, &R::Data) -> Fallible<bool>,
    ) -> Value<'a, boolean> {
        let result = self.decide(node, &left, &right, holds);
        self.conclude(node, result, move || vec![left.shown(), right.shown()])
    }

    /// Ends a condition: applies the manner to its result, and traces it with its values.
    #[inline(always)]
    pub(crate) fn conclude<'a>(
        self,
        node: NodeId,
        result: Value<'a, boolean>,
        values: impl FnOnce() -> Vec<String>,
    ) -> Value<'a, boolean> {
        let mut verdict = result.verdict();
        if self.is_two_valued() {
            verdict = Ok(verdict == Ok(true));
        }
        if let Ok(holds) = &mut verdict {
            *holds ^= self.is_negated();
        }
        if self.is_tracing() {
            let named = self.record(node, verdict, result.redacted, values);
            if let Err(gap) = &mut verdict {
                *gap = named;
            }
        }
        Value::of(verdict, result.redacted)
    }

    #[cold]
    #[inline(never)]
    fn record(
        self,
        node: NodeId,
        verdict: Result<bool, Gap>,
        redacted: bool,
        values: impl FnOnce() -> Vec<String>,
    ) -> Gap {
        let values = if self.shows_values() { values() } else { Vec::new() };
        self.finish_step(node, verdict.map(Outcome::of), redacted, values)
    }

    /// Traces a named value or condition.
    #[inline(always)]
    pub(crate) fn name<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, K> {
        if self.is_tracing() { self.record_name(node, value) } else { value }
    }

    #[cold]
    #[inline(never)]
    fn record_name<'a, K: Kind<'a>>(self, node: NodeId, mut value: Value<'a, K>) -> Value<'a, K> {
        // Of a redacted value, not even that it is null is shown.
        let is_hidden =
            !K::ALWAYS_BOOLEAN && (value.redacted || self.trace(|recorder| recorder.is_redacted()) == Some(true));
        let outcome = match (&value.content, value.data().and_then(K::truth)) {
            _ if is_hidden => Ok(Outcome::Value),
            (Content::Null(gap), _) => Err(*gap),
            (_, truth) => Ok(truth.map_or(Outcome::Value, Outcome::of)),
        };
        let values =
            if outcome == Ok(Outcome::Value) && self.shows_values() { vec![value.shown()] } else { Vec::new() };
        let named = self.finish_step(node, outcome, value.redacted, values);
        if let (Content::Null(gap), Err(_)) = (&mut value.content, outcome) {
            *gap = named;
        }
        value
    }

    /// Whether steps are being recorded. Inside a filter, for one, `explain` only follows the gaps.
    #[inline(always)]
    pub(super) fn shows_steps(self) -> bool {
        self.trace(|recorder| recorder.shows_steps()) == Some(true)
    }

    fn shows_values(self) -> bool {
        self.shows_steps() && !self.has_failed()
    }

    /// Records a step, and if it is unknown gives the paths that leave it so.
    fn finish_step(self, node: NodeId, outcome: Result<Outcome, Gap>, redacted: bool, values: Vec<String>) -> Gap {
        let outcome = if self.has_failed() { Ok(Outcome::Error) } else { outcome };
        self.trace(|recorder| recorder.finish(node as usize, outcome, redacted, values)).unwrap_or(Gap::UNNAMED)
    }
}
