//! Why an evaluation failed.

use std::fmt;

/// An evaluation that could not finish. Its text quotes the expression that failed.
///
/// ```
/// use rule_runtime::{ErrorKind, Facts, rule};
///
/// #[derive(Facts)]
/// struct Class { marks: u32, pupils: u32 }
///
/// let error = rule!(<Class> marks / pupils > 50).eval(&Class { marks: 0, pupils: 0 }).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::DivisionByZero);
/// assert_eq!(
///     error.to_string(),
///     "Division by zero in arithmetic expression ($.Class.marks / $.Class.pupils)",
/// );
/// ```
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Error(Box<Details>);

// Boxed, so that the `Result` of a successful evaluation stays small.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Details {
    kind: ErrorKind,
    message: String,
}

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum ErrorKind {
    /// The divisor of `/` or `%` was zero.
    DivisionByZero,
    /// A number, date or duration left the range that rules compute in.
    Overflow,
    /// Text did not hold the number, date or duration that a conversion asked for.
    Parse,
    /// A value has no equal in the type asked for, as 3.5 or 300 has none in `u8`.
    Conversion,
    /// A result whose type is no `Option` came to null, or missing values left a decision with no row.
    Null,
    /// Months were compared with days, or a duration does not suit what it was added to.
    Duration,
    /// A JSON value was of another kind than the rule needs.
    Type,
    /// A regular expression was too large to build, or a computed one was invalid.
    Pattern,
    /// A function of your own returned an `Err`, whose text the error quotes.
    Function,
    /// No row of a decision holds, for a reason that the build could not see.
    NoRow,
    /// Two rows of a `#[unique]` decision hold.
    SeveralRows,
    /// A dialect of SQL cannot give the answers of a filter, or the condition would pass one of its limits.
    Sql,
    /// The rule needs the time, which `at` has not given, on a platform that has no clock.
    Clock,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: String) -> Self {
        Self(Box::new(Details { kind, message }))
    }

    /// The kind of failure, to match on.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error").field("kind", &self.0.kind).field("message", &self.0.message).finish()
    }
}

impl std::error::Error for Error {}
