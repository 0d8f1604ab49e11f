//! A finished trace.

use super::step::Step;
use crate::error::Error;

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
#[derive(Clone, Debug, Eq)]
pub struct Trace {
    pub(super) result: Option<bool>,
    pub(super) error: Option<Error>,
    pub(super) missing: Vec<String>,
    pub(super) remaining: Option<String>,
    pub(super) fingerprint: Option<String>,
    pub(super) root: Step,
}

// A trace that was stored without `remaining` or `fingerprint` still equals a new one of the same evaluation.
impl PartialEq for Trace {
    fn eq(&self, other: &Self) -> bool {
        let Self { result, error, missing, root, remaining: _, fingerprint: _ } = self;
        (result, error, missing, root) == (&other.result, &other.error, &other.missing, &other.root)
    }
}

impl Trace {
    /// What `verdict` gives for the same subjects.
    ///
    /// For a formula it is `None` if the value is null, the value if that is a boolean, and otherwise `Some(true)`.
    /// For checks it says whether all passed. For a decision it says whether a row fired, and is `None` if a row that
    /// is unknown could have changed the answer.
    ///
    /// # Errors
    ///
    /// The error that ended the evaluation, if one did.
    pub fn result(&self) -> Result<Option<bool>, Error> {
        self.error.clone().map_or(Ok(self.result), Err)
    }

    /// The paths whose nulls left the rule open, in order and once each. Empty only if it is decided or failed.
    ///
    /// For a formula they are those that made it null, even if its type turns that into an error.
    #[must_use]
    pub fn missing(&self) -> Vec<String> {
        self.missing.clone()
    }

    /// If a rule is open, its text without the parts that are decided. `None` for all but a [`Rule`](crate::Rule).
    ///
    /// However the missing values are filled in, the text gives the rule's answer.
    ///
    /// ```
    /// use rule_runtime::{Facts, rule};
    ///
    /// #[derive(Facts)]
    /// struct Applicant { age: u8, income: Option<u32> }
    ///
    /// let trace = rule!(<Applicant> age >= 18 and income > 900).explain(&Applicant { age: 30, income: None });
    /// assert_eq!(trace.remaining().as_deref(), Some("income > 900"));
    /// ```
    #[must_use]
    pub fn remaining(&self) -> Option<String> {
        self.remaining.clone()
    }

    /// The [`fingerprint`](crate::Rule::fingerprint) of the rule that was evaluated. `None` only for a trace that
    /// was stored without one.
    #[must_use]
    pub fn fingerprint(&self) -> Option<&str> {
        self.fingerprint.as_deref()
    }

    /// These steps, with the result and the missing paths of `other`.
    pub(crate) fn with_result_of(self, other: Self) -> Self {
        Self { root: self.root, ..other }
    }

    /// The step for the whole rule.
    #[must_use]
    pub fn root(&self) -> &Step {
        &self.root
    }
}
