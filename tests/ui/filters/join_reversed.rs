use rule_runtime::Facts;

#[derive(Facts)]
struct Document {
    id: i64,
    #[rule(join(id = shares.document_id))]
    shares: Vec<u32>,
}

fn main() {}
