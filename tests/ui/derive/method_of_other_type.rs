use rule_runtime::Facts;

#[derive(Facts)]
#[rule(methods(balance: i64))]
struct Account {
    cents: u64,
}

impl Account {
    fn balance(&self) -> u64 {
        self.cents
    }
}

fn main() {}
