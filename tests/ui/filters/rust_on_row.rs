#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = filter!(<order: Order> {order.country.len()} > 2);
}
