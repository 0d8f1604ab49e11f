#![deny(unfulfilled_lint_expectations)]
#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> customer.age > 65 and express and customer.age < 18);
}
