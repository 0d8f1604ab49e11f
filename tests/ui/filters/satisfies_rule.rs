#[path = "../facts.rs"]
mod facts;
use facts::*;

const ADULT: Rule<Customer> = rule!(<Customer> age >= 18);

fn main() {
    let _ = filter!(<Order> customer satisfies {ADULT});
}
