#[path = "../facts.rs"]
mod facts;
use facts::*;

#[derive(Facts)]
struct Seat {
    row: i8,
}

impl Seat {
    const CENTS: Decision<u32, Self> = decision!(<Self> -> u32, when row >= 0 then 900;);
}

fn main() {
    let _ = Seat::CENTS;
}
