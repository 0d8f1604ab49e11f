#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = checks!(<Order> require subtotal < 100 otherwise "At most {LIMIT}";);
}
