//! Ranges of addresses.

use std::net::IpAddr;

/// Reads `10.0.0.0/8` as an address and the length of its prefix. IPv4-mapped IPv6 ranges are read as IPv4.
pub fn network(text: &str) -> Option<(IpAddr, u32)> {
    let (ip, prefix) = text.split_once('/').filter(|(_, prefix)| !prefix.starts_with('+'))?;
    let (ip, prefix): (IpAddr, u32) = (ip.parse().ok()?, prefix.parse().ok()?);
    match (ip, ip.to_canonical(), prefix) {
        (IpAddr::V6(_), mapped @ IpAddr::V4(_), 96..=128) => Some((mapped, prefix - 96)),
        (IpAddr::V4(_), _, ..=32) | (IpAddr::V6(_), _, ..=128) => Some((ip, prefix)),
        _ => None,
    }
}
