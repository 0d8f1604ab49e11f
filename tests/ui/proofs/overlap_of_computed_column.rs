#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(#[unique] <Order> -> Option<u8>, | subtotal * 2 | -> | | <= 10 | 1 | | >= 10 | 2 |);
}
