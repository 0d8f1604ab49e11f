#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(<Order> -> u8, | country | -> | | customer.age | 1 | | - | 2 |);
}
