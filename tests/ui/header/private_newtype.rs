#[path = "../facts.rs"]
mod facts;
use facts::*;

mod money {
    #[derive(rule_runtime::Facts)]
    pub struct Cents(i64);
}

fn main() {
    let _ = formula!(<Order> -> money::Cents, subtotal);
}
