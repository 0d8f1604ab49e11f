#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(#[unique] <Order> -> u8, include "rules/gap.csv");
}
