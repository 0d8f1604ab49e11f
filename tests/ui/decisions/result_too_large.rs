#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(<Order> -> u8, when express then 300; otherwise 400;);
}
