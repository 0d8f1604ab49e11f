use rule_runtime::Facts;

#[derive(Facts)]
#[rule(stored = "snake_case")]
#[sqlx(rename_all = "lowercase")]
enum Status {
    Open,
    OnHold,
}

fn main() {}
