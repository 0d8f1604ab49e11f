//! The checks that failed.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::fmt;

use rule_core::node_table::NodeInfo;
use rule_core::quoting::escape_controls;
use rule_core::typecheck::Shape;

use crate::engine::{Finding, MessageValue};
use crate::error::Error;
use crate::trace::Outcome;

/// Every failure and warning of a set of [`Checks`](crate::Checks), in the order of its entries. It prints one a line.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Report {
    /// The failures, and then the warnings. With a second list, dropping an empty report would take a call.
    entries: Vec<Failure>,
    failure_count: usize,
}

/// One check that failed, or under `for` one item that did. It prints as its name and its message.
///
/// `==` ignores the pointers and the values, so that a failure that was stored without them equals a new one.
#[derive(Clone, Debug, Eq)]
pub struct Failure {
    pub(super) name: Cow<'static, str>,
    pub(super) message: String,
    pub(super) fields: Vec<String>,
    pub(super) outcome: Outcome,
    pub(super) error: Option<Error>,
    pub(super) pointers: Vec<String>,
    pub(super) values: Vec<(String, MessageValue)>,
}

impl PartialEq for Failure {
    fn eq(&self, other: &Self) -> bool {
        let Self { name, message, fields, outcome, error, pointers: _, values: _ } = self;
        (name, message, fields, outcome, error)
            == (&other.name, &other.message, &other.fields, &other.outcome, &other.error)
    }
}

impl Report {
    /// `node_table` and `shapes` are those of the outermost checks.
    #[cold]
    #[inline(never)]
    #[allow(clippy::box_collection, clippy::boxed_local)] // Freeing the box here keeps that code out of every caller.
    pub(super) fn new(findings: Box<Vec<Finding>>, node_table: &'static str, shapes: &[Shape]) -> Self {
        let subjects = LazyCell::new(|| NodeInfo::decode(node_table).last());
        let subject = |index| subjects.and_then(|last| last.subjects().nth(index)).unwrap_or_default();
        Self::of(findings.into_iter().map(|mut finding| {
            let error = finding.take_error(node_table);
            let Finding { name, outcome, message, fields: blamed, values, is_warning, .. } = finding;
            let (mut fields, mut pointers) = (Vec::new(), Vec::new());
            for mut field in blamed {
                field.point(shapes);
                fields.push(field.path(if field.subject == 0 { "" } else { subject(field.subject) }));
                if field.subject == 0 && !field.pointer.is_empty() && !pointers.contains(&field.pointer) {
                    pointers.push(field.pointer);
                }
            }
            let values = values.into_iter().map(|(name, value)| (name.to_owned(), value)).collect();
            (Failure { name: name.into(), message, fields, outcome, error, pointers, values }, is_warning)
        }))
    }

    /// The report of these failures, each with whether it is a warning.
    pub(super) fn of(all: impl IntoIterator<Item = (Failure, bool)>) -> Self {
        let (mut entries, mut warnings) = (Vec::new(), Vec::new());
        for (failure, is_warning) in all {
            if is_warning { &mut warnings } else { &mut entries }.push(failure);
        }
        let failure_count = entries.len();
        entries.append(&mut warnings);
        Self { entries, failure_count }
    }

    #[cold]
    pub(super) fn into_result(self) -> Result<(), Self> {
        if self.passed() { Ok(()) } else { Err(self) }
    }

    /// Whether no check failed. Warnings do not count.
    #[inline]
    #[must_use]
    pub fn passed(&self) -> bool {
        self.failure_count == 0
    }

    /// The failures.
    #[inline]
    #[must_use]
    pub fn failures(&self) -> &[Failure] {
        &self.entries[..self.failure_count]
    }

    /// The failures of the entries that have `warn`.
    #[inline]
    #[must_use]
    pub fn warnings(&self) -> &[Failure] {
        &self.entries[self.failure_count..]
    }
}

impl Failure {
    /// The entry's name, which is the failure's code. The third entry, if it has none, is `check 3`.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The entry's message with its values filled in, or if it has none the text of its condition.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The paths after `at`, or else those that the entry's condition reads, such as `lines[1].qty`. They leave out the
    /// name of the first subject.
    #[must_use]
    pub fn fields(&self) -> &[String] {
        &self.fields
    }

    /// The fields of the first subject as JSON Pointers, in the names that serde deserializes: `/orderLines/1/qty`.
    #[must_use]
    pub fn pointers(&self) -> &[String] {
        &self.pointers
    }

    /// The values after `with`, and then the plain paths in the message's braces, each under its name.
    #[must_use]
    pub fn values(&self) -> &[(String, MessageValue)] {
        &self.values
    }

    /// [`Outcome::False`], or [`Outcome::Unknown`] for a missing value, or [`Outcome::Error`].
    #[must_use]
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// The error that kept the check, or a value in its message, from being worked out.
    #[must_use]
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", escape_controls(&self.name), escape_controls(&self.message))?;
        self.error.iter().try_for_each(|error| write!(f, " ({})", escape_controls(&error.to_string())))
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report").field("failures", &self.failures()).field("warnings", &self.warnings()).finish()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let failures = self.failures().iter().map(|failure| ("", failure));
        let mut lines = failures.chain(self.warnings().iter().map(|warning| ("warning: ", warning))).enumerate();
        lines
            .try_for_each(|(index, (kind, failure))| write!(f, "{}{kind}{failure}", if index == 0 { "" } else { "\n" }))
    }
}

impl std::error::Error for Report {}
