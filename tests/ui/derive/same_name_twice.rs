use rule_runtime::{Facts, rule};

#[derive(Facts)]
struct Order {
    total: i64,
    #[rule(rename = "Total")]
    sum: i64,
}

fn main() {
    let _ = rule!(<Order> total > 1);
}
