use rule_runtime::Facts;

#[derive(Facts)]
struct Document {
    id: i64,
    #[rule(join = "shares")]
    shares: Vec<u32>,
}

fn main() {}
