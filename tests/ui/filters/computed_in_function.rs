#[path = "../facts.rs"]
mod facts;
use facts::*;

const TOTAL: Computed<i64, Order> = formula!(#[sql] <Order> -> i64, subtotal + tax);

fn main() {
    let _ = filter!(<Order> roundHalfEven({TOTAL}, 0) > 5);
}
