use rule_runtime::{Facts, rule};

#[derive(Facts)]
#[rule(redact)]
struct Order {
    total: i64,
}

fn main() {
    let _ = rule!(<Order> total > 1);
}
