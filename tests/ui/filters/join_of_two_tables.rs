use rule_runtime::Facts;

#[derive(Facts)]
struct Document {
    id: i64,
    #[rule(join(links.document_id = id, users.id = user_id))]
    shares: Vec<u32>,
}

fn main() {}
