#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(<Order> -> u8, when country starts with "U" then 1; when subtotal > tax then 2;);
}
