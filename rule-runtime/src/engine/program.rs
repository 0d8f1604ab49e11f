//! The compiled form that rules, formulas, checks and decisions share.

use std::cell::RefCell;

use super::apply::Site;
use super::copies::operator;
use super::cx::{Cx, NodeId};
use super::fault::Fallible;
use super::state::{Now, OpenAs, State};
use crate::error::Error;
use crate::fact::kind::boolean;
use crate::fact::{Kind, MissingPaths, Owned, Provenance, Value};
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

/// The native code of a rule or formula.
pub type Run<T, A, B, C, D> = fn(Cx<'_>, &A, &B, &C, &D) -> Answer<T>;

/// Native code, with the texts that describe it.
pub struct Program<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> {
    pub(crate) run: Run<T, A, B, C, D>,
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
    /// Runs the program inside another rule, on that rule's clock. Its steps go to the node after the site's.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn nested<'a>(&self, site: Site<'_>, subjects: Subjects<'_, A, B, C, D>) -> Value<'a, T::Kind>
    where
        T: Owned<'a>,
    {
        self.nested_as(site, subjects, Value::new)
    }

    /// Like [`Program::nested`], where `read` turns the program's answer into a value.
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
        if let Some(missing) = cx.trace(move |recorder| recorder.exit(node as usize + 1, is_null, is_redacted)) {
            value.provenance.missing = missing;
        }
        value
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn evaluate(
        &self,
        now: Now,
        open_as: OpenAs,
        (a, b, c, d): Subjects<'_, A, B, C, D>,
    ) -> Result<Option<T>, Error> {
        let state = State { open_as, ..State::new(now, None) };
        let answer = (self.run)(Cx::new(&state), a, b, c, d);
        state.finish(self.node_table, answer.value)
    }

    /// Runs the program, and records every step.
    pub(crate) fn explain(&self, now: Now, open_as: OpenAs, subjects: Subjects<'_, A, B, C, D>) -> Recorded<T> {
        self.record(Recorder::new(self.node_table), now, open_as, subjects)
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
        let result = state.finish(self.node_table, answer.value);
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
    /// The result of a formula. `convert` is given `None` for null.
    ///
    /// Its step is the node after `node`. Inside another rule, the braces around the formula are the step instead.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn answer<'a, K: Kind<'a>, T>(
        self,
        node: NodeId,
        value: Value<'a, K>,
        convert: impl FnOnce(Option<K::Data>) -> Fallible<T>,
    ) -> Answer<T> {
        let Provenance { redacted, mut missing } = value.provenance;
        let shown = (self.trace(|recorder| recorder.is_outermost()) == Some(true)).then(|| value.clone());
        let result = if self.is_left_open(&value) {
            None
        } else {
            self.check(node, redacted, convert(self.known(node, redacted, value.content)))
        };
        if let Some(shown) = shown {
            missing = self.record_name(node + 1, shown).provenance.missing;
        }
        self.report_missing(missing);
        Answer { value: result, redacted }
    }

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
