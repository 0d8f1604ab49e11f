#[path = "../facts.rs"]
mod facts;
use facts::*;

const STATUS: Formula<Status, Item> = formula!(<Item> -> Status, Status::Active);

fn main() {
    let _ = decision!(<Order> -> u8, | {STATUS}(items[0]) | -> | | active | 1 |);
}
