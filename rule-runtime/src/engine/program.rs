//! The compiled form that rules, formulas, checks and decisions share.

use std::cell::RefCell;

use super::about::About;
use super::copies::operator;
use super::cx::Cx;
use super::state::{Now, OpenAs, State};
use crate::error::Error;
use crate::fact::kind::boolean;
use crate::fact::{MissingPaths, Value};
use crate::trace::Recorder;

/// Stands in for each subject that a rule does not have.
///
/// Real subjects after the first are `Sized` and this is not, so the impls for one to four subjects do not overlap.
pub type Nobody = [Absent];

/// The item of [`Nobody`].
pub enum Absent {}

pub(crate) const NOBODY: &Nobody = &[];

/// The four subjects of a rule.
pub type Subjects<'s, A, B, C, D> = (&'s A, &'s B, &'s C, &'s D);

/// What a rule or formula gives. Missing paths go to the recorder, as returning them would slow `eval`.
pub struct Answer<T> {
    /// `None` for unknown, and after a failure.
    pub(super) value: Option<T>,
    pub(super) redacted: bool,
}

impl<T> Answer<T> {
    /// The answer with another value.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Answer<U> {
        Answer { value: self.value.map(convert), redacted: self.redacted }
    }
}

/// The native code of a rule or formula.
pub type Run<T, A, B, C, D> = fn(Cx<'_>, &A, &B, &C, &D) -> Answer<T>;

#[inline]
fn late<T>(value: T) -> T {
    value
}

/// Native code, with the texts that describe it.
pub struct Program<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> {
    pub(crate) run: Run<T, A, B, C, D>,
    pub(crate) about: About,
}

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Clone for Program<T, A, B, C, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Copy for Program<T, A, B, C, D> {}

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Program<T, A, B, C, D> {
    /// `run`, through a call that rustc does not inline itself.
    ///
    /// So the optimizer learns the pointer only when it has simplified the code behind it. It would otherwise copy code
    /// that is always inlined as it is, and simplify each copy, which takes half as long again.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn code(&self) -> Run<T, A, B, C, D> {
        let late: fn(_) -> _ = late;
        if cfg!(optimized) { late(self.run) } else { self.run }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn evaluate(
        &self,
        now: Now,
        open_as: OpenAs,
        (a, b, c, d): Subjects<'_, A, B, C, D>,
    ) -> Result<Option<T>, Error> {
        let state = State { open_as, ..State::new(now, None) };
        let answer = self.code()(Cx::new(&state), a, b, c, d);
        state.finish(self.about.node_table, answer.value)
    }

    /// Runs the program, and records every step.
    pub(crate) fn explain(&self, now: Now, open_as: OpenAs, subjects: Subjects<'_, A, B, C, D>) -> Recorded<T> {
        let mut recorder = Recorder::new(self.about.node_table);
        recorder.fingerprint = Some(self.about.fingerprint());
        self.record(recorder, now, open_as, subjects)
    }

    pub(crate) fn record(
        &self,
        recorder: Recorder,
        now: Now,
        open_as: OpenAs,
        (a, b, c, d): Subjects<'_, A, B, C, D>,
    ) -> Recorded<T> {
        let recorder = RefCell::new(recorder);
        let state = State { open_as, ..State::new(now, Some(&recorder)) };
        let answer = (self.run)(Cx::new(&state), a, b, c, d);
        let (now, has_met_open) = (state.now.get(), state.has_met_open.get());
        let result = state.finish(self.about.node_table, answer.value);
        Recorded { recorder: recorder.into_inner(), result, now, has_met_open }
    }
}

pub(crate) struct Recorded<T> {
    pub recorder: Recorder,
    pub result: Result<Option<T>, Error>,
    pub now: Now,
    /// Whether the run has used an inner decision that is open.
    pub has_met_open: bool,
}

impl Cx<'_> {
    /// The result of a rule.
    #[cfg_attr(optimized, inline(always))]
    pub fn verdict(self, condition: Value<'_, boolean>) -> Answer<bool> {
        operator!(|cx = self, condition| {
            cx.report_missing(condition.provenance.missing);
            Answer { value: condition.verdict(), redacted: condition.provenance.redacted }
        })
    }

    #[inline]
    pub(super) fn report_missing(self, missing: MissingPaths) {
        self.trace(move |recorder| recorder.answer_missing = missing);
    }
}
