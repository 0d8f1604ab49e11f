#[path = "../facts.rs"]
mod facts;
use facts::*;

fn is_near(country: &str) -> bool {
    country == "US"
}

fn main() {
    let _ = filter!(#[functions(is_near)] <Order> is_near(country));
}
