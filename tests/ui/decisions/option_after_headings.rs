#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(<Order> -> u8, "
        | express | -> |
        #[unique]
        | true    | 1  |
        | false   | 2  |
    ");
}
