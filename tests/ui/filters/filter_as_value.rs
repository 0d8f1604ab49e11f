#[path = "../facts.rs"]
mod facts;
use facts::*;

const LARGE: Filter<Order> = filter!(<Order> subtotal > 100);

fn main() {
    let _ = filter!(<Order> express == {LARGE});
}
