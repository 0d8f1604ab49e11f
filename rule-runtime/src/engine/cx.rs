//! The handle that compiled rules call every operator on.

use super::fault::{Fallible, Fault};
use super::state::{EvalFailure, Sink, State};
use crate::fact::{Content, MissingPaths, Provenance};
use crate::trace::Recorder;

/// The index of a node in the rule's node table.
pub type NodeId = u32;

// The bits between the first two are given to `operator_flags!` below.
const TRACING: u8 = 1;
const ON_REDACTED_SUBJECT: u8 = 32;
const WITH_SINK: u8 = 64;

/// For each `bit => setter, getter`, defines the methods of [`Cx`] that set and test that flag.
macro_rules! operator_flags {
    ($($(#[$doc:meta])* $bit:literal => $set:ident, $visibility:vis $test:ident;)+) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $set(self) -> Self {
            self.with($bit)
        }

        #[inline]
        $visibility fn $test(self) -> bool {
            self.flags & $bit != 0
        }
    )+};
}

/// One evaluation, and the flags that say how the next operator is to act.
///
/// It is passed by value so that the optimizer sees the flags as a constant. That is what removes
/// tracing from `eval`, although `eval` and `explain` come from the same code.
///
/// An operator that fails records why and gives null. The enclosing `and` or `or` then stops, and
/// the failure replaces the rule's answer.
#[derive(Clone, Copy)]
pub struct Cx<'c> {
    state: &'c State<'c>,
    flags: u8,
}

impl<'c> Cx<'c> {
    #[inline]
    pub(super) fn new(state: &'c State<'c>) -> Self {
        Self { state, flags: if state.recorder.is_some() { TRACING } else { 0 } }
    }

    #[inline]
    pub(super) fn state(self) -> &'c State<'c> {
        self.state
    }

    /// The same flags, with a trace or without.
    #[cfg(optimized)]
    #[inline(always)]
    pub(super) fn tracing(self, is_tracing: bool) -> Self {
        Self { flags: self.flags & !TRACING | if is_tracing { TRACING } else { 0 }, ..self }
    }

    #[inline]
    fn with(self, flags: u8) -> Self {
        Self { flags: self.flags | flags, ..self }
    }

    /// Only the flag that traces, for code that is known to run under `explain`.
    #[inline]
    pub(crate) fn traced(self) -> Self {
        Self { flags: TRACING, ..self }
    }

    /// Keeps operators out of the trace.
    #[inline]
    pub fn untraced(self) -> Self {
        Self { flags: 0, ..self }
    }

    /// Clears the flags of the present operator, for the code that the operator runs.
    #[inline]
    pub fn plain(self) -> Self {
        Self { flags: self.flags & TRACING, ..self }
    }

    operator_flags! {
        /// Turns a test into its opposite.
        2 => negated, pub(super) is_negated;
        /// Makes a test of a missing value false, before any negation. Array rules need this.
        4 => two_valued, pub(super) is_two_valued;
        /// Makes a test fold case.
        8 => ignoring_case, pub(crate) folds_case;
        /// Makes division by zero give zero.
        16 => zero_divisor_gives_zero, pub(crate) forgives_zero_divisor;
    }

    /// Tells the checks that it is passed to whether their subject is redacted.
    #[inline]
    pub(super) fn on_subject(self, is_redacted: bool) -> Self {
        self.plain().with(if is_redacted { ON_REDACTED_SUBJECT } else { 0 })
    }

    #[inline]
    pub(super) fn is_on_redacted_subject(self) -> bool {
        self.flags & ON_REDACTED_SUBJECT != 0
    }

    /// Tells the decision that it is passed to, and none inside that, to use the sink of this evaluation.
    #[inline]
    pub(super) fn with_sink(self) -> Self {
        self.with(WITH_SINK)
    }

    /// Where the `#[collect]` decision that is starting is to give its results, if not to a `Vec`.
    #[inline]
    pub fn sink(self) -> Option<&'c dyn Sink> {
        if self.flags & WITH_SINK == 0 { None } else { self.state.sink }
    }

    #[inline]
    pub(crate) fn is_tracing(self) -> bool {
        self.flags & TRACING != 0
    }

    #[inline]
    pub(crate) fn has_failed(self) -> bool {
        self.state.has_failed()
    }

    /// Tells the optimizer that nothing has failed, as is true when a program starts, so that it drops the tests.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn assume_no_failure(self) {
        self.state.put_back(None);
    }

    /// Takes the failure out, so that evaluation can go on.
    #[inline]
    pub(super) fn take_failure(self) -> Option<Box<EvalFailure>> {
        self.state.failure.take()
    }

    /// Changes the failure, or puts one back.
    #[inline]
    pub(super) fn amend_failure(self, amend: impl FnOnce(Option<Box<EvalFailure>>) -> Option<Box<EvalFailure>>) {
        self.state.put_back(amend(self.take_failure()));
    }

    /// Records the fault of `result`, unless an earlier one stands.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn check<T>(self, node: NodeId, redacted: bool, result: Fallible<T>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(fault) => {
                self.state.fail(fault, node, redacted);
                None
            }
        }
    }

    /// The data of an operand: `None` if it is null, and a failure too if it is out of range.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn known<T>(self, node: NodeId, redacted: bool, content: Content<T>) -> Option<T> {
        match content {
            Content::Known(data) => Some(data),
            Content::Null => None,
            Content::OutOfRange => self.check(node, redacted, Err(Fault::OutOfRange)),
        }
    }

    /// The provenance of a value that is computed from two others.
    #[inline]
    pub(super) fn merged(self, first: Provenance, second: Provenance) -> Provenance {
        Provenance { redacted: first.redacted | second.redacted, missing: self.union(first.missing, second.missing) }
    }

    #[inline]
    pub(super) fn union(self, first: MissingPaths, second: MissingPaths) -> MissingPaths {
        match (first, second) {
            _ if !self.is_tracing() => MissingPaths::UNNAMED,
            (only, MissingPaths::UNNAMED) | (MissingPaths::UNNAMED, only) => only,
            _ => self.traced_union(first, second),
        }
    }

    #[cold]
    #[inline(never)]
    fn traced_union(self, first: MissingPaths, second: MissingPaths) -> MissingPaths {
        self.with_recorder(|recorder| recorder.union(first, second)).unwrap_or(first)
    }

    /// Hands the recorder to `write`, if this evaluation is being traced.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn trace<T>(self, write: impl FnOnce(&mut Recorder) -> T) -> Option<T> {
        if self.is_tracing() { self.with_recorder(write) } else { None }
    }

    #[cold]
    #[inline(never)]
    fn with_recorder<T>(self, write: impl FnOnce(&mut Recorder) -> T) -> Option<T> {
        Some(write(&mut *self.state.recorder?.try_borrow_mut().ok()?))
    }
}
