#[path = "../facts.rs"]
mod facts;
use facts::*;

fn in_europe(country: &str) -> bool {
    country == "FR"
}

fn main() {
    let _ = rule!(#[functions(in_eurpoe)] <Order> in_eurpoe(country));
}
