use rule_runtime::Facts;

#[derive(Facts)]
enum Status {
    Open,
    #[rule(column = "Open")]
    Reopened,
}

fn main() {}
