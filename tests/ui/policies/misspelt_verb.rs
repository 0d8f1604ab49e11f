#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> An **Order** ships if $big pases. big. An **Order** is large if subtotal > 100.);
}
