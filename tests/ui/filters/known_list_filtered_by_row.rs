#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = filter!(<Item, Order> count(Order.items where (qty == Item.qty)) > 0);
}
