use rule_runtime::{Facts, rule};

#[derive(Facts)]
struct Visit {
    ip: std::net::IpAddr,
}

fn main() {
    let _ = rule!(<Visit> ip == "10.1.2.300");
}
