#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(<Order> -> u8, | subtotal | -> | | <10-20 | 1 | | - | 2 |);
}
