#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(#[unique] <Order> -> Option<u8>, include "rules/overlap.csv");
}
