#![deny(unfulfilled_lint_expectations)]

#[path = "../facts.rs"]
mod facts;
use facts::*;

pub const NONE: Filter<Order> = filter!(<Order> subtotal > 9 and subtotal < 3);

fn main() {}
