#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = filter!(<Item, Order> Order.items[qty].qty > 1);
}
