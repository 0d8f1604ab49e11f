//! Binding parameters with sqlx.

use std::any::Any;

use sqlx::encode::IsNull;
use sqlx::error::BoxDynError;
use sqlx::postgres::{PgArgumentBuffer, PgTypeInfo};
use sqlx::types::Uuid;
use sqlx::{Database, Encode, Postgres, QueryBuilder, Type};

use super::dialect::Dialect;
use super::parameter::Parameter;
use super::statement::{Bound, Sql, Values};

impl Sql {
    /// Appends the SQL to a query for PostgreSQL or SQLite, and binds its parameters after any already bound.
    ///
    /// If it is in another dialect than the builder's, the query fails with an error that says so.
    pub fn push_to<DB: Database>(&self, builder: &mut QueryBuilder<DB>)
    where
        for<'v> i64: Encode<'v, DB> + Type<DB>,
        for<'v> Option<i64>: Encode<'v, DB> + Type<DB>,
        for<'v> f64: Encode<'v, DB> + Type<DB>,
        for<'v> String: Encode<'v, DB> + Type<DB>,
        for<'v> Vec<u8>: Encode<'v, DB> + Type<DB>,
    {
        if self.dialect == Dialect::Spark || self.dialect.to_string() != DB::NAME {
            builder.push(format_args!("\"the filter's SQL is for {}, not {}\"()", self.dialect, DB::NAME));
            return;
        }
        self.each(Values::Bound, |text, bound| {
            builder.push(text);
            let Some(Bound { parameter, .. }) = bound else { return };
            // Naming SQLite's driver would link its library into programs that use only PostgreSQL.
            match ((builder as &mut dyn Any).downcast_mut::<QueryBuilder<Postgres>>(), parameter) {
                (Some(builder), _) => _ = builder.push_bind(parameter),
                (None, Parameter::Integer(number)) => _ = builder.push_bind(*number),
                (None, Parameter::Float(number)) => _ = builder.push_bind(*number),
                (None, Parameter::Text(text)) => _ = builder.push_bind(text.clone()),
                (None, Parameter::Id(id)) => _ = builder.push_bind(id.to_vec()),
                (None, Parameter::Null(_)) => _ = builder.push_bind(None::<i64>),
                (None, other) => _ = builder.push(self.dialect.literal(other)),
            }
        });
    }
}

fn type_of<T: Type<Postgres>>(_: &T) -> PgTypeInfo {
    T::type_info()
}

/// Runs `$then` with `$value` as a type that sqlx binds, or `$else` for a null or a list that has no such type.
macro_rules! as_native {
    ($parameter:expr, |$value:ident| $then:expr, $else:expr) => {
        as_native!(@ $parameter, |$value| $then, $else;
            Integer Clone::clone, Float Clone::clone, Text String::as_str, Id |id: &[u8; 16]| Uuid::from_bytes(*id),
            Decimal Clone::clone, Date Clone::clone, TimeOfDay Clone::clone, LocalDateTime Clone::clone,
            Instant Clone::clone, Duration Clone::clone)
    };
    (@ $parameter:expr, |$value:ident| $then:expr, $else:expr; $($variant:ident $native:expr),+) => {
        match $parameter {
            $(Parameter::$variant(one) => {
                let $value = ($native)(one);
                $then
            })+
            Parameter::Null(_) => $else,
            Parameter::List(items) => match items.first() {
                $(Some(Parameter::$variant(_)) => {
                    let native = |item| match item { &Parameter::$variant(ref one) => Some(($native)(one)), _ => None };
                    match items.iter().map(native).collect::<Option<Vec<_>>>() {
                        Some($value) => $then,
                        None => $else,
                    }
                })+
                Some(Parameter::List(_) | Parameter::Null(_)) | None => $else,
            },
        }
    };
}

/// Each value says its own type, through [`Encode::produces`].
impl Type<Postgres> for Parameter {
    fn type_info() -> PgTypeInfo {
        <str as Type<Postgres>>::type_info()
    }
}

impl Encode<'_, Postgres> for Parameter {
    fn encode_by_ref(&self, buffer: &mut PgArgumentBuffer) -> Result<IsNull, BoxDynError> {
        if let Self::Null(_) = self {
            return Ok(IsNull::Yes);
        }
        let advice = "a list parameter needs one or more single values of one variant";
        as_native!(self, |value| Encode::<Postgres>::encode_by_ref(&value, buffer), Err(advice.into()))
    }

    fn produces(&self) -> Option<PgTypeInfo> {
        let typed = if let Self::Null(typed) = self { typed } else { self };
        as_native!(typed, |value| Some(type_of(&value)), None)
    }
}
