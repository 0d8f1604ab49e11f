#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(#[covers(subtotal < 500)] <Order> -> Option<u8>, when subtotal < 100 then 1;);
}
