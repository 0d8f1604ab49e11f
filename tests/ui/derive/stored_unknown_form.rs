use rule_runtime::Facts;

#[derive(Facts)]
#[rule(stored = "snake")]
enum Status {
    Open,
    OnHold,
}

fn main() {}
