//! The value of a known part, which is a part of a filter that does not read the row.

use std::net::{IpAddr, Ipv4Addr};
use std::rc::Rc;

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime};
use rule_core::reading::SECOND;

use super::sql_type::{EnumType, SqlType, Zoning};
use crate::kinds::address::Network;
use crate::kinds::number::{Exact, Float};
use crate::kinds::time::{Instant, Period};

/// A value of any kind.
#[derive(Clone)]
pub enum Known {
    Null(SqlType),
    Integer(i128),
    Decimal(Exact),
    Float(Float),
    Text(Rc<str>),
    Boolean(bool),
    Date(NaiveDate),
    LocalDateTime(NaiveDateTime),
    /// In UTC.
    Instant(NaiveDateTime, Zoning),
    TimeOfDay(NaiveTime),
    Duration(Period),
    Variant(EnumType, usize),
    Address(IpAddr),
    Network(Network),
    /// A band of numbers in a cell of a table: its two ends, each with whether it is included.
    Band(Rc<[Option<(Known, bool)>; 2]>),
    Id([u8; 16]),
    List(Rc<[Known]>),
    /// The keys, and their values.
    Map(Rc<[Known]>, Rc<[Known]>),
    Redacted(Rc<Redacted>),
}

/// A value that comes from a `#[rule(redact)]` field. It may reach the database only through parameters, and the text
/// must be the same whatever the value is, even null.
#[derive(Clone)]
pub struct Redacted {
    /// The value or, if that is null, some value of its type, which gives its parameters their types.
    pub value: Known,
    pub is_null: bool,
    /// What the Rust type says of the value. JSON that is null has no type, and takes that of the other operand.
    pub sql_type: Option<SqlType>,
}

impl Redacted {
    pub fn new(value: Known, sql_type: Option<SqlType>) -> Self {
        match value {
            Known::Null(_) => Self::null(sql_type),
            _ => Self { value, is_null: false, sql_type },
        }
    }

    pub fn null(sql_type: Option<SqlType>) -> Self {
        Self { value: Known::sample(sql_type.unwrap_or(SqlType::Other)), is_null: true, sql_type }
    }
}

impl Known {
    /// Some value of that type, which every engine can hold.
    pub(crate) fn sample(sql_type: SqlType) -> Self {
        let epoch = DateTime::UNIX_EPOCH.naive_utc();
        match sql_type {
            SqlType::Integer(..) => Self::Integer(0),
            SqlType::Decimal => Self::Decimal(Exact::decimal(0, 0)),
            SqlType::Float { .. } => Self::Float(Float::double(0.0)),
            SqlType::Text => Self::Text("".into()),
            SqlType::Boolean => Self::Boolean(false),
            SqlType::Date => Self::Date(epoch.date()),
            SqlType::LocalDateTime => Self::LocalDateTime(epoch),
            SqlType::Instant(zoning) => Self::Instant(epoch, zoning),
            SqlType::TimeOfDay => Self::TimeOfDay(NaiveTime::MIN),
            SqlType::Duration | SqlType::Period => Self::Duration(Default::default()),
            SqlType::Variant(variants) => Self::Variant(variants, 0),
            SqlType::Address => Self::Address(Ipv4Addr::UNSPECIFIED.into()),
            SqlType::Id => Self::Id([0; 16]),
            SqlType::Record | SqlType::Other => Self::List([].into()),
        }
    }

    pub(crate) fn sql_type(&self) -> SqlType {
        match self {
            Self::Null(sql_type) => *sql_type,
            Self::Integer(number) => SqlType::Integer(*number, *number),
            Self::Decimal(_) => SqlType::Decimal,
            Self::Float(number) => SqlType::Float { is_single: number.is_single() },
            Self::Text(_) => SqlType::Text,
            Self::Boolean(_) => SqlType::Boolean,
            Self::Date(_) => SqlType::Date,
            Self::LocalDateTime(_) => SqlType::LocalDateTime,
            Self::Instant(_, zoning) => SqlType::Instant(*zoning),
            Self::TimeOfDay(_) => SqlType::TimeOfDay,
            Self::Duration(_) => SqlType::Period,
            Self::Variant(variants, _) => SqlType::Variant(*variants),
            Self::Address(_) | Self::Network(_) => SqlType::Address,
            Self::Id(_) => SqlType::Id,
            Self::Band(_) => SqlType::Decimal,
            Self::List(_) | Self::Map(..) => SqlType::Other,
            Self::Redacted(value) => value.sql_type.unwrap_or(SqlType::Other),
        }
    }

    /// Whether dividing by this value fails.
    pub(crate) fn is_zero(&self) -> bool {
        match self {
            Self::Integer(number) => *number == 0,
            Self::Decimal(number) => number.sign().is_eq(),
            Self::Float(number) => number.value == 0.0,
            Self::Duration(_) => self.nanos() == Some(0),
            _ => false,
        }
    }

    /// This date or instant plus `by`, counted in UTC. A date that is moved by part of a day gains a time.
    pub(crate) fn forward(&self, by: Period) -> Option<Self> {
        let step = |at: NaiveDateTime| Some(Instant::in_utc(at).step(by)?.utc);
        Some(match self {
            Self::Date(day) => match step(day.and_time(NaiveTime::MIN))? {
                at if at.time() == NaiveTime::MIN => Self::Date(at.date()),
                at => Self::LocalDateTime(at),
            },
            Self::LocalDateTime(at) => Self::LocalDateTime(step(*at)?),
            Self::Instant(at, zoning) => Self::Instant(step(*at)?, *zoning),
            _ => return None,
        })
    }

    /// In nanoseconds: a date or an instant since 1970, a time of day since midnight, or a duration without months.
    pub(crate) fn nanos(&self) -> Option<i128> {
        let at = match self {
            Self::Date(day) => day.and_time(NaiveTime::MIN),
            Self::LocalDateTime(at) | Self::Instant(at, _) => *at,
            Self::TimeOfDay(time) => DateTime::UNIX_EPOCH.date_naive().and_time(*time),
            Self::Duration(period) if period.months() == 0 => return Some(period.fixed_nanos()),
            _ => return None,
        };
        Some(i128::from(at.and_utc().timestamp()) * SECOND + i128::from(at.and_utc().timestamp_subsec_nanos()))
    }
}
