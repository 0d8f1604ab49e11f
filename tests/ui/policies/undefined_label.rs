#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> An **Order** ships if $larg. large. An **Order** is large if subtotal > 100.);
}
