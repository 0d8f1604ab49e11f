//! IP addresses and ranges of them.

use std::collections::HashSet;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use rule_runtime::{ErrorKind, Facts, rule};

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
