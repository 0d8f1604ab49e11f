//! The values in the message of a failed check.

use std::fmt;

use crate::fact::Kind;

/// A value that a check gives for its message, and for a translation of that message.
///
/// It prints as it does in the message, but that text is not escaped. In JSON it is null, a boolean, a number or a
/// string.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MessageValue {
    /// A missing value.
    Null,
    /// `true` or `false`.
    Boolean(bool),
    /// The digits of a number, such as `19.90`.
    Number(String),
    /// Any other value as the message has it: also a date, a variant, a list, or `[redacted]`.
    Text(String),
}

impl MessageValue {
    pub(super) fn of<'a, K: Kind<'a>>(data: &K::Data) -> Self {
        let mut text = String::new();
        K::print(data, &mut text);
        match K::truth(data) {
            Some(truth) => Self::Boolean(truth),
            None if K::is_integer(data) || K::is_decimal(data) => Self::number(text),
            None => Self::Text(text),
        }
    }

    /// A number, unless JSON's readers cannot hold it: NaN, an infinity, or an integer of more than 64 bits.
    fn number(digits: String) -> Self {
        let is_held = match digits.parse::<i128>() {
            Ok(whole) => i64::try_from(whole).is_ok() || u64::try_from(whole).is_ok(),
            Err(_) => digits.parse().is_ok_and(f64::is_finite),
        };
        if is_held { Self::Number(digits) } else { Self::Text(digits) }
    }
}

impl fmt::Display for MessageValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.pad("null"),
            Self::Boolean(truth) => truth.fmt(f),
            Self::Number(text) | Self::Text(text) => f.pad(text),
        }
    }
}
