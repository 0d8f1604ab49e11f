//! What a part that does not read the row has come to.

use std::net::{IpAddr, Ipv4Addr};
use std::rc::Rc;

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime};
use rule_core::reading::SECOND;

use super::sort::{Names, Sort, Zoning};
use crate::kinds::address::Network;
use crate::kinds::number::{Exact, Float};
use crate::kinds::time::{Instant, Period};

/// A value of any kind.
#[derive(Clone)]
pub enum Known {
    Null(Sort),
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
    Variant(Names, usize),
    Address(IpAddr),
    Network(Network),
    Id([u8; 16]),
    List(Rc<[Known]>),
    /// Its keys, and their values.
    Map(Rc<[Known]>, Rc<[Known]>),
    Redacted(Rc<Redacted>),
}

/// A value that comes from a `#[rule(redact)]` field. It may reach the database only through parameters, and the text
/// must be the same whatever it is, even null.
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

    pub(crate) fn sort(&self) -> Sort {
        match self {
            Self::Null(sort) => *sort,
            Self::Integer(number) => Sort::Integer(*number, *number),
            Self::Decimal(_) => Sort::Decimal,
            Self::Float(number) => Sort::Float { is_single: number.is_single() },
            Self::Text(_) => Sort::Text,
            Self::Boolean(_) => Sort::Boolean,
            Self::Date(_) => Sort::Date,
            Self::LocalDateTime(_) => Sort::LocalDateTime,
            Self::Instant(_, zoning) => Sort::Instant(*zoning),
            Self::TimeOfDay(_) => Sort::TimeOfDay,
            Self::Duration(_) => Sort::Period,
            Self::Variant(names, _) => Sort::Variant(*names),
            Self::Address(_) | Self::Network(_) => Sort::Address,
            Self::Id(_) => Sort::Id,
            Self::List(_) | Self::Map(..) => Sort::Other,
            Self::Redacted(value) => value.sort.unwrap_or(Sort::Other),
        }
    }

    /// Whether dividing by it fails.
    pub(crate) fn is_zero(&self) -> bool {
        match self {
            Self::Integer(number) => *number == 0,
            Self::Decimal(number) => number.sign().is_eq(),
            Self::Float(number) => number.value == 0.0,
            Self::Duration(_) => self.nanos() == Some(0),
            _ => false,
        }
    }

    /// A date or an instant so much later, in UTC. A date that is moved by part of a day has a time.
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

    /// A date or an instant as nanoseconds since 1970, a time as those since midnight, and a duration without months.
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
