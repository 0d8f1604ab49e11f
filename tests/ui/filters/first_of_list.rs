#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = filter!(<Order> first(items.qty) > 5);
}
