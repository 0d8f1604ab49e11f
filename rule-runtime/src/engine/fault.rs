//! Failures as operators raise them, and their wording.

use rule_core::node_table::{NodeInfo, Role};
use rule_core::quoting::{escape_controls, quoted_start};

use crate::error::{Error, ErrorKind};
use crate::fact::{REDACTED, SHOWN_CHARACTERS};

/// The result of an operator.
pub type Fallible<T> = Result<T, Fault>;

/// An operand of an operation.
#[derive(Clone, Copy, Debug)]
pub enum Side {
    /// The first or only operand.
    Left,
    /// The second operand.
    Right,
}

/// What went wrong, before it is known in which expression.
#[derive(Clone, Debug)]
pub enum Fault {
    /// A divisor was zero.
    DivisionByZero,
    /// A result is out of range.
    Overflow,
    /// A field holds a value that is out of range.
    OutOfRange,
    /// A text, and the name of what it could not be read as.
    Parse(Box<(String, &'static str)>),
    /// A value, and the name of the type that it does not fit.
    Conversion(Box<(String, &'static str)>),
    /// Null reached a type that cannot hold it.
    Null,
    /// Months and days have no order.
    MonthsAgainstDays,
    /// Months do not divide into days.
    PartOfMonth,
    /// A date cannot move by part of a day.
    HoursOnDate,
    /// A time of day cannot move by months.
    MonthsOnTime,
    /// A JSON operand of arithmetic is not a number, but the named kind.
    NotNumeric(Side, &'static &'static str),
    /// The kind that a JSON value has, and the kind that was required.
    JsonKind(&'static &'static str, &'static &'static str),
    /// A regular expression is too large to build.
    Pattern,
    /// This text is not a valid regular expression.
    #[expect(clippy::box_collection, reason = "a thin pointer keeps every `Fallible` small")]
    InvalidPattern(Box<String>),
    /// A user's function has returned an error with this text.
    #[expect(clippy::box_collection, reason = "a thin pointer keeps every `Fallible` small")]
    Function(Box<String>),
    /// Every row of a decision is false.
    NoRow,
    /// These two rows hold, where only one may.
    SeveralRows(Box<[&'static str; 2]>),
    /// The platform cannot tell the time.
    NoClock,
}

impl Fault {
    #[cold]
    pub(crate) fn parse(text: &str, wanted: &'static str) -> Self {
        Self::Parse(Box::new((quoted_start(text, SHOWN_CHARACTERS), wanted)))
    }

    #[cold]
    pub(crate) fn conversion(value: impl ToString, wanted: &'static str) -> Self {
        Self::Conversion(Box::new((value.to_string(), wanted)))
    }

    #[cfg(feature = "regex")]
    #[cold]
    pub(crate) fn invalid_pattern(text: &str) -> Self {
        Self::InvalidPattern(Box::new(quoted_start(text, SHOWN_CHARACTERS)))
    }

    #[cold]
    pub(super) fn function(error: impl std::fmt::Display) -> Self {
        // Unlike `to_string`, this does not panic if the user's `Display` fails.
        let mut text = String::new();
        let _ = std::fmt::write(&mut text, format_args!("{error}"));
        Self::Function(Box::new(text))
    }

    /// Words this fault as a failure of `node`.
    pub(crate) fn to_error(&self, node: &NodeInfo<'_>, redacted: bool) -> Error {
        use ErrorKind as Kind;
        let expression = format!("expression ({})", node.text);
        let shown = |value: &'_ str| if redacted { REDACTED } else { value }.to_owned();
        let (kind, message) = match self {
            Self::DivisionByZero => (Kind::DivisionByZero, format!("Division by zero in arithmetic {expression}")),
            Self::OutOfRange if !redacted => (
                Kind::Overflow,
                format!("Arithmetic overflow in {expression}: a field is beyond the range that rules compute in"),
            ),
            Self::Overflow | Self::OutOfRange => (Kind::Overflow, format!("Arithmetic overflow in {expression}")),
            Self::Parse(what) => (Kind::Parse, format!("Cannot read {} as {} in {expression}", shown(&what.0), what.1)),
            Self::Conversion(what) => {
                (Kind::Conversion, format!("{} does not fit {} in {expression}", shown(&what.0), what.1))
            }
            Self::Null if node.role == Role::Reached => {
                (Kind::Null, format!("The result ({}) is null, but its type is not an Option", node.text))
            }
            Self::Null => {
                (Kind::Null, format!("Expression ({}) is null, but the formula's type is not an Option", node.text))
            }
            Self::MonthsAgainstDays => (Kind::Duration, format!("Months cannot be compared with days in {expression}")),
            Self::PartOfMonth => (Kind::Duration, format!("Months cannot be divided into days in {expression}")),
            Self::HoursOnDate => (Kind::Duration, format!("Hours cannot be added to a date in {expression}")),
            Self::MonthsOnTime => (Kind::Duration, format!("Months cannot be added to a time of day in {expression}")),
            Self::NotNumeric(..) | Self::JsonKind(..) if redacted => {
                (Kind::Type, format!("A {REDACTED} JSON value in {expression} is of the wrong kind"))
            }
            Self::NotNumeric(side, found) => {
                let operand = if let Side::Left = side { node.left } else { node.right };
                (
                    Kind::Type,
                    format!("Arithmetic expression {operand} resolved to {found}, but numeric operands are required"),
                )
            }
            Self::JsonKind(found, wanted) => {
                (Kind::Type, format!("A JSON value in {expression} resolved to {found}, but {wanted} is required"))
            }
            Self::Function(text) => {
                (Kind::Function, format!("A function failed in {expression}: {}", shown(&escape_controls(text))))
            }
            Self::NoRow => (Kind::NoRow, "No row of the decision holds, and it has no `otherwise`".into()),
            Self::NoClock => (
                Kind::Clock,
                "This platform has no clock: pass the time with `at`, or under JavaScript enable the `js` feature of \
                 rule-runtime"
                    .into(),
            ),
            Self::SeveralRows(rows) => {
                let [first, second] = rows.map(escape_controls);
                (Kind::SeveralRows, format!("`{first}` and `{second}` both hold, but the decision is unique"))
            }
            Self::InvalidPattern(text) => {
                (Kind::Pattern, format!("Cannot read {} as a regular expression in {expression}", shown(text)))
            }
            Self::Pattern => (Kind::Pattern, format!("The pattern in {expression} is too large to build")),
        };
        Error::new(kind, message)
    }
}
