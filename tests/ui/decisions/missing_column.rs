#[path = "../facts.rs"]
mod facts;
use facts::*;

pub struct Rate {
    pub cents: u32,
    pub status: Status,
}

fn main() {
    let _ = decision!(<Order> -> Rate, | express | -> cents | | - | 1 |);
}
