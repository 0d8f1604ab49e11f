//! The database engines, and how each quotes names and text.

use std::fmt::{self, Write};

/// The database engine that a [`Filter`](crate::Filter) writes SQL for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// PostgreSQL, with the placeholders `$1`, `$2` and so on.
    Postgres,
    /// SQLite, with a `?` for each parameter.
    Sqlite,
    /// Spark SQL, with a `?` for each parameter.
    Spark,
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Postgres => "PostgreSQL",
            Self::Sqlite => "SQLite",
            Self::Spark => "Spark",
        })
    }
}

/// `name` between two `quote`s. A NUL is replaced, since no engine allows one in a name or can escape it.
pub(super) fn enclosed(name: &str, quote: char) -> String {
    let doubled = name.replace(quote, &String::from_iter([quote; 2])).replace('\0', "\u{FFFD}");
    format!("{quote}{doubled}{quote}")
}

pub(super) fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

impl Dialect {
    /// The most parameters that one statement may have.
    pub(super) fn most_parameters(self) -> usize {
        match self {
            Self::Postgres => 65_535,
            Self::Sqlite => 32_766,
            Self::Spark => usize::MAX,
        }
    }

    pub(super) fn truth(self, holds: bool) -> &'static str {
        match (self, holds) {
            // A column called `true` would hide SQLite's keyword.
            (Self::Sqlite, true) => "1",
            (Self::Sqlite, false) => "0",
            (_, true) => "TRUE",
            (_, false) => "FALSE",
        }
    }

    /// `number` as a literal.
    pub(super) fn integer(self, number: i128) -> String {
        match (self, i64::try_from(number)) {
            // Spark folds a comparison of an integer with a larger literal to a constant, even if the integer is null.
            (Self::Spark, Err(_)) => format!("CAST('{number}' AS DECIMAL({}, 0))", number.unsigned_abs().ilog10() + 1),
            _ => number.to_string(),
        }
    }

    /// The type of an `f64`.
    pub(super) fn double(self) -> &'static str {
        if self == Self::Postgres { "DOUBLE PRECISION" } else { "DOUBLE" }
    }

    /// The type of text.
    pub(super) fn text(self) -> &'static str {
        if self == Self::Spark { "STRING" } else { "TEXT" }
    }

    pub(super) fn name(self, name: &str) -> String {
        match self {
            Self::Postgres | Self::Sqlite => enclosed(name, '"'),
            // Spark substitutes its variables for `${...}` before it parses, even inside a name.
            Self::Spark => enclosed(&name.replace("${", "$\u{FFFD}"), '`'),
        }
    }

    /// `text` as a literal.
    pub(super) fn quoted(self, text: &str) -> String {
        match self {
            // `E` makes a backslash mean the same under either setting of `standard_conforming_strings`.
            Self::Postgres if text.contains('\\') => format!("E{}", enclosed(&text.replace('\\', r"\\"), '\'')),
            Self::Sqlite if text.contains('\0') => format!("CAST(X'{}' AS TEXT)", hexadecimal(text.as_bytes())),
            Self::Postgres | Self::Sqlite => enclosed(text, '\''),
            Self::Spark => {
                let mut quoted = String::from('\'');
                for character in text.chars() {
                    match character {
                        '\'' | '\\' => quoted.extend(['\\', character]),
                        '{' if quoted.ends_with('$') => quoted.push_str(r"\u007B"),
                        // Writing to a string cannot fail.
                        _ if character.is_control() => _ = write!(quoted, "\\u{:04X}", u32::from(character)),
                        _ => quoted.push(character),
                    }
                }
                quoted + "'"
            }
        }
    }
}
