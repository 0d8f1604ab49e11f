#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = include_rule!(<Order> "rules/{Self}.rule");
}
