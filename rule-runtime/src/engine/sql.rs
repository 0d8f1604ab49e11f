//! Evaluating the parts of a filter one by one, for its SQL.

use super::cx::{Cx, NodeId};
use super::state::{Now, OpenAs, State};
use super::walk::Walk;
use crate::error::Error;
use crate::fact::kind::boolean;
use crate::fact::{Kind, Value};

impl<'a, K: Kind<'a>> Value<'a, K> {
    /// Whether a filter must keep this value out of the text of its SQL.
    pub(crate) fn is_redacted_in_sql(&self) -> bool {
        self.provenance.redacted
    }
}

impl<'c> Cx<'c> {
    /// Runs `body` in an evaluation of its own.
    pub(crate) fn afresh<T>((now, open_as): (Now, OpenAs), body: impl FnOnce(Cx<'_>) -> T) -> T {
        body(Cx::new(&State { open_as, ..State::new(now, None) }))
    }

    /// Takes the failure out, worded with the texts in `node_table`.
    pub(crate) fn take_error(self, node_table: &'static str) -> Option<Error> {
        self.take_failure().map(|failure| failure.into_error(node_table))
    }

    /// What `run` reads in a walk that sorts hash maps and sets, or `None` after a failure.
    pub(crate) fn walk_in_order<T>(self, node: NodeId, run: impl FnOnce(&mut Walk<'c>) -> T) -> Option<T> {
        let mut result = None;
        self.site(node).walk(|walk| {
            walk.sort_keys();
            result = Some(run(walk));
            Value::<boolean>::null()
        });
        result
    }
}
