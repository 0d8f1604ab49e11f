#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(#[allow(never_hold)] <Order> express);
}
