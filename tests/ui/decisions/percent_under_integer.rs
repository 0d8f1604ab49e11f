#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(<Order> -> u8, | subtotal | -> | | < 25% | 1 | | - | 2 |);
}
