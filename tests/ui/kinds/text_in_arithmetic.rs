#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> (country * 2 + 1) / 3 > subtotal);
}
