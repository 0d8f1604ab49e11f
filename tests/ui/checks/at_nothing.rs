#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = checks!(<Order> require subtotal > tax at otherwise "Too much tax";);
}
