//! A known value that comes from a `#[rule(redact)]` field.

use std::net::Ipv4Addr;

use chrono::{DateTime, NaiveTime};

use super::known::Known;
use super::sort::Sort;
use crate::kinds::number::{Exact, Float};

/// A value that may reach the database only through parameters. The text must be the same whatever it is, even null.
#[derive(Clone)]
pub struct Redacted {
    /// The value or, if that is null, some value of its sort, which gives its parameters their types.
    pub value: Known,
    pub is_null: bool,
    /// What its Rust type says of it. JSON that is null has no sort, and takes that of the value beside it.
    pub sort: Option<Sort>,
}

impl Redacted {
    pub fn new(value: Known, sort: Option<Sort>) -> Self {
        match value {
            Known::Null(_) => Self::null(sort),
            _ => Self { value, is_null: false, sort },
        }
    }

    pub fn null(sort: Option<Sort>) -> Self {
        Self { value: Known::sample(sort.unwrap_or(Sort::Other)), is_null: true, sort }
    }
}

impl Known {
    /// Some value of that sort, which every engine can hold.
    pub(crate) fn sample(sort: Sort) -> Self {
        let epoch = DateTime::UNIX_EPOCH.naive_utc();
        match sort {
            Sort::Integer(..) => Self::Integer(0),
            Sort::Decimal => Self::Decimal(Exact::decimal(0, 0)),
            Sort::Float { .. } => Self::Float(Float::double(0.0)),
            Sort::Text => Self::Text("".into()),
            Sort::Boolean => Self::Boolean(false),
            Sort::Date => Self::Date(epoch.date()),
            Sort::LocalDateTime => Self::LocalDateTime(epoch),
            Sort::Instant(zoning) => Self::Instant(epoch, zoning),
            Sort::TimeOfDay => Self::TimeOfDay(NaiveTime::MIN),
            Sort::Duration | Sort::Period => Self::Duration(Default::default()),
            Sort::Variant(names) => Self::Variant(names, 0),
            Sort::Address => Self::Address(Ipv4Addr::UNSPECIFIED.into()),
            Sort::Id => Self::Id([0; 16]),
            Sort::Record | Sort::Other => Self::List([].into()),
        }
    }
}
