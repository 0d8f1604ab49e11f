//! What a macro has compiled, whatever it gives.

use std::cell::RefCell;

use chrono::{DateTime, Utc};

use super::apply::Site;
use super::cx::{Cx, NodeId};
use super::fault::Fallible;
use super::state::{OpenAs, State};
use crate::error::Error;
use crate::fact::kind::boolean;
use crate::fact::{Kind, MissingPaths, Owned, Provenance, Value};
use crate::trace::Recorder;

/// Fills the places of the subjects that a rule does not have.
///
/// It alone is unsized, which keeps the methods for one to four subjects apart.
pub type Nobody = [Absent];

/// The item of [`Nobody`].
pub enum Absent {}

pub(crate) const NOBODY: &Nobody = &[];

/// The four subjects of a rule.
pub type Subjects<'s, A, B, C, D> = (&'s A, &'s B, &'s C, &'s D);

/// What a rule or formula gives. Its gap goes to the recorder, because returning that would slow `eval`.
pub struct Answer<T> {
    /// `None` for unknown, and after a failure.
    pub(super) value: Option<T>,
    pub(super) redacted: bool,
}

/// The native code of a rule or formula.
pub type Run<T, A, B, C, D> = fn(Cx<'_>, &A, &B, &C, &D) -> Answer<T>;

/// Native code, with the texts that describe it.
pub struct Program<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> {
    run: Run<T, A, B, C, D>,
    pub(crate) text: &'static str,
    pub(crate) fields: &'static [&'static str],
    pub(crate) node_table: &'static str,
}

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Clone for Program<T, A, B, C, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Copy for Program<T, A, B, C, D> {}

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Program<T, A, B, C, D> {
    pub(crate) const fn new(
        text: &'static str,
        fields: &'static [&'static str],
        node_table: &'static str,
        run: Run<T, A, B, C, D>,
    ) -> Self {
        Self { run, text, fields, node_table }
    }

    /// Runs it inside another rule, on that one's clock. Its steps go to the line after the site's.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn nested<'a>(&self, site: Site<'_>, subjects: Subjects<'_, A, B, C, D>) -> Value<'a, T::Kind>
    where
        T: Owned<'a>,
    {
        self.nested_as(site, subjects, Value::new)
    }

    /// The same, where `read` makes a value of what it gives.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn nested_as<'a, K: Kind<'a>>(
        &self,
        site: Site<'_>,
        (a, b, c, d): Subjects<'_, A, B, C, D>,
        read: impl FnOnce(Option<T>) -> Value<'a, K>,
    ) -> Value<'a, K> {
        let (Site { cx, node, redacted }, node_table) = (site, self.node_table);
        if cx.has_failed() {
            return Value::null().redacted_if(redacted);
        }
        cx.trace(move |recorder| recorder.enter(node_table, redacted));
        let mut value = cx.within_program(
            #[cfg_attr(optimized, inline(always))]
            || {
                let answer = (self.run)(cx, a, b, c, d);
                cx.amend_failure(|failure| failure.map(|failure| failure.leaving(node_table, redacted)));
                read(answer.value).redacted_if(answer.redacted)
            },
        );
        let (is_null, is_redacted) = (value.lacks_content(), value.provenance.redacted);
        if let Some(missing_paths) = cx.trace(move |recorder| recorder.exit(node as usize + 1, is_null, is_redacted)) {
            value.provenance.missing_paths = missing_paths;
        }
        value
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn evaluate(
        &self,
        now: Option<DateTime<Utc>>,
        open_as: OpenAs,
        (a, b, c, d): Subjects<'_, A, B, C, D>,
    ) -> Result<Option<T>, Error> {
        let state = State { open_as, ..State::new(now, None) };
        let answer = (self.run)(Cx::new(&state), a, b, c, d);
        state.finish(self.node_table, answer.value)
    }

    /// Runs it, and records every step.
    pub(crate) fn explain(
        &self,
        now: Option<DateTime<Utc>>,
        open_as: OpenAs,
        subjects: Subjects<'_, A, B, C, D>,
    ) -> Recorded<T> {
        self.record(Recorder::new(self.node_table), now, open_as, subjects)
    }

    pub(crate) fn record(
        &self,
        recorder: Recorder,
        now: Option<DateTime<Utc>>,
        open_as: OpenAs,
        (a, b, c, d): Subjects<'_, A, B, C, D>,
    ) -> Recorded<T> {
        let recorder = RefCell::new(recorder);
        let state = State { open_as, ..State::new(now, Some(&recorder)) };
        let answer = (self.run)(Cx::new(&state), a, b, c, d);
        let (now, has_met_open) = (state.now.get(), state.has_met_open.get());
        let result = state.finish(self.node_table, answer.value);
        Recorded { recorder: recorder.into_inner(), result, now, has_met_open }
    }
}

/// A run that has been recorded.
pub(crate) struct Recorded<T> {
    pub recorder: Recorder,
    pub result: Result<Option<T>, Error>,
    /// The time, if it was set or has been read.
    pub now: Option<DateTime<Utc>>,
    /// Whether it has used an inner decision that is open.
    pub has_met_open: bool,
}

impl Cx<'_> {
    /// The result of a formula. `convert` is given `None` for null.
    ///
    /// The line after `node` is its step. Inside another rule it has none, as the braces around it are one.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn answer<'a, K: Kind<'a>, T>(
        self,
        node: NodeId,
        value: Value<'a, K>,
        convert: impl FnOnce(Option<K::Data>) -> Fallible<T>,
    ) -> Answer<T> {
        let Provenance { redacted, mut missing_paths } = value.provenance;
        let shown = (self.trace(|recorder| recorder.is_outermost()) == Some(true)).then(|| value.clone());
        let result = if self.is_left_open(&value) {
            None
        } else {
            self.check(node, redacted, convert(self.known(node, redacted, value.content)))
        };
        if let Some(shown) = shown {
            missing_paths = self.record_name(node + 1, shown).provenance.missing_paths;
        }
        self.leave_missing_paths(missing_paths);
        Answer { value: result, redacted }
    }

    /// The result of a rule.
    #[cfg_attr(optimized, inline(always))]
    pub fn verdict(self, condition: Value<'_, boolean>) -> Answer<bool> {
        self.leave_missing_paths(condition.provenance.missing_paths);
        Answer { value: condition.verdict(), redacted: condition.provenance.redacted }
    }

    #[inline]
    pub(super) fn leave_missing_paths(self, missing_paths: MissingPaths) {
        self.trace(move |recorder| recorder.set_answer_missing_paths(missing_paths));
    }
}
