#[path = "../facts.rs"]
mod facts;
use facts::*;

#[derive(Facts)]
struct Post {
    tags: std::collections::BTreeMap<String, u8>,
}

fn main() {
    let _ = filter!(<Post> "tags is not empty");
}
