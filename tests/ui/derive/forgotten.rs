use rule_runtime::rule;

struct Order {
    total: i64,
}

fn main() {
    let _ = rule!(<Order> total > 1 and total < 9);
}
