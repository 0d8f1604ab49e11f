#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> if subtotal > 100 -> is large.);
}
