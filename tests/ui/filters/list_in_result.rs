#[path = "../facts.rs"]
mod facts;
use facts::*;

struct Summary {
    quantities: Vec<u32>,
}

fn main() {
    let _ = formula!(#[sql] <Order> -> Summary, Summary { quantities: items.qty });
}
