#[path = "../facts.rs"]
mod facts;
use facts::*;

#[derive(Facts)]
struct Team {
    seats: Option<u32>,
}

fn main() {
    let _ = decision!(<Team> -> u8, when (seats ?? -1) >= 0 then 1;);
}
