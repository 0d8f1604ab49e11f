use rule_runtime::{Facts, rule};

#[derive(Facts)]
struct Order {
    #[rule(renam = "total")]
    sum: i64,
}

fn main() {
    let _ = rule!(<Order> total > 1);
}
