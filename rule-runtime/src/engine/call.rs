//! One call of a user's function.

use std::fmt::Display;

use super::cx::{Cx, NodeId};
use super::fault::{Fallible, Fault};
use crate::fact::{Kind, Provenance, Value};

/// A call in progress, which gathers the provenance of the arguments for the result.
pub struct Call<'c> {
    cx: Cx<'c>,
    /// The node that an error quotes. The call's step is the next node.
    node: NodeId,
    provenance: Provenance,
    /// The arguments as a trace shows them.
    shown: Vec<String>,
}

impl<'c> Cx<'c> {
    /// Starts the call `node`.
    #[cfg_attr(optimized, inline(always))]
    pub fn user_call(self, node: NodeId) -> Call<'c> {
        Call { cx: self, node, provenance: Provenance::NONE, shown: Vec::new() }
    }
}

impl Call<'_> {
    /// Converts an argument, or gives `for_null` if it is null.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn pass<'a, K: Kind<'a>, T>(
        &mut self,
        argument: Value<'a, K>,
        shows_redacted: bool,
        for_null: Option<T>,
        convert: impl FnOnce(K::Data) -> Fallible<T>,
    ) -> Option<T> {
        let (cx, node, provenance) = (self.cx, self.node, argument.provenance);
        if cx.shows_call() {
            self.shown.push(argument.shown());
        }
        if for_null.is_some() {
            cx.tolerate(node, &argument);
        }
        self.provenance.redacted |= provenance.redacted | shows_redacted;
        match cx.known(node, provenance.redacted, argument.content) {
            Some(data) => cx.check(node, provenance.redacted, convert(data)),
            None if for_null.is_some() => for_null,
            None => {
                self.provenance.missing = cx.union(self.provenance.missing, provenance.missing);
                None
            }
        }
    }

    /// Whether nothing has failed, here or earlier.
    #[cfg_attr(optimized, inline(always))]
    pub fn is_due(&self) -> bool {
        !self.cx.has_failed()
    }

    /// What the function has returned, unless that is an error.
    #[cfg_attr(optimized, inline(always))]
    pub fn succeeded<T>(&self, result: Fallible<T>) -> Option<T> {
        self.cx.check(self.node, self.provenance.redacted, result)
    }

    /// Ends the call, and traces it.
    #[cfg_attr(optimized, inline(always))]
    pub fn end<'a, K: Kind<'a>>(self, mut result: Value<'a, K>) -> Value<'a, K> {
        result.provenance = self.cx.merged(self.provenance, result.provenance);
        if self.cx.is_tracing() {
            let Self { cx, node, shown, .. } = self;
            return cx.as_call(|| cx.record_call(node + 1, shown, cx.noted(node, result)));
        }
        // The list is empty, but dropping it would still cost a call.
        std::mem::forget(self.shown);
        result
    }
}

/// What a function returned. Unless that is a `Result`, `settled` resolves to the method of [`Infallible`].
pub struct Attempt<T>(pub T);

impl<T, E: Display> Attempt<Result<T, E>> {
    /// The result, with its error as a fault.
    #[cfg_attr(optimized, inline(always))]
    pub fn settled(self) -> Fallible<T> {
        self.0.map_err(Fault::function)
    }
}

/// See [`Attempt`].
pub trait Infallible<T> {
    /// The result.
    fn settled(self) -> Fallible<T>;
}

impl<T> Infallible<T> for Attempt<T> {
    #[cfg_attr(optimized, inline(always))]
    fn settled(self) -> Fallible<T> {
        Ok(self.0)
    }
}
