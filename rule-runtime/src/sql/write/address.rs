//! IP addresses. A column may hold `10.1.2.3` in its mapped form, `::ffff:10.1.2.3`, which a rule reads as `10.1.2.3`.

use std::borrow::Cow;
use std::net::IpAddr;

use super::bind::Secrecy;
use super::logic::Logic;
use super::value::Value;
use super::{Writer, Written};
use crate::kinds::address::Network;
use crate::sql::parameter::Parameter;
use crate::sql::terms::{Known, SqlType};

/// How many bits come before the IPv4 address in its mapped form.
const MAPPED_PREFIX: u32 = 96;

/// The values, and the mapped form of each that is an IPv4 address.
pub fn in_both_forms(values: &[Known]) -> Cow<'_, [Known]> {
    let mapped = |value: &Known| match value {
        Known::Address(IpAddr::V4(ip)) => Some(Known::Address(ip.to_ipv6_mapped().into())),
        _ => None,
    };
    let mapped: Vec<_> = values.iter().filter_map(mapped).collect();
    if mapped.is_empty() { values.into() } else { [values, &mapped].concat().into() }
}

impl Writer {
    /// Whether `address` is in a network, which only PostgreSQL can tell.
    pub fn in_network(&mut self, address: &Value, Network { start, prefix }: Network) -> Written<Logic> {
        let (operand, mapped) = match (address, start) {
            (Value::Column(column, _), IpAddr::V4(start)) => (column.clone(), Some(start.to_ipv6_mapped())),
            _ => (self.scalar(address)?, None),
        };
        let mapped = mapped.map(|start| format!("{start}/{}", MAPPED_PREFIX + prefix));
        Ok(Logic::any([format!("{start}/{prefix}")].into_iter().chain(mapped).map(|range| {
            let range = self.bind_beside(SqlType::Address, Parameter::Text(range), Secrecy::Public);
            Logic::Is(format!("({operand} <<= {range})"), true)
        })))
    }
}
