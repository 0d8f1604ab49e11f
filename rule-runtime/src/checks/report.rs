//! The checks that failed.

use std::borrow::Cow;
use std::fmt;

use rule_core::quoting::escape_controls;

use crate::engine::Finding;
use crate::error::Error;
use crate::trace::Outcome;

/// Every failure of a set of [`Checks`](crate::Checks), in the order of its entries. It prints a failure a line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Report {
    failures: Vec<Failure>,
}

/// One check that failed, or under `for` one item that did. It prints as its name and its message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Failure {
    name: Cow<'static, str>,
    message: String,
    fields: Vec<String>,
    outcome: Outcome,
    error: Option<Error>,
}

impl Report {
    #[cold]
    #[inline(never)]
    #[allow(clippy::box_collection, clippy::boxed_local)] // Freeing the box here keeps that code out of every caller.
    pub(super) fn new(findings: Box<Vec<Finding>>, node_table: &'static str) -> Self {
        let failure = |mut finding: Finding| {
            let error = finding.take_error(node_table);
            let Finding { name, outcome, message, fields, .. } = finding;
            Failure { name: name.into(), message, fields, outcome, error }
        };
        Self { failures: findings.into_iter().map(failure).collect() }
    }

    /// Whether no check failed.
    #[inline]
    #[must_use]
    pub fn passed(&self) -> bool {
        self.failures.is_empty()
    }

    /// The failures.
    #[inline]
    #[must_use]
    pub fn failures(&self) -> &[Failure] {
        &self.failures
    }
}

impl Failure {
    /// The entry's name. The third entry, if it has none, is `check 3`.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The entry's message with its values filled in, or if it has none the text of its condition.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The paths that the entry's `require` reads, such as `lines[1].qty`, without the name of the first subject.
    #[must_use]
    pub fn fields(&self) -> &[String] {
        &self.fields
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

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut failures = self.failures.iter().enumerate();
        failures.try_for_each(|(index, failure)| write!(f, "{}{failure}", if index == 0 { "" } else { "\n" }))
    }
}

impl std::error::Error for Report {}
