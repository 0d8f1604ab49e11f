use rule_runtime::{Facts, rule};

#[derive(Facts)]
struct Point(i64, i64);

#[derive(Facts)]
struct Order {
    at: Point,
}

fn main() {
    let _ = rule!(<Order> at.x > 1);
}
