#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = filter!(<Order> sum(items.qty) > 5);
}
