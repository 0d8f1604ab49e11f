#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = formula!(<Order> -> &'static str, if express then "fast" else country);
}
