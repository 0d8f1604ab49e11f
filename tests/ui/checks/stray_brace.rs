#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = checks!(<Order> require express otherwise "Only {subtotal left";);
}
