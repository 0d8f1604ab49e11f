#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(#{Order.subtotal, params: {region: 1}} > 100);
}
