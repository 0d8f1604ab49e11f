#[path = "../facts.rs"]
mod facts;
use facts::*;

struct Rate {
    cents: u32,
}

const RATE: Formula<Rate, Item> = formula!(<Item> -> Rate, Rate { cents: qty });

fn main() {
    let _ = rule!(<Order> {RATE}(items[0]).cents > 1);
}
