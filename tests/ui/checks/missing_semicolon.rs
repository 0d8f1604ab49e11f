#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = checks!(<Order> a: require express b: require subtotal > 0;);
}
