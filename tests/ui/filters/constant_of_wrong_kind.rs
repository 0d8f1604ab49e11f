#[path = "../facts.rs"]
mod facts;
use facts::*;

const LIMIT: &str = "9";

fn main() {
    let _ = filter!(<Order> subtotal > {LIMIT});
}
