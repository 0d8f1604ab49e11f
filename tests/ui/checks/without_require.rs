#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = checks!(<Order> subtotal > 0 otherwise "Empty";);
}
