//! Binding parameters with rusqlite.

use rusqlite::types::{Null, ToSql, ToSqlOutput};

use super::parameter::Parameter;

impl ToSql for Parameter {
    fn to_sql(&self) -> rusqlite::Result<ToSqlOutput<'_>> {
        match self {
            Self::Integer(number) => number.to_sql(),
            Self::Float(number) => number.to_sql(),
            Self::Text(text) => text.to_sql(),
            Self::Id(id) => Ok(id.as_slice().into()),
            Self::Null(_) => Ok(Null.into()),
            _ => {
                let message = "this parameter is for PostgreSQL; make the condition with `Dialect::Sqlite`";
                Err(rusqlite::Error::ToSqlConversionFailure(message.into()))
            }
        }
    }
}
