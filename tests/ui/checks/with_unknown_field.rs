#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = checks!(<Order> require subtotal > 5 otherwise "Under {least}" with least = minimum;);
}
