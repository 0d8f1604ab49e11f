#[path = "../facts.rs"]
mod facts;
use facts::*;

#[derive(Facts)]
#[rule(methods(nights: u8))]
struct Stay {
    days: u8,
}

impl Stay {
    fn nights(&self) -> u8 {
        self.days - 1
    }
}

fn main() {
    let _ = filter!(<Stay> nights > 3);
}
