//! One check that has failed: its message, its values and its fields.

use std::collections::HashSet;

use rule_core::quoting::escape_controls;

use super::blame::{Blamed, PathParts, whole_path};
use super::cx::{Cx, NodeId};
use super::message::MessageValue;
use super::state::EvalFailure;
use crate::error::Error;
use crate::fact::{Kind, REDACTED, Value};
use crate::trace::Outcome;

/// One check that has failed.
pub struct Finding {
    pub(crate) name: &'static str,
    /// The node of its entry in the outermost checks. `None` for a warning of inner checks, which fails no entry.
    pub(crate) entry: Option<NodeId>,
    pub(crate) outcome: Outcome,
    pub(crate) message: String,
    pub(crate) fields: Vec<Blamed>,
    pub(crate) values: Vec<(&'static str, MessageValue)>,
    /// Whether its entry has `warn`.
    pub is_warning: bool,
    pub(super) failure: Option<Box<EvalFailure>>,
    pub(super) is_concealed: bool,
}

impl Finding {
    /// The optimizer moves failure code aside only after a cold call that cannot unwind, hence `extern "C"`.
    #[cold]
    #[inline(never)]
    pub(super) extern "C" fn blank() -> Box<Self> {
        let (name, entry, message, fields, values, is_warning, failure, is_concealed) = Default::default();
        Box::new(Self {
            name,
            entry,
            outcome: Outcome::False,
            message,
            fields,
            values,
            is_warning,
            failure,
            is_concealed,
        })
    }

    #[inline(never)]
    pub(super) fn describe(&mut self, name: &'static str, verdict: Option<bool>, failure: Option<Box<EvalFailure>>) {
        self.outcome = if failure.is_some() { Outcome::Error } else { Outcome::of(verdict) };
        (self.name, self.failure) = (name, failure);
    }

    /// Appends words of the message.
    #[cold]
    #[inline(never)]
    pub fn write(&mut self, words: &str) {
        self.message.push_str(words);
    }

    /// A value of the message, which is kept for a translation unless its `name` is empty. Gives its text.
    #[cfg_attr(optimized, inline(always))]
    pub fn value<'a, K: Kind<'a>>(&mut self, cx: Cx<'_>, name: &'static str, value: Value<'a, K>) -> String {
        self.print(name, value, cx.take_failure())
    }

    #[cold]
    #[inline(never)]
    fn print<'a, K: Kind<'a>>(
        &mut self,
        name: &'static str,
        value: Value<'a, K>,
        failure: Option<Box<EvalFailure>>,
    ) -> String {
        let value = match value.data() {
            _ if self.is_concealed || value.provenance.redacted => MessageValue::Text(REDACTED.into()),
            _ if failure.is_some() => MessageValue::Text("[error]".into()),
            Some(data) => MessageValue::of::<K>(data),
            None if value.lacks_content() => MessageValue::Null,
            None => MessageValue::Text(value.shown()),
        };
        self.failure = self.failure.take().or(failure);
        let text = escape_controls(&value.to_string()).into_owned();
        self.keep_value(name, value);
        text
    }

    pub(super) fn keep_value(&mut self, name: &'static str, value: MessageValue) {
        if !name.is_empty() && self.values.iter().all(|(earlier, _)| *earlier != name) {
            self.values.push((name, value));
        }
    }

    /// Adds a path to the fields, and says whether there was one.
    #[cold]
    #[inline(never)]
    pub fn reads(&mut self, path: PathParts<'_>) -> bool {
        self.fields.extend(whole_path(path).as_deref().map(Blamed::at));
        path.0.is_some()
    }

    /// Keeps the first of each field.
    #[cold]
    #[inline(never)]
    pub fn drop_repeated_fields(&mut self) {
        let mut seen = HashSet::new();
        self.fields.retain(|field| seen.insert(field.clone()));
    }

    /// Takes out the error, if there is one. `node_table` is that of the outermost checks.
    pub(crate) fn take_error(&mut self, node_table: &'static str) -> Option<Error> {
        self.failure.take().map(|failure| failure.into_error(node_table))
    }
}
