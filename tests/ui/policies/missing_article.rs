#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> An **Order** ships if the **Order** is large. **Order** is large if subtotal > 100.);
}
