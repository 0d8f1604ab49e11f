#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(<Order> -> u8, fast: when express then 1; fast: otherwise 2;);
}
