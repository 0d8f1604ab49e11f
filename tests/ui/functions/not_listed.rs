#[path = "../facts.rs"]
mod facts;
use facts::*;

pub fn in_europe(country: &str) -> bool {
    country == "FR"
}

fn main() {
    let _ = rule!(<Order> in_europe(country));
}
