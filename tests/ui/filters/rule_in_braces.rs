#[path = "../facts.rs"]
mod facts;
use facts::*;

const LARGE: Rule<Order> = rule!(<Order> subtotal > 100);

fn main() {
    let _ = filter!(<Order> express and {LARGE});
}
