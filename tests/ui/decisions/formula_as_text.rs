#[path = "../facts.rs"]
mod facts;
use facts::*;

pub struct Label {
    pub text: String,
}

fn main() {
    let _ = decision!(<Order> -> Label, | express | -> text | | - | upper(country) |);
}
