#[path = "../facts.rs"]
mod facts;
use facts::*;

const TOTAL: Formula<i64, Order> = formula!(<Order> -> i64, subtotal + tax);

fn main() {
    let _ = filter!(<Order> {TOTAL} > 5);
}
