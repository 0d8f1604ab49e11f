use rule_runtime::Facts;

#[derive(Facts)]
struct Order {
    #[rule(column = "")]
    total: u32,
}

fn main() {}
