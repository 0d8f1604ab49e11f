//! Turning a recording into a [`Trace`], once evaluation has ended.

use super::Recorder;
use crate::error::{Error, ErrorKind};
use crate::trace::draft::Draft;
use crate::trace::remaining::remaining;
use crate::trace::{Outcome, Trace};

impl Recorder {
    pub fn into_missing(self) -> Vec<String> {
        self.path_sets.texts(self.answer_missing)
    }

    /// `is_sure` says whether missing values have had no say in the answer.
    pub fn into_decision_trace(self, is_sure: Result<bool, Error>) -> Trace {
        let has_fired = !self.fired.is_empty();
        self.into_trace(is_sure.map(|is_sure| is_sure.then_some(has_fired)))
    }

    pub fn into_formula_trace(self, error: Option<Error>) -> Trace {
        let verdict = match self.frame.pending.last().map(|(_, root)| root.step.outcome) {
            Some(Outcome::Unknown) => None,
            outcome => Some(outcome != Some(Outcome::False)),
        };
        // Null is an error only because of the formula's type, so the missing paths are still worth reporting.
        let is_null = error.as_ref().is_some_and(|error| error.kind() == ErrorKind::Null);
        let missing = is_null.then(|| self.path_sets.texts(self.answer_missing));
        let trace = self.into_trace(error.map_or(Ok(verdict), Err));
        Trace { missing: missing.unwrap_or(trace.missing), ..trace }
    }

    /// `printed` is the rule's text.
    pub fn into_rule_trace(self, result: Result<Option<bool>, Error>, printed: &str) -> Trace {
        let remaining = if result == Ok(None) { remaining(&self.frame, printed) } else { None };
        Trace { remaining, ..self.into_trace(result) }
    }

    pub fn into_trace(mut self, result: Result<Option<bool>, Error>) -> Trace {
        if let Some(matched) = &mut self.matched {
            self.node_tables.values().chain([&self.frame.nodes]).for_each(|nodes| matched.find_readers(nodes));
        }
        let root = self.frame.pending.pop().and_then(|(_, root)| root.into_step(self.matched.as_ref(), false, 0));
        Trace {
            missing: if result == Ok(None) { self.path_sets.texts(self.answer_missing) } else { Vec::new() },
            result: result.as_ref().ok().copied().flatten(),
            remaining: None,
            fingerprint: self.fingerprint,
            error: result.err(),
            root: root.unwrap_or_else(|| Draft::skipped(self.frame.node(0), Vec::new()).step),
        }
    }
}
