#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(<Order> -> u8, otherwise 1; when express then 2;);
}
