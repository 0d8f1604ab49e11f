#![deny(unfulfilled_lint_expectations)]
#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> "express and (country != 'US' or country != 'CA')");
}
