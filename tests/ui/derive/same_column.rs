use rule_runtime::Facts;

#[derive(Facts)]
#[rule(stored = "as_declared")]
enum Status {
    Open,
    #[rule(column = "Open")]
    Reopened,
}

fn main() {}
