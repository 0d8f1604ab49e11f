#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = filter!(<Order> any items where (quantity > 5));
}
