use rule_runtime::{Facts, rule};

#[derive(Facts)]
struct Visit {
    ip: std::net::IpAddr,
}

fn main() {
    let _ = rule!(<Visit> ip in ["10.0.0.0/33", "::1"]);
}
