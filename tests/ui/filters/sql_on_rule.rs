#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(#[sql] <Order> subtotal > 5);
}
