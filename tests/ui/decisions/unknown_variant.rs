#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(<Order> -> u8, | status | -> | | on hol | 1 | | - | 2 |);
}
