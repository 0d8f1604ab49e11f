//! An IP address against ranges of both versions.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use rule_runtime::{Facts, Rule, rule};

use crate::seeded;

#[derive(Facts)]
pub struct Request {
    pub peer: IpAddr,
}

pub const RULE: Rule<Request> = rule!(<Request> peer in ["10.0.0.0/8", "192.168.0.0/16", "fc00::/7"]);

#[inline]
pub fn by_hand(request: &Request) -> bool {
    match request.peer {
        IpAddr::V4(address) => matches!(address.octets(), [10, ..] | [192, 168, ..]),
        IpAddr::V6(address) => address.segments()[0] & 0xfe00 == 0xfc00,
    }
}

pub fn records() -> Vec<Request> {
    seeded(|rng| Request {
        peer: match rng.u8(..4) {
            0 => Ipv6Addr::new(rng.u16(0xfa00..), 0, 0, 0, 0, 0, 0, rng.u16(..)).into(),
            1 => Ipv4Addr::new(192, rng.u8(167..170), rng.u8(..), rng.u8(..)).into(),
            _ => Ipv4Addr::new(rng.u8(9..12), rng.u8(..), rng.u8(..), rng.u8(..)).into(),
        },
    })
}
