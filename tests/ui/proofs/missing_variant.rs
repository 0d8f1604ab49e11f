#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(<Order> -> u8, when status is "active" then 1;);
}
