#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> the __sub total__ of the **Order** is at least 100);
}
