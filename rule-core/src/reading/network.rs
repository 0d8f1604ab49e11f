//! Ranges of addresses.

use std::net::IpAddr;

/// Reads `10.0.0.0/8` as an address and the length of its prefix.
pub fn network(text: &str) -> Option<(IpAddr, u32)> {
    let (ip, prefix) = text.split_once('/').filter(|(_, prefix)| !prefix.starts_with('+'))?;
    let (ip, prefix): (IpAddr, _) = (ip.parse().ok()?, prefix.parse().ok()?);
    (prefix <= if ip.is_ipv4() { 32 } else { 128 }).then_some((ip, prefix))
}
