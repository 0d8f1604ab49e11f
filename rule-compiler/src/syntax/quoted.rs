//! What a quoted literal can stand for besides text. The kind of the value that it is compared with decides.

use std::net::IpAddr;

use chrono::Datelike;
use rule_core::grid::{Key, LOCAL};
use rule_core::language::KindId;
use rule_core::reading::network;

use crate::syntax::literal::temporal;
use crate::syntax::tree::Temporal;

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

/// What `text` parses as. A quoted literal parses as at most one of these kinds.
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

/// Converts the values to one Rust type, if they are all of one kind. Beside a network, an address becomes a network.
pub fn of_one_kind<'v>(values: impl Iterator<Item = Option<&'v Parsed>>) -> Option<Vec<Parsed>> {
    let mut values: Vec<_> = values.map(|value| value.cloned()).collect::<Option<_>>()?;
    let has_network = values.iter().any(|value| matches!(value, Parsed::Network(..)));
    for value in &mut values {
        match value {
            Parsed::Temporal(Temporal::Duration(_, kind)) => *kind = KindId::Mixed,
            Parsed::Address(ip) if has_network => *value = Parsed::Network(*ip, if ip.is_ipv4() { 32 } else { 128 }),
            _ => {}
        }
    }
    let first = values.first()?.kind();
    values.iter().all(|value| value.kind() == first).then_some(values)
}

impl Parsed {
    pub fn kind(&self) -> KindId {
        match self {
            Self::Temporal(value) => value.kind(),
            Self::Address(_) => KindId::Address,
            Self::Network(..) => KindId::Network,
            #[cfg(feature = "uuid")]
            Self::Id(_) => KindId::Id,
            #[cfg(feature = "semver")]
            Self::Version(_) => KindId::Version,
        }
    }

    /// The value as a table stores it, if it fits.
    pub fn key(&self) -> Option<Key> {
        let (value, detail) = match self {
            Self::Temporal(Temporal::Date(date)) => (date.num_days_from_ce().into(), 0),
            Self::Temporal(Temporal::Time(time)) => (Key::of_time(*time), 0),
            Self::Temporal(Temporal::Local(moment)) => (Key::of_moment(*moment), LOCAL),
            Self::Temporal(Temporal::Instant(at)) => (Key::of_moment(at.naive_utc()), at.offset().local_minus_utc()),
            Self::Temporal(Temporal::Duration(length, _)) => (Key::of_days(length.days, length.nanos), length.months),
            Self::Address(IpAddr::V4(ip)) => (ip.to_bits().into(), 32),
            Self::Address(IpAddr::V6(ip)) => (ip.to_bits() as i128, 128),
            Self::Network(..) => return None,
            #[cfg(feature = "uuid")]
            Self::Id(id) => (id.as_u128() as i128, 0),
            #[cfg(feature = "semver")]
            Self::Version(version) => {
                let is_plain = version.pre.is_empty() && version.build.is_empty();
                (Key::of_version([version.major, version.minor, version.patch]).filter(|_| is_plain)?, 0)
            }
        };
        Some(Key { value, detail })
    }
}
