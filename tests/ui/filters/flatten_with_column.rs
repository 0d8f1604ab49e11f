use rule_runtime::Facts;

#[derive(Facts)]
struct Document {
    id: i64,
    #[rule(flatten, column = "shares")]
    shares: Vec<u32>,
}

fn main() {}
