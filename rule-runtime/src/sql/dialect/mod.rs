//! The database engines. All that differs between them is in a [`Syntax`], of which each has one in its own file.

mod postgres;
mod spark;
mod sqlite;
mod syntax;

use std::fmt;

pub(super) use syntax::{Casing, KnownLists, Nested, Syntax};

use super::parameter::Parameter;
use super::terms::{EnumType, StoredForm};

/// The database engine that SQL is written for.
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
        f.pad(self.syntax().title)
    }
}

impl Dialect {
    pub(super) fn syntax(self) -> &'static Syntax {
        match self {
            Self::Postgres => &postgres::SYNTAX,
            Self::Sqlite => &sqlite::SYNTAX,
            Self::Spark => &spark::SYNTAX,
        }
    }

    pub(super) fn truth(self, holds: bool) -> &'static str {
        self.syntax().truths[usize::from(holds)]
    }

    /// `number` as a literal.
    pub(super) fn integer(self, number: i128) -> String {
        if i64::try_from(number).is_ok() { number.to_string() } else { (self.syntax().wide_literal)(number) }
    }

    pub(super) fn name(self, name: &str) -> String {
        (self.syntax().name)(name)
    }

    /// `text` as a literal.
    pub(super) fn quoted(self, text: &str) -> String {
        (self.syntax().quoted)(text)
    }

    /// The literal that a column holds for the variant at `index`.
    pub(super) fn variant(self, variants: EnumType, index: usize) -> String {
        let literal = match variants.form {
            StoredForm::Texts(texts) => texts.get(index).map(|text| self.quoted(text)),
            StoredForm::Numbers(numbers) => numbers.get(index).map(|number| self.integer(*number)),
        };
        literal.unwrap_or_else(|| "NULL".into())
    }

    pub(super) fn type_name(self, parameter: &Parameter) -> String {
        parameter.type_name(self.syntax().double, self.syntax().text)
    }

    /// The value of a parameter as a literal. Only PostgreSQL is given the kinds that are written here in one way.
    pub(super) fn literal(self, parameter: &Parameter) -> String {
        use postgres::date_literal;
        match parameter {
            Parameter::Null(typed) => format!("CAST(NULL AS {})", self.type_name(typed)),
            Parameter::Integer(number) => number.to_string(),
            Parameter::Float(number) => (self.syntax().float_literal)(*number),
            Parameter::Text(text) => self.quoted(text),
            Parameter::Id(id) => (self.syntax().id_literal)(id),
            Parameter::Decimal(number) => number.to_string(),
            Parameter::Date(day) => date_literal("DATE", *day, ""),
            Parameter::TimeOfDay(time) => format!("TIME '{time}'"),
            Parameter::LocalDateTime(at) => date_literal("TIMESTAMP", at.date(), &format!(" {}", at.time())),
            Parameter::Instant(at) => date_literal("TIMESTAMPTZ", at.date_naive(), &format!(" {}+00", at.time())),
            Parameter::Duration(time) => {
                format!("INTERVAL '{} microseconds'", time.num_microseconds().unwrap_or(i64::MAX))
            }
            Parameter::List(items) => {
                format!("ARRAY[{}]", Vec::from_iter(items.iter().map(|item| self.literal(item))).join(", "))
            }
        }
    }
}
