#[path = "../facts.rs"]
mod facts;
use facts::*;

#[derive(Facts)]
struct Note {
    words: u32,
}

impl Note {
    const LONG: Filter<Self> = filter!(<Self> wrds > 100);
}

fn main() {
    let _ = Note::LONG;
}
