//! IP addresses and ranges of them.

use std::collections::{BTreeMap, HashSet};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use rule_runtime::{ErrorKind, Facts, decision, rule};

use crate::support::{Unknown, assert_mentions, parsed};

#[derive(Facts)]
struct Visit {
    ip: IpAddr,
    v4: Ipv4Addr,
    v6: Ipv6Addr,
    proxy: Option<IpAddr>,
    banned: HashSet<Ipv4Addr>,
    note: &'static str,
}

fn visit() -> Visit {
    let (ip, v4, v6) = (parsed("10.1.2.3"), parsed("10.1.2.3"), parsed("2001:db8::1"));
    Visit { ip, v4, v6, proxy: None, banned: [v4].into(), note: "10.0.0.0/8" }
}

#[test]
fn addresses_compare_and_lie_in_ranges() {
    answers! { [<Visit>] on (&visit()):
        (ip == "10.1.2.3" and ip == v4 and ip != v6 and v6 == "2001:DB8:0:0:0:0:0:1") => true,
        (ip in "10.0.0.0/8" and ip in "10.1.2.3/32" and ip in "0.0.0.0/0" and ip in "10.1.2.2/31") => true,
        (ip in "10.1.2.4/31" or ip in "11.0.0.0/8" or ip in "::/0" or v6 in "0.0.0.0/0") => false,
        (v6 in "2001:db8::/32" and v6 in "2001:db8::1/128" and v6 not in "2001:db8::2/127") => true,
        (ip in ["::1", "192.168.0.0/16", "10.1.2.3"] and v6 not in ["::1", "10.0.0.0/8"]) => true,
        (ip in ["1.0.0.1", "1.0.0.2", "1.0.0.3", "1.0.0.4", "1.0.0.5", "1.0.0.6", "1.0.0.7", "10.1.0.0/16"]) => true,
        (ip in banned and v6 not in banned and "10.1.2.3" in banned) => true,
        (ip between "10.1.2.0" and "10.1.2.9") => true,
        (proxy in "10.0.0.0/8") => Unknown,
        ((proxy ?? "127.0.0.1") in "127.0.0.0/8") => true,
        (["IN", "$ip", ["10.0.0.0/8"]]) => true,
        (note == "10.0.0.0/8" and note not in ["10.1.2.3", "::1"] and toString(ip) == "10.1.2.3") => true,
    }
    values! { [<Visit>] on (&visit()):
        (Ipv4Addr, ip) => visit().v4,
        (Ipv4Addr, v6) => ErrorKind::Conversion,
    }
    assert_mentions(rule!(<Visit> ip in "10.0.0.0/8").explain(&visit()), &["10.1.2.3 in 10.0.0.0/8"]);
}

#[derive(Facts, PartialEq, Eq, Hash)]
struct Client(IpAddr);

#[derive(Facts)]
struct DualStack {
    peer: IpAddr,
    socket: Ipv6Addr,
    plain: Ipv4Addr,
    seen: Vec<IpAddr>,
    banned: HashSet<Client>,
    sockets: HashSet<Ipv6Addr>,
    hits: BTreeMap<IpAddr, u8>,
}

fn dual_stack() -> DualStack {
    let (peer, socket, plain) = (parsed("::ffff:10.1.2.3"), parsed("::ffff:10.1.2.3"), parsed("10.1.2.3"));
    let seen = ["::1", "11.0.0.0", "::ffff:10.1.2.3", "10.1.2.3"].map(parsed).into();
    DualStack {
        peer,
        socket,
        plain,
        seen,
        banned: [Client(peer)].into(),
        sockets: [socket].into(),
        hits: [(peer, 7)].into(),
    }
}

#[test]
fn a_mapped_address_is_that_ipv4_address() {
    answers! { [<DualStack>] on (&dual_stack()):
        (peer == plain and socket == plain and peer == "10.1.2.3" and plain == "::ffff:a01:203") => true,
        (peer in "10.0.0.0/8" and socket in ["::1", "10.0.0.0/8"] and peer between "10.0.0.0" and "11.0.0.0") => true,
        (plain in "::ffff:10.0.0.0/104" and peer in "::ffff:0:0/96" and plain not in "::ffff:11.0.0.0/104") => true,
        (peer in "::/0" or socket in "::ffff:0:0/95") => false,
        (plain in banned and plain in sockets and hits[plain] == 7 and "10.1.2.3" in hits) => true,
        (length(distinct(seen)) == 3 and first(sort(seen)) == plain and toString(socket) == "10.1.2.3") => true,
    }
    values! { [<DualStack>] on (&dual_stack()):
        (Ipv4Addr, socket) => dual_stack().plain,
        (Ipv6Addr, socket) => dual_stack().socket,
        (IpAddr, peer) => IpAddr::V4(dual_stack().plain),
    }
    let table = decision!(<DualStack> -> u8, r#"
        | peer       | socket            | -> |
        | 10.0.0.0/8 | "::ffff:10.1.2.3" | 1  |
        | -          | -                 | 0  |"#);
    assert_eq!(table.eval(&dual_stack()), Ok(1));
}
