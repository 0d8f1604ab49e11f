#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(<Order> -> u8, net := subtotal - tax | @net | -> | | - | 1 |);
}
