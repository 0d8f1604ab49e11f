use rule_runtime::Facts;

#[derive(Facts)]
#[rule(stored = "discriminant")]
enum Status {
    Open,
    #[rule(column = "7")]
    OnHold,
}

fn main() {}
