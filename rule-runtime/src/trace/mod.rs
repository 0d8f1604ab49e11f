//! Why a rule gave its answer.

mod display;
mod recorder;
mod step;

pub(crate) use recorder::{Entry, Recorder};
pub use step::{Outcome, Step, StepKind};

use crate::Error;

/// What stands in for a value that comes from a `#[rule(redact)]` field.
pub(crate) const REDACTED: &str = "[redacted]";

/// The record of one evaluation, from `explain`.
///
/// Print it for a person, walk it from [`Trace::root`], or with the `serde` feature store it.
///
/// ```
/// use rule_runtime::trace::Outcome;
/// use rule_runtime::{Facts, rule};
///
/// #[derive(Facts)]
/// struct Applicant { age: u8, income: u32 }
///
/// let trace = rule!(<Applicant> age >= 18 and income > 900).explain(&Applicant { age: 16, income: 0 });
/// let [age, income] = trace.root().children() else { unreachable!() };
/// assert_eq!((age.text(), age.outcome()), ("age >= 18", Outcome::False));
/// assert_eq!(age.values(), ["16", "18"]);
/// assert_eq!(income.outcome(), Outcome::Skipped);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Trace {
    #[cfg(feature = "serde")]
    version: stored::Version,
    result: Option<bool>,
    error: Option<Error>,
    missing: Vec<String>,
    root: Step,
}

impl Trace {
    /// What `verdict` gives for the same subjects.
    ///
    /// # Errors
    ///
    /// The error that ended the evaluation, if one did.
    pub fn result(&self) -> Result<Option<bool>, Error> {
        self.error.clone().map_or(Ok(self.result), Err)
    }

    /// The paths whose nulls left the rule open, in order and once each. Empty if it is decided.
    #[must_use]
    pub fn missing(&self) -> Vec<String> {
        self.missing.clone()
    }

    /// The step for the whole rule.
    #[must_use]
    pub fn root(&self) -> &Step {
        &self.root
    }
}

#[cfg(feature = "serde")]
mod stored {
    /// The format of a stored trace. A newer one is refused, not misread.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
    #[serde(try_from = "u32", into = "u32")]
    pub struct Version;

    const CURRENT: u32 = 1;

    impl From<Version> for u32 {
        fn from(_: Version) -> Self {
            CURRENT
        }
    }

    impl TryFrom<u32> for Version {
        type Error = String;

        fn try_from(found: u32) -> Result<Self, String> {
            match found {
                CURRENT => Ok(Self),
                _ => Err(format!("this trace has format {found}, but this rule-runtime reads format {CURRENT}")),
            }
        }
    }
}
