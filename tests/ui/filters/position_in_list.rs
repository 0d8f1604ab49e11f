#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = filter!(<Order> all (n, item) in items where (item.qty > n));
}
