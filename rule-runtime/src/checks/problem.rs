//! A report as the body of an HTTP response.

use serde::Serialize;

use super::report::{Failure, Report};
use super::stored::Values;

/// The problem details (RFC 9457) of a [`Report`]. Send it as `application/problem+json`, with the status 422.
#[derive(Clone, Debug, Serialize)]
pub struct Problem {
    r#type: &'static str,
    title: &'static str,
    status: u16,
    errors: Vec<Entry>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<Entry>,
}

/// A failure, without what is not the client's business: the paths in Rust, and the text of an evaluation error.
#[derive(Clone, Debug, Serialize)]
struct Entry {
    detail: String,
    pointer: String,
    code: String,
    values: Values<'static>,
}

impl Entry {
    fn of(failure: &Failure) -> Self {
        Self {
            detail: failure.message.clone(),
            // The empty pointer is the whole document.
            pointer: failure.pointers.first().cloned().unwrap_or_default(),
            code: failure.name().to_owned(),
            values: Values(failure.values.clone().into()),
        }
    }
}

impl Report {
    /// The report as problem details, whose `errors` each have `detail`, `pointer`, `code` and `values`.
    #[must_use]
    pub fn problem(&self) -> Problem {
        let [errors, warnings] = [self.failures(), self.warnings()].map(|list| list.iter().map(Entry::of).collect());
        Problem { r#type: "about:blank", title: "Unprocessable Content", status: 422, errors, warnings }
    }
}
