#[path = "../facts.rs"]
mod facts;
use facts::*;

#[derive(Facts)]
struct Post {
    tags: Vec<String>,
}

fn main() {
    let _ = filter!(<Post> "tags is not empty");
}
