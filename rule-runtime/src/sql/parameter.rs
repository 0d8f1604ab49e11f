//! The values that a condition binds, and how each is written as a literal.

use std::fmt;

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use rust_decimal::Decimal;

use super::dialect::{Dialect, hexadecimal};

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
        write!(f, "Parameter({})", self.type_name(Dialect::Postgres))
    }
}

/// The usual form of a UUID.
pub(super) fn hyphenated(id: &[u8; 16]) -> String {
    [&id[..4], &id[4..6], &id[6..8], &id[8..10], &id[10..]].map(hexadecimal).join("-").to_lowercase()
}

/// PostgreSQL's literal for `day` and `time`, such as `DATE '0044-03-15 BC'`. Its calendar has no year 0.
fn date_literal(keyword: &str, day: NaiveDate, time: &str) -> String {
    let ((is_common_era, year), month) = (day.year_ce(), day.month());
    format!("{keyword} '{year:04}-{month:02}-{:02}{time}{}'", day.day(), if is_common_era { "" } else { " BC" })
}

/// SQLite can misread the last digit of a long literal, so such a float is built from integers and powers of two.
fn sqlite_float(number: f64) -> String {
    let sign = if number < 0.0 { "-" } else { "" };
    if number.is_infinite() {
        return format!("{sign}9e999");
    }
    let short = format!("{number:?}");
    if short.len() <= 15 && !short.contains('e') {
        return short;
    }
    let (biased, fraction) = ((number.to_bits() >> 52 & 0x7FF) as i32, number.to_bits() & ((1 << 52) - 1));
    let (digits, exponent) = (fraction | u64::from(biased > 0) << 52, biased.max(1) - 1075);
    let operator = if exponent < 0 { '/' } else { '*' };
    let steps = (0..exponent.abs()).step_by(62).map(|done| (exponent.abs() - done).min(62));
    let steps: String = steps.map(|bits| format!(" {operator} {}", 1_u64 << bits)).collect();
    format!("(CAST({sign}{digits} AS REAL){steps})")
}

impl Parameter {
    pub(super) fn type_name(&self, dialect: Dialect) -> String {
        let name = match self {
            Self::Integer(_) => "BIGINT",
            Self::Float(_) => dialect.double(),
            Self::Text(_) => dialect.text(),
            Self::Id(_) => "UUID",
            Self::Decimal(_) => "NUMERIC",
            Self::Date(_) => "DATE",
            Self::TimeOfDay(_) => "TIME",
            Self::LocalDateTime(_) => "TIMESTAMP",
            Self::Instant(_) => "TIMESTAMPTZ",
            Self::Duration(_) => "INTERVAL",
            Self::List(items) => return items.first().map(|item| item.type_name(dialect)).unwrap_or_default() + "[]",
            Self::Null(typed) => return typed.type_name(dialect),
        };
        name.into()
    }

    /// The value as a literal.
    pub(super) fn written(&self, dialect: Dialect) -> String {
        match self {
            Self::Null(typed) => format!("CAST(NULL AS {})", typed.type_name(dialect)),
            Self::Integer(number) => number.to_string(),
            Self::Float(number) if dialect == Dialect::Sqlite => sqlite_float(*number),
            Self::Float(number) => {
                format!("CAST('{}' AS {})", format!("{number:?}").replace("inf", "Infinity"), dialect.double())
            }
            Self::Text(text) => dialect.quoted(text),
            Self::Id(id) if dialect == Dialect::Sqlite => format!("X'{}'", hexadecimal(id)),
            Self::Id(id) => format!("UUID '{}'", hyphenated(id)),
            Self::Decimal(number) => number.to_string(),
            Self::Date(day) => date_literal("DATE", *day, ""),
            Self::TimeOfDay(time) => format!("TIME '{time}'"),
            Self::LocalDateTime(at) => date_literal("TIMESTAMP", at.date(), &format!(" {}", at.time())),
            Self::Instant(at) => date_literal("TIMESTAMPTZ", at.date_naive(), &format!(" {}+00", at.time())),
            Self::Duration(time) => format!("INTERVAL '{} microseconds'", time.num_microseconds().unwrap_or(i64::MAX)),
            Self::List(items) => {
                format!("ARRAY[{}]", Vec::from_iter(items.iter().map(|item| item.written(dialect))).join(", "))
            }
        }
    }
}
