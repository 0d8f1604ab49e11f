//! The handle that compiled rules call every operator on.

use chrono::{DateTime, Utc};

use super::state::Failure;
use super::{Fallible, Fault, State};
use crate::fact::kind::boolean;
use crate::fact::{Content, Kind, Value};
use crate::trace::{Outcome, Recorder};

/// A line of the rule's outline.
pub type NodeId = u32;

/// The two sides of an operator.
///
/// They are one argument so that the compiler knows both kinds before it checks either. Otherwise it
/// would guess the second from the first, and report a mismatch of types in the place of our message.
pub type Operands<'a, L, R> = (Value<'a, L>, Value<'a, R>);

const TRACING: u8 = 1;
const NEGATED: u8 = 2;
const TWO_VALUED: u8 = 4;
const IGNORING_CASE: u8 = 8;
const ZERO_DIVISOR_GIVES_ZERO: u8 = 16;

/// One evaluation, and the manner in which the next operator is to act.
///
/// It is passed by value so that the optimizer sees the manner as a constant. That is what removes
/// tracing from `eval`, although `eval` and `explain` come from the same code.
///
/// An operator that fails records why and gives null. The enclosing `and` or `or` then stops, and
/// the failure replaces the rule's answer.
#[derive(Clone, Copy)]
pub struct Cx<'c> {
    state: &'c State<'c>,
    manner: u8,
}

impl<'c> Cx<'c> {
    #[inline]
    pub(crate) fn new(state: &'c State<'c>) -> Self {
        Self { state, manner: if state.recorder.is_some() { TRACING } else { 0 } }
    }

    /// Runs `body`, of which the compiler makes one copy that traces and one that does not.
    #[inline(always)]
    pub fn run<T>(self, body: impl Fn(Self) -> T) -> T {
        if self.is_tracing() { self.run_traced(body) } else { body(self.untraced()) }
    }

    /// Like [`Cx::run`], for one part of a rule that is too large to optimize as a whole.
    #[inline(always)]
    pub fn part<T>(self, body: impl Fn(Self) -> T) -> T {
        if self.is_tracing() { self.run_traced(body) } else { self.run_untraced(body) }
    }

    /// Runs code that is seldom needed, of which one copy serves both with and without a trace.
    #[inline(never)]
    pub fn aside<T>(self, body: impl Fn(Self) -> T) -> T {
        body(self)
    }

    /// Takes `value` through one stretch of a long chain of operators.
    #[inline(never)]
    pub fn stage<T, U>(self, value: T, steps: impl FnOnce(Self, T) -> U) -> U {
        steps(self, value)
    }

    #[cold]
    #[inline(never)]
    fn run_traced<T>(self, body: impl Fn(Self) -> T) -> T {
        body(Self { manner: TRACING, ..self })
    }

    #[inline(never)]
    fn run_untraced<T>(self, body: impl Fn(Self) -> T) -> T {
        body(self.untraced())
    }

    #[inline]
    fn with(self, manner: u8) -> Self {
        Self { manner: self.manner | manner, ..self }
    }

    /// Keeps operators out of the trace.
    #[inline]
    pub fn untraced(self) -> Self {
        Self { manner: 0, ..self }
    }

    /// Turns a test into its opposite.
    #[inline]
    pub fn negated(self) -> Self {
        self.with(NEGATED)
    }

    /// Makes a test false of missing values, before any negation, as array rules have it.
    #[inline]
    pub fn two_valued(self) -> Self {
        self.with(TWO_VALUED)
    }

    /// Makes a test fold case.
    #[inline]
    pub fn ignoring_case(self) -> Self {
        self.with(IGNORING_CASE)
    }

    /// Makes division by zero give zero.
    #[inline]
    pub fn zero_divisor_gives_zero(self) -> Self {
        self.with(ZERO_DIVISOR_GIVES_ZERO)
    }

    #[inline]
    pub(crate) fn is_tracing(self) -> bool {
        self.manner & TRACING != 0
    }

    #[inline]
    pub(crate) fn folds_case(self) -> bool {
        self.manner & IGNORING_CASE != 0
    }

    #[inline]
    pub(crate) fn forgives_zero_divisor(self) -> bool {
        self.manner & ZERO_DIVISOR_GIVES_ZERO != 0
    }

