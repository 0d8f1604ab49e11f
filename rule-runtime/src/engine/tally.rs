//! Joining the results of checks, all of which run whatever the others come to.

use super::cx::{Cx, NodeId};
use super::state::EvalFailure;
use crate::fact::kind::boolean;
use crate::fact::{MissingPaths, Provenance, Value};
use crate::trace::Shown;

/// An `and` that never stops early. Outside a trace the findings are the answer, so it only gathers redaction.
pub struct Tally {
    verdict: Option<bool>,
    provenance: Provenance,
    /// The first failure, which waits until the end.
    failure: Option<Box<EvalFailure>>,
}

impl Tally {
    /// Takes the next check, and says to go on.
    #[cfg_attr(optimized, inline(always))]
    pub fn add(&mut self, cx: Cx<'_>, check: Value<'_, boolean>) -> bool {
        self.provenance.redacted |= check.provenance.redacted;
        if cx.is_tracing() {
            self.record(cx, check.verdict(), check.provenance.missing);
        }
        true
    }

    #[inline(never)]
    fn record(&mut self, cx: Cx<'_>, verdict: Option<bool>, missing: MissingPaths) {
        self.failure = self.failure.take().or(cx.take_failure());
        (self.verdict, self.provenance.missing) = match (self.verdict, verdict) {
            (Some(false), _) | (_, Some(true)) => (self.verdict, self.provenance.missing),
            (_, Some(false)) => (Some(false), MissingPaths::UNNAMED),
            (_, None) => (None, cx.union(self.provenance.missing, missing)),
        };
    }

    /// The result.
    #[cfg_attr(optimized, inline(always))]
    pub fn result<'a>(self, cx: Cx<'_>) -> Value<'a, boolean> {
        if let Some(failure) = self.failure {
            cx.amend_failure(|_| Some(failure));
        }
        Value::of(self.verdict, self.provenance)
    }

    /// The result, traced as `node`.
    #[cfg_attr(optimized, inline(always))]
    pub fn end<'a>(self, cx: Cx<'_>, node: NodeId) -> Value<'a, boolean> {
        cx.conclude(node, self.result(cx), ())
    }
}

impl Cx<'_> {
    /// Starts a list of checks.
    #[cfg_attr(optimized, inline(always))]
    pub fn tally(self) -> Tally {
        Tally { verdict: Some(true), provenance: Provenance::NONE, failure: None }
    }

    /// What an entry with `warn` counts as, whether or not it `holds` or has failed: true.
    #[cfg_attr(optimized, inline(always))]
    pub fn forgiven<'a>(self, holds: Value<'a, boolean>) -> Value<'a, boolean> {
        self.take_failure();
        Value::known(true).redacted_if(holds.provenance.redacted)
    }

    /// The result `holds` of a `for`, or true if its list `is_missing` or has failed but the entry's `when` is false.
    ///
    /// `applies` is the whole `when` if `is_whole`, or else the part of it that needs no item. In that case a failure
    /// may have come from the other part, and so it stands.
    #[cfg_attr(optimized, inline(always))]
    pub fn unless_inapplicable<'a>(
        self,
        is_missing: bool,
        holds: Value<'a, boolean>,
        is_whole: bool,
        applies: impl FnOnce(Self) -> Value<'a, boolean>,
    ) -> Value<'a, boolean> {
        if !(is_missing || is_whole && self.has_failed()) {
            return holds;
        }
        let (failure, redacted) = (self.take_failure(), holds.provenance.redacted);
        // These steps would tell that a redacted list is missing.
        let is_hidden = redacted || self.trace(|recorder| recorder.is_redacted()) == Some(true);
        let showed = if is_hidden { self.trace(|recorder| recorder.show(Shown::Nothing)) } else { None };
        let applies = applies(self);
        if let Some(showed) = showed {
            self.trace(move |recorder| recorder.show(showed));
        }
        let applies = if self.take_failure().is_some() { Value::of(None, applies.provenance) } else { applies };
        let mut either = self.any();
        if applies.verdict() != Some(false) {
            either.take(self, holds);
            self.amend_failure(|_| failure);
        }
        either.take(self, self.opposite(applies));
        either.result(self).redacted_if(redacted)
    }
}
