#[path = "../facts.rs"]
mod facts;
use facts::*;

const FITS: Rule<Item, Customer> = rule!(<Item, Customer> qty < Customer.age);

fn main() {
    let _ = rule!(<Order> "express and {FITS}(items, customer)");
}
