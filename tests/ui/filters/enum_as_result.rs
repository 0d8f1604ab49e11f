#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(#[sql] <Order> -> Status, when express then Status::Active; otherwise Status::OnHold;);
}
