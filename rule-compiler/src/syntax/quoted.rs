//! What a quoted literal can stand for besides text. The kind beside it decides whether it does.

use std::mem::discriminant;
use std::net::IpAddr;

use rule_core::question::Class;
use rule_core::reading::network;

use crate::syntax::literal::temporal;
use crate::syntax::tree::{DurationUnits, Temporal};

#[derive(Clone)]
pub enum Parsed {
    Temporal(Temporal),
    Address(IpAddr),
    /// An address, and the length of the prefix.
    Network(IpAddr, u32),
    #[cfg(feature = "uuid")]
    Id(uuid::Uuid),
    #[cfg(feature = "semver")]
    Version(semver::Version),
}

fn bits(ip: IpAddr) -> u32 {
    if ip.is_ipv4() { 32 } else { 128 }
}

/// No text is two of them.
pub fn parsed(text: &str) -> Option<Parsed> {
    let found = (temporal(text).map(Parsed::Temporal))
        .or_else(|| text.parse().ok().map(|ip: IpAddr| Parsed::Address(ip.to_canonical())))
        .or_else(|| network(text).map(|(ip, prefix)| Parsed::Network(ip, prefix)));
    #[cfg(feature = "uuid")]
    let found = found.or_else(|| uuid::Uuid::try_parse(text).ok().map(Parsed::Id));
    #[cfg(feature = "semver")]
    let found = found.or_else(|| text.parse().ok().map(Parsed::Version));
    found
}

/// The texts as values of one Rust type, if they all are of one kind.
pub fn of_one_kind<'t>(texts: impl Iterator<Item = &'t str>) -> Option<Vec<Parsed>> {
    let mut values: Vec<_> = texts.map(parsed).collect::<Option<_>>()?;
    let has_network = values.iter().any(|value| matches!(value, Parsed::Network(..)));
    for value in &mut values {
        match value {
            Parsed::Temporal(Temporal::Duration(_, units)) => *units = DurationUnits::Mixed,
            Parsed::Address(ip) if has_network => *value = Parsed::Network(*ip, bits(*ip)),
            _ => {}
        }
    }
    let kind =
        |value: &Parsed| (discriminant(value), if let Parsed::Temporal(time) = value { time.kind() } else { "" });
    let first = kind(values.first()?);
    values.iter().all(|value| kind(value) == first).then_some(values)
}

/// The class of the kind that the runtime calls so.
pub fn class_named(kind: &str) -> Class {
    match kind {
        "integer" => Class::Integer,
        "decimal" => Class::Decimal,
        "text" => Class::Text,
        "boolean" => Class::Boolean,
        "date" => Class::Date,
        "local_date_time" => Class::LocalDateTime,
        "instant" => Class::Instant,
        "time_of_day" => Class::TimeOfDay,
        "duration" => Class::Days,
        _ => Class::Unknown,
    }
}

pub fn class_of(value: Temporal) -> Class {
    match value {
        Temporal::Duration(_, DurationUnits::Hours) => Class::Hours,
        Temporal::Duration(_, DurationUnits::Months) => Class::Months,
        Temporal::Duration(_, DurationUnits::Mixed) => Class::Mixed,
        _ => class_named(value.kind()),
    }
}

pub fn class_of_parsed(value: Option<&Parsed>) -> Class {
    match value {
        None => Class::Text,
        Some(Parsed::Temporal(value)) => class_of(*value),
        Some(Parsed::Address(_)) => Class::Address,
        Some(Parsed::Network(..)) => Class::Network,
        #[cfg(feature = "uuid")]
        Some(Parsed::Id(_)) => Class::Id,
        #[cfg(feature = "semver")]
        Some(Parsed::Version(_)) => Class::Version,
    }
}
