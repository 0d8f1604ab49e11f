//! Joining checks, all of which run whatever the others come to.

use super::cx::{Cx, NodeId};
use super::state::Failure;
use crate::fact::kind::boolean;
use crate::fact::{MissingPaths, Provenance, Value};

/// An `and` that never stops. Outside a trace its findings are its answer, so it only gathers redaction.
pub struct Tally<'c> {
    cx: Cx<'c>,
    verdict: Option<bool>,
    provenance: Provenance,
    /// The first failure, which waits until the end.
    failure: Option<Box<Failure>>,
}

impl Tally<'_> {
    /// Takes the next check, and says to go on.
    #[cfg_attr(optimized, inline(always))]
    pub fn add(&mut self, check: Value<'_, boolean>) -> bool {
        self.provenance.redacted |= check.provenance.redacted;
        if self.cx.is_tracing() {
            self.failure = self.failure.take().or(self.cx.take_failure());
            (self.verdict, self.provenance.missing_paths) = match (self.verdict, check.verdict()) {
                (Some(false), _) | (_, Some(true)) => (self.verdict, self.provenance.missing_paths),
                (_, Some(false)) => (Some(false), MissingPaths::UNNAMED),
                (_, None) => (None, self.cx.union(self.provenance.missing_paths, check.provenance.missing_paths)),
            };
        }
        true
    }

    /// The result.
    #[cfg_attr(optimized, inline(always))]
    pub fn result<'a>(self) -> Value<'a, boolean> {
        if let Some(failure) = self.failure {
            self.cx.amend_failure(|_| Some(failure));
        }
        Value::of(self.verdict, self.provenance)
    }

    /// The result, traced as `node`.
    #[cfg_attr(optimized, inline(always))]
    pub fn end<'a>(self, node: NodeId) -> Value<'a, boolean> {
        self.cx.conclude(node, self.result(), ())
    }
}

impl<'c> Cx<'c> {
    /// Starts a list of checks.
    #[cfg_attr(optimized, inline(always))]
    pub fn tally(self) -> Tally<'c> {
        Tally { cx: self, verdict: Some(true), provenance: Provenance::NONE, failure: None }
    }
}
