#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = formula!(<Order> -> u8, [1, 2]);
}
