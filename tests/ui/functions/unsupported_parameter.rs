#[path = "../facts.rs"]
mod facts;
use facts::*;

fn in_europe(country: &String) -> bool {
    country == "FR"
}

fn main() {
    let _ = rule!(#[functions(in_europe)] <Order> in_europe(country));
}
