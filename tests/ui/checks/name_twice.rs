#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = checks!(<Order> paid: require express; paid: require subtotal > 0;);
}
