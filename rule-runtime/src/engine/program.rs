//! A compiled rule or formula, whatever it gives.

use std::cell::RefCell;

use chrono::{DateTime, Utc};

use super::{Cx, State};
use crate::trace::Recorder;
use crate::{Error, Trace};

/// Fills the places of the subjects that a rule does not have.
///
/// It alone is unsized, which keeps the methods for one to four subjects apart.
pub type Nobody = [Absent];

/// The item of [`Nobody`].
pub enum Absent {}

pub(crate) const NOBODY: &Nobody = &[];

/// The four subjects of a rule.
pub type Subjects<'s, A, B, C, D> = (&'s A, &'s B, &'s C, &'s D);

/// What a rule or formula gives.
pub struct Answer<T> {
    /// `None` for unknown, and after a failure.
    pub(crate) value: Option<T>,
    pub(crate) redacted: bool,
}

/// The native code of a rule or formula.
pub type Run<T, A, B, C, D> = fn(Cx<'_>, &A, &B, &C, &D) -> Answer<T>;

/// Native code, with the texts that describe it.
pub struct Program<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> {
    pub(crate) run: Run<T, A, B, C, D>,
    pub(crate) text: &'static str,
    pub(crate) fields: &'static [&'static str],
    pub(crate) outline: &'static str,
}

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Clone for Program<T, A, B, C, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Copy for Program<T, A, B, C, D> {}

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Program<T, A, B, C, D> {
    #[inline(always)]
    pub(crate) fn evaluate(
        &self,
        now: Option<DateTime<Utc>>,
        (a, b, c, d): Subjects<'_, A, B, C, D>,
    ) -> Result<Option<T>, Error> {
        let state = State::new(now, None);
        let answer = (self.run)(Cx::new(&state), a, b, c, d);
        state.finish(self.outline, answer.value)
    }
}

impl<A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Program<bool, A, B, C, D> {
    pub(crate) fn explain(&self, now: Option<DateTime<Utc>>, (a, b, c, d): Subjects<'_, A, B, C, D>) -> Trace {
        let recorder = RefCell::new(Recorder::new(self.outline, false));
        let state = State::new(now, Some(&recorder));
        let answer = (self.run)(Cx::new(&state), a, b, c, d);
        let result = state.finish(self.outline, answer.value);
        recorder.into_inner().into_trace(result)
    }
}
