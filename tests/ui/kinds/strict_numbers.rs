#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(#[strict_numbers] <Order> subtotal * 1.5 > 1);
}
