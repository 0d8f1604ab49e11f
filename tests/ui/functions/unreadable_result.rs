#[path = "../facts.rs"]
mod facts;
use facts::*;

fn open(path: &str) -> Option<std::fs::File> {
    std::fs::File::open(path).ok()
}

fn main() {
    let _ = rule!(#[functions(open)] <Order> open(country) > 1);
}
