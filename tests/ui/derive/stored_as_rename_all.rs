use rule_runtime::Facts;

#[derive(Facts)]
#[rule(rename_all = "snake_case")]
enum Status {
    Open,
    OnHold,
}

fn main() {}
