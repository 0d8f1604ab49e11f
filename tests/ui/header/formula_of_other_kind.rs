#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = formula!(<Order> -> i64, country + "!");
}
