#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> paid > nowWithDelta(-1, "fortnights"));
}
