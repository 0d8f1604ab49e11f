use rule_runtime::{Facts, rule};

#[derive(Facts)]
union Order {
    total: i64,
}

fn main() {
    let _ = rule!(<Order> total > 1);
}
