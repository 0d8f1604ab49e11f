//! What one evaluation remembers: its clock, its first failure and, for `explain`, its steps.

use std::cell::{Cell, OnceCell, RefCell};

use chrono::{DateTime, Utc};

use super::{Fault, NodeId};
use crate::Error;
use crate::trace::Recorder;
use rule_core::outline::Node;

pub(crate) struct State<'c> {
    pub now: Cell<Option<DateTime<Utc>>>,
    pub failure: OnceCell<Box<Failure>>,
    pub recorder: Option<&'c RefCell<Recorder>>,
}

impl<'c> State<'c> {
    #[inline]
    pub fn new(now: Option<DateTime<Utc>>, recorder: Option<&'c RefCell<Recorder>>) -> Self {
        Self { now: Cell::new(now), failure: OnceCell::new(), recorder }
    }

    #[inline]
    pub fn finish<T>(self, outline: &'static str, answer: T) -> Result<T, Error> {
        match self.failure.into_inner() {
            None => Ok(answer),
            Some(failure) => Err(failure.into_error(outline)),
        }
    }
}

/// A fault and its place. It is worded late, so that compiled rules carry no text.
pub(crate) struct Failure {
    fault: Fault,
    node: NodeId,
    redacted: Cell<bool>,
    outline: OnceCell<&'static str>,
}

impl Failure {
    #[cold]
    #[inline(never)]
    pub fn new(fault: Fault, node: NodeId, redacted: bool) -> Box<Self> {
        Box::new(Self { fault, node, redacted: Cell::new(redacted), outline: OnceCell::new() })
    }

    /// Called as the failure leaves a rule: the first rule it leaves is the one it happened in.
    pub fn leave(&self, outline: &'static str, redacted: bool) {
        self.outline.get_or_init(|| outline);
        self.redacted.set(self.redacted.get() || redacted);
    }

    #[cold]
    #[inline(never)]
    #[allow(clippy::boxed_local)] // Freeing the box here keeps that code out of every caller.
    fn into_error(self: Box<Self>, outline: &'static str) -> Error {
        let line = self.outline.get_or_init(|| outline).lines().nth(self.node as usize);
        let node = line.and_then(Node::decode).unwrap_or(Node::BLANK);
        self.fault.to_error(&node, self.redacted.get())
    }
}
