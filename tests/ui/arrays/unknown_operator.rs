#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> ["ADN", [">", "$subtotal", 1], ["<", "$subtotal", 9]]);
}
