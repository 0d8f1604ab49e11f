use rule_runtime::{Facts, rule};

#[derive(Facts)]
enum Payment {
    Cash,
    Card(u64),
}

#[derive(Facts)]
struct Order {
    payment: Payment,
}

fn main() {
    let _ = rule!(<Order> payment == "cash");
}
