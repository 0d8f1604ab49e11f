//! IP addresses, and the networks that rules quote.
//!
//! An IPv4 address in its mapped form, such as `::ffff:10.1.2.3`, becomes that IPv4 address as it is read.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use rule_core::grid::Key;
use rule_core::proof::IPV4;

use super::collation::{Collation, Sorted, collated_as};
use super::parsed::written_in_quotes;
use super::single::{ranked_by, shown_as};
use super::tabled::from_keys;
use crate::engine::{Fallible, Fault, Site};
use crate::fact::kind::{address, boolean, network};
use crate::fact::{Kind, Value, copied_facts};
use crate::ops::{Contains, Equal, SearchIndex, gives, has_members, ordered, tabled};

impl Kind<'_> for address {
    type Data = IpAddr;

    shown_as!(|ip| "{ip}");
    ranked_by!("address", |ip| ip);

    #[inline]
    fn other_stored_form(data: &IpAddr) -> Option<IpAddr> {
        as_v4(*data).map(|ip| ip.to_ipv6_mapped().into())
    }
}

written_in_quotes!(address: Address, network: Network);
ordered!(address, address, |l, r| Some(l.cmp(r)), counterpart: Some(*r));

fn as_v4(ip: IpAddr) -> Option<Ipv4Addr> {
    if let IpAddr::V4(ip) = ip { Some(ip) } else { None }
}

fn as_v6(ip: IpAddr) -> Option<Ipv6Addr> {
    if let IpAddr::V6(ip) = ip { Some(ip) } else { None }
}

/// Builds the address anew, so that the optimizer sees that it is V4 or V6. After a plain copy it would test for null.
#[cfg_attr(optimized, inline(always))]
fn rebuilt(ip: IpAddr) -> IpAddr {
    match ip {
        IpAddr::V4(ip) => Ipv4Addr::from_bits(ip.to_bits()).into(),
        IpAddr::V6(ip) => Ipv6Addr::from_bits(ip.to_bits()).to_canonical(),
    }
}

copied_facts!(IpAddr => address, |ip| Some(rebuilt(ip)), |ip| Some(*ip));
copied_facts!(Ipv4Addr as IPV4 => address, |ip| Some(ip.into()), |ip| as_v4(*ip));
copied_facts!(Ipv6Addr => address, |ip| Some(ip.to_canonical()), |ip| as_v6(*ip));

gives! {
    [] address => IpAddr, |ip| Ok(ip);
    [] address => Ipv4Addr, |ip| as_v4(ip).ok_or_else(|| Fault::conversion(ip, "Ipv4Addr"));
    [] address => Ipv6Addr, |ip| Ok(match ip {
        IpAddr::V4(ip) => ip.to_ipv6_mapped(),
        IpAddr::V6(ip) => ip,
    });
}

#[inline]
fn ip_address(key: Key) -> IpAddr {
    if key.detail == 32 {
        Ipv4Addr::from_bits(key.value as u32).into()
    } else {
        Ipv6Addr::from_bits(key.value as u128).into()
    }
}

tabled!([] address: AsWord, |ip, key| Ok(Some(ip.cmp(&ip_address(key)))););
from_keys!([] address: address, |key| Some(ip_address(key)););

collated_as! {
    [] address, |ip| match ip {
        IpAddr::V4(ip) => Collation::Whole(ip.to_bits().into()),
        IpAddr::V6(ip) => Collation::Parts(vec![Collation::of_bits(ip.to_bits())]),
    };
}

#[diagnostic::do_not_recommend]
impl Sorted<'_> for address {}

/// The addresses that share their first `prefix` bits with `start`.
#[derive(Clone, Copy)]
pub struct Network {
    /// Any address in the network.
    pub start: IpAddr,
    /// The number of shared bits: at most 32 for IPv4, and 128 for IPv6.
    pub prefix: u32,
}

impl Network {
    #[cfg_attr(optimized, inline(always))]
    fn holds(self, ip: IpAddr) -> bool {
        match (self.start, ip) {
            (IpAddr::V4(start), IpAddr::V4(ip)) => (start.to_bits() ^ ip.to_bits()).leading_zeros() >= self.prefix,
            (IpAddr::V6(start), IpAddr::V6(ip)) => (start.to_bits() ^ ip.to_bits()).leading_zeros() >= self.prefix,
            _ => false,
        }
    }
}

impl Kind<'_> for network {
    type Data = Network;

    shown_as!(|Network { start, prefix }| "{start}/{prefix}");
}

copied_facts!(Network => network, |range| Some(range));
has_members!([] network);

#[diagnostic::do_not_recommend]
impl<'a> Contains<'a, address> for network {
    type Held = address;

    #[cfg_attr(optimized, inline(always))]
    fn contains(
        _: Site<'_>,
        range: &Network,
        ip: &IpAddr,
        _: Option<&mut SearchIndex<'a, address>>,
    ) -> Value<'a, boolean> {
        Value::known(range.holds(*ip))
    }
}

/// Lets a list of networks be searched for an address. The type check refuses `network == address`.
#[diagnostic::do_not_recommend]
impl Equal<'_, address> for network {
    #[cfg_attr(optimized, inline(always))]
    fn equal(range: &Network, ip: &IpAddr, _: bool) -> Fallible<bool> {
        Ok(range.holds(*ip))
    }
}
