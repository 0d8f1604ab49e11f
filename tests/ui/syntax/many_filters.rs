#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> count(items where (qty > 0) where (qty > 0) where (qty > 0) where (qty > 0) where (qty > 0) where (qty > 0) where (qty > 0) where (qty > 0) where (qty > 0) where (qty > 0) where (qty > 0)) > 0);
}
