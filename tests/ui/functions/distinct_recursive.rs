#[path = "../facts.rs"]
mod facts;
use facts::*;

#[derive(Facts)]
struct Folder {
    name: String,
    children: Vec<Folder>,
}

fn main() {
    let _ = rule!(<Folder> count(distinct(children)) > 1);
}
