use rule_runtime::{Facts, rule};

#[derive(Facts)]
enum Payment {
    Cash,
    Card { last4: String },
}

#[derive(Facts)]
struct Order {
    payment: Payment,
    refund: Payment,
}

fn main() {
    let _ = rule!(<Order> payment.last4 == "4242");
}
