use rule_runtime::{Facts, rule};

#[derive(Facts)]
enum Code {
    Open,
    Closed,
}

#[derive(Facts)]
struct T {
    code: Code,
}

fn main() {
    let _ = rule!(<T> code is "clsoed");
}
