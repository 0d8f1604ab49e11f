#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> first(sort(items, "qyt")).qty > 1);
}
