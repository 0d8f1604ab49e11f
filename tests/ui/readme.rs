use rule_runtime::{Facts, rule};

#[derive(Facts)]
struct Order {
    subtotal: i64,
    country: String,
}

fn main() {
    let _ = rule!(<Order> subtotal is grater than 100);
}
