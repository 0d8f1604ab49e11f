#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = filter!(<Order> any item in items where (toString(item.qty) matches "1+"));
}
