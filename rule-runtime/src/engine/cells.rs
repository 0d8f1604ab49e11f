//! The cells of one row of a table, and the headings that they test.

use super::copies::operator;
use super::cx::{Cx, NodeId};
use super::fault::Fallible;
use super::junction::Junction;
use super::state::EvalFailure;
use crate::fact::kind::boolean;
use crate::fact::{Kind, Provenance, Value};
use crate::trace::Outcome;

/// An `and` in which the order does not count: a cell that is false wins over another's failure.
pub struct Cells {
    all: Junction,
    failure: Option<Box<EvalFailure>>,
}

impl Cells {
    /// Takes the next cell, and says whether to go on.
    #[cfg_attr(optimized, inline(always))]
    pub fn add(&mut self, cx: Cx<'_>, cell: Value<'_, boolean>) -> bool {
        let cells = self;
        operator!(|cx, cells, cell| match cx.take_failure() {
            None => cells.all.take(cx, cell),
            failure => {
                cells.failure = cells.failure.take().or(failure);
                true
            }
        })
    }

    /// Whether the row holds.
    #[cfg_attr(optimized, inline(always))]
    pub fn result<'a>(self, cx: Cx<'_>) -> Value<'a, boolean> {
        let cells = self;
        operator!(|cx, cells| {
            let result = cells.all.result(cx);
            if let Some(failure) = cells.failure.filter(|_| result.verdict() != Some(false)) {
                cx.amend_failure(|_| Some(failure));
            }
            result
        })
    }
}

/// What is kept of a heading's value, which a large table reads once for all its rows.
pub struct Heading<T> {
    node: NodeId,
    /// `None` if the value is null or has failed.
    pub(crate) found: Option<T>,
    /// What is known of a value that some of its column's literals cannot be compared with.
    pub(crate) found_in_part: Option<[T; 2]>,
    provenance: Provenance,
    /// Raised only by a cell that has no verdict without the value.
    failure: Option<Box<EvalFailure>>,
    shown: Option<String>,
}

impl<T> Heading<T> {
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn is_redacted(&self) -> bool {
        self.provenance.redacted
    }

    /// The result of a cell under this heading. `text` is the cell's text in a trace.
    pub(crate) fn cell<'a>(&self, cx: Cx<'_>, verdict: Option<bool>, text: &str) -> Value<'a, boolean> {
        if let (Some(failure), None) = (&self.failure, verdict) {
            cx.amend_failure(|earlier| Some(failure.again(earlier)));
        }
        let mut provenance =
            if verdict.is_some() { Provenance::without_missing(self.provenance.redacted) } else { self.provenance };
        if cx.is_tracing() {
            cx.trace(|recorder| recorder.set_text(self.node as usize, text));
            let values = Vec::from_iter(self.shown.clone());
            provenance.missing = cx.finish_step(self.node, Outcome::of(verdict), provenance, values);
        }
        Value::of(verdict, provenance)
    }
}

impl Cx<'_> {
    /// Starts a row of a table.
    #[cfg_attr(optimized, inline(always))]
    pub fn cells(self) -> Cells {
        Cells { all: self.all(), failure: None }
    }

    /// Reads the heading `node`, and keeps the result of `find`, or of `find_in_part` if `find` fails.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn heading<'a, K: Kind<'a>, T>(
        self,
        node: NodeId,
        value: Value<'a, K>,
        find: impl FnOnce(&K::Data) -> Fallible<T>,
        find_in_part: impl FnOnce(&K::Data) -> [T; 2],
    ) -> Heading<T> {
        let (provenance, shown) = (value.provenance, self.shown(&value));
        self.tolerate(node, &value);
        let (found, found_in_part) = match self.known(node, provenance.redacted, value.content.as_ref()) {
            Some(data) if !self.has_failed() => match self.check(node, provenance.redacted, find(data)) {
                None => (None, Some(find_in_part(data))),
                found => (found, None),
            },
            _ => (None, None),
        };
        Heading { node, found, found_in_part, provenance, failure: self.take_failure(), shown }
    }
}
