#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(<Order> -> u8, | country | -> | | starts with "U" | 1 | | - | 2 |);
}