    #[inline]
    pub(crate) fn clock(self) -> DateTime<Utc> {
        let now = self.state.now.get().unwrap_or_else(Utc::now);
        self.state.now.set(Some(now));
        now
    }

    #[inline]
    pub(crate) fn has_failed(self) -> bool {
        self.state.failure.get().is_some()
    }

    /// Ties a failure, if there is one, to the inner rule that is ending.
    #[inline]
    pub(crate) fn leave(self, outline: &'static str, redacted: bool) {
        if let Some(failure) = self.state.failure.get() {
            failure.leave(outline, redacted);
        }
    }

    /// Records the fault of `result`, unless an earlier one stands.
    #[inline(always)]
    pub(crate) fn check<T>(self, node: NodeId, redacted: bool, result: Fallible<T>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(fault) => {
                let _ = self.state.failure.set(Failure::new(fault, node, redacted));
                None
            }
        }
    }

    /// The data of an operand: `None` if it is null, and a failure too if it is out of range.
    #[inline(always)]
    pub(crate) fn known<T>(self, node: NodeId, content: Content<T>) -> Option<T> {
        match content {
            Content::Known(data) => Some(data),
            Content::Null => None,
            Content::OutOfRange => self.check(node, false, Err(Fault::OutOfRange)),
        }
    }

    /// Applies an operator that gives null of null.
    #[inline(always)]
    pub(crate) fn unary<'a, L: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        operand: Value<'a, L>,
        apply: impl FnOnce(L::Data) -> Fallible<O::Data>,
    ) -> Value<'a, O> {
        let result = match self.known(node, operand.content) {
            Some(data) => self.check(node, operand.redacted, apply(data)),
            None => None,
        };
        Value::of(result, operand.redacted)
    }

    /// Applies an operator that gives null if either side is null.
    #[inline(always)]
    pub(crate) fn binary<'a, L: Kind<'a>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        left: Value<'a, L>,
        right: Value<'a, R>,
        apply: impl FnOnce(L::Data, R::Data) -> Fallible<O::Data>,
    ) -> Value<'a, O> {
        let redacted = left.redacted | right.redacted;
        let result = match (self.known(node, left.content), self.known(node, right.content)) {
            (Some(left), Some(right)) => self.check(node, redacted, apply(left, right)),
            _ => None,
        };
        Value::of(result, redacted)
    }

    /// Decides a test that is unknown if either side is null, without tracing it.
    #[inline(always)]
    pub(crate) fn decide<'a, L: Kind<'a>, R: Kind<'a>>(
        self,
        node: NodeId,
        left: &Value<'a, L>,
        right: &Value<'a, R>,
        holds: impl FnOnce(&L::Data, &R::Data) -> Fallible<bool>,
    ) -> Value<'a, boolean> {
        let redacted = left.redacted | right.redacted;
        let sides = (self.known(node, left.content.as_ref()), self.known(node, right.content.as_ref()));
        let verdict = match sides {
            (Some(left), Some(right)) => self.check(node, redacted, holds(left, right)),
            _ => None,
        };
        Value::of(verdict, redacted)
    }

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
        if self.manner & TWO_VALUED != 0 {
            verdict = Some(verdict == Some(true));
        }
        if self.manner & NEGATED != 0 {
            verdict = verdict.map(|holds| !holds);
        }
        if self.is_tracing() {
            self.record(node, verdict, values);
        }
        Value::of(verdict, result.redacted)
    }

    #[cold]
    #[inline(never)]
    fn record(self, node: NodeId, verdict: Option<bool>, values: impl FnOnce() -> Vec<String>) {
        let values = if self.has_failed() { Vec::new() } else { values() };
        self.trace(|recorder| recorder.finish(node, self.outcome(verdict), values));
    }

    pub(crate) fn outcome(self, verdict: Option<bool>) -> Outcome {
        if self.has_failed() { Outcome::Error } else { Outcome::of(verdict) }
    }

    /// Hands the recorder to `write`, if this evaluation is being traced.
    #[inline(always)]
    pub(crate) fn trace<T>(self, write: impl FnOnce(&mut Recorder) -> T) -> Option<T> {
        if self.is_tracing() { self.with_recorder(write) } else { None }
    }

    #[cold]
    #[inline(never)]
    fn with_recorder<T>(self, write: impl FnOnce(&mut Recorder) -> T) -> Option<T> {
        Some(write(&mut *self.state.recorder?.try_borrow_mut().ok()?))
    }
}
