#[path = "../facts.rs"]
mod facts;
use facts::*;

const ADULT: rule_runtime::Rule<Customer> = rule!(<Customer> age >= 18);

fn main() {
    let _ = rule!(<Order> {ADULT});
}
