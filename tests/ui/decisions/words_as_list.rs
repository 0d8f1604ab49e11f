#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(<Order> -> u8, | country | -> | | US or CA | 1 | | - | 2 |);
}
