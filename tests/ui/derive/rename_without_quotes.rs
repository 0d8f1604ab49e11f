use rule_runtime::{Facts, rule};

#[derive(Facts)]
struct Order {
    #[rule(rename = total)]
    sum: i64,
}

fn main() {
    let _ = rule!(<Order> total > 1);
}
