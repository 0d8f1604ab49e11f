//! The values that SQL binds.

use std::fmt;

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use rust_decimal::Decimal;

/// A value to bind to one placeholder of an [`Sql`](crate::Sql).
///
/// It binds as it is with the `sqlx` or the `rusqlite` feature. For another driver, match on it. SQLite and Spark are
/// given only the first four variants, and nulls of those. `Debug` shows only the type, as the value may be redacted.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub enum Parameter {
    /// A `bigint`.
    Integer(i64),
    /// A `double precision`.
    Float(f64),
    /// A `text`.
    Text(String),
    /// The bytes of a UUID: a `uuid` in PostgreSQL, and a blob in SQLite.
    Id([u8; 16]),
    /// A `numeric`.
    Decimal(Decimal),
    /// A `date`.
    Date(NaiveDate),
    /// A `time`.
    TimeOfDay(NaiveTime),
    /// A `timestamp`.
    LocalDateTime(NaiveDateTime),
    /// A `timestamptz`.
    Instant(DateTime<Utc>),
    /// An `interval`.
    Duration(TimeDelta),
    /// An array of one or more values, which are of one variant.
    List(Vec<Parameter>),
    /// Null, of the type of the parameter inside, whose value means nothing.
    ///
    /// Only a redacted value is bound as null, since leaving its test out of the text would show that it is missing.
    Null(Box<Parameter>),
}

impl fmt::Debug for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Parameter({})", self.type_name("DOUBLE PRECISION", "TEXT"))
    }
}

pub(super) fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

/// The usual form of a UUID.
pub(super) fn hyphenated(id: &[u8; 16]) -> String {
    [&id[..4], &id[4..6], &id[6..8], &id[8..10], &id[10..]].map(hexadecimal).join("-").to_lowercase()
}

impl Parameter {
    /// Its type in an engine that has these names for a float and for text.
    pub(super) fn type_name(&self, double: &str, text: &str) -> String {
        let name = match self {
            Self::Integer(_) => "BIGINT",
            Self::Float(_) => double,
            Self::Text(_) => text,
            Self::Id(_) => "UUID",
            Self::Decimal(_) => "NUMERIC",
            Self::Date(_) => "DATE",
            Self::TimeOfDay(_) => "TIME",
            Self::LocalDateTime(_) => "TIMESTAMP",
            Self::Instant(_) => "TIMESTAMPTZ",
            Self::Duration(_) => "INTERVAL",
            Self::List(items) => {
                return items.first().map(|item| item.type_name(double, text)).unwrap_or_default() + "[]";
            }
            Self::Null(typed) => return typed.type_name(double, text),
        };
        name.into()
    }
}
