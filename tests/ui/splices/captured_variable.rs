#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let limit = 100;
    let _ = (limit, rule!(<Order> subtotal > {limit}));
}
