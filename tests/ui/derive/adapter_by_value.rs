use rule_runtime::Facts;

struct Money(i64);

fn cents(money: Money) -> i64 {
    money.0
}

#[derive(Facts)]
struct Order {
    #[rule(with = cents)]
    total: Money,
}

fn main() {}
