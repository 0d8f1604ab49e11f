use rule_runtime::Facts;

struct Money(i64);

fn parts(money: &Money) -> (i64, i64) {
    (money.0 / 100, money.0 % 100)
}

#[derive(Facts)]
struct Order {
    #[rule(with = parts)]
    total: Money,
}

fn main() {}
