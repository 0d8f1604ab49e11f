#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = checks!(<Order> require subtotal > 0 when express;);
}
