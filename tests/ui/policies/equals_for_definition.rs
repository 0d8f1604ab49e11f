#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> An **Order** ships if @net > 0. net = subtotal.);
}
