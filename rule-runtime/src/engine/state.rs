//! What one evaluation remembers: its clock, its first failure and, for `explain`, its steps.

use std::any::Any;
use std::cell::{Cell, RefCell};

use chrono::{DateTime, Utc};
use rule_core::node_table::NodeInfo;

use super::fault::Fault;
use crate::error::Error;
use crate::trace::Recorder;

/// The time of an evaluation, if the caller has set it or the clock has been read.
pub(super) type Now = Option<DateTime<Utc>>;

/// What an open inner decision gives. The method that starts an evaluation chooses for all the programs inside it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OpenAs {
    Unknown,
    /// What its `eval` would.
    Evaluated,
}

pub(super) struct State<'c> {
    pub now: Cell<Now>,
    pub failure: Cell<Option<Box<EvalFailure>>>,
    pub recorder: Option<&'c RefCell<Recorder>>,
    pub open_as: OpenAs,
    /// Whether the present program has used an inner decision that is open.
    pub has_met_open: Cell<bool>,
    /// See `Cx::sink`.
    pub sink: Option<&'c dyn Sink>,
}

impl<'c> State<'c> {
    #[inline]
    pub fn new(now: Now, recorder: Option<&'c RefCell<Recorder>>) -> Self {
        let (open_as, has_met_open) = (OpenAs::Unknown, Cell::new(false));
        Self { now: Cell::new(now), failure: Cell::new(None), recorder, open_as, has_met_open, sink: None }
    }

    #[inline]
    pub fn has_failed(&self) -> bool {
        let failure = self.failure.take();
        let has_failed = failure.is_some();
        self.put_back(failure);
        has_failed
    }

    /// Records a failure, unless an earlier one stands.
    #[cfg_attr(optimized, inline(always))]
    pub fn fail(&self, fault: Fault, node: u32, redacted: bool) {
        self.put_back(Some(EvalFailure::first(self.failure.take(), fault, node, redacted)));
    }

    /// Stores a failure. The cell must be empty, as it is after a `take`.
    #[inline]
    pub fn put_back(&self, failure: Option<Box<EvalFailure>>) {
        // There is nothing to drop, and the code to do so would be copied into every operator.
        std::mem::forget(self.failure.replace(failure));
    }

    #[inline]
    pub fn finish<T>(self, node_table: &'static str, answer: T) -> Result<T, Error> {
        match self.failure.into_inner() {
            None => Ok(answer),
            Some(failure) => Err(failure.into_error(node_table)),
        }
    }
}

/// A fault and its node. It is worded late, so that compiled rules carry no text.
#[derive(Clone)]
pub(super) struct EvalFailure {
    fault: Fault,
    node: usize,
    redacted: bool,
    /// The node table of the inner rule that failed, once the failure has left that rule.
    node_table: Option<&'static str>,
}

impl EvalFailure {
    /// The `earlier` failure, or else a new one.
    #[cold]
    #[inline(never)]
    fn first(earlier: Option<Box<Self>>, fault: Fault, node: u32, redacted: bool) -> Box<Self> {
        earlier.unwrap_or_else(|| Box::new(Self { fault, node: node as usize, redacted, node_table: None }))
    }

    /// The `earlier` failure, or else a copy of this one.
    #[cold]
    #[inline(never)]
    pub fn again(&self, earlier: Option<Box<Self>>) -> Box<Self> {
        earlier.unwrap_or_else(|| Box::new(self.clone()))
    }

    /// Keeps values out of the failure's message.
    pub fn concealed(mut self: Box<Self>) -> Box<Self> {
        self.redacted = true;
        self
    }

    /// Ties the failure to the inner rule that is ending, unless it happened further in.
    #[cold]
    pub fn leaving(mut self: Box<Self>, node_table: &'static str, redacted: bool) -> Box<Self> {
        self.node_table.get_or_insert(node_table);
        self.redacted |= redacted;
        self
    }

    #[cold]
    #[inline(never)]
    #[allow(clippy::boxed_local)] // Freeing the box here keeps that code out of every caller.
    pub fn into_error(self: Box<Self>, node_table: &'static str) -> Error {
        let node = NodeInfo::decode(self.node_table.unwrap_or(node_table)).nth(self.node);
        self.fault.to_error(&node.unwrap_or(NodeInfo::BLANK), self.redacted)
    }
}

/// Takes the results of a `#[collect]` decision one by one, so that they need no `Vec`.
pub trait Sink {
    /// Takes one result. A decision's type does not name the type of its items, hence `Any`.
    fn put(&self, result: &dyn Any);
}
