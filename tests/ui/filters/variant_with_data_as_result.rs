#[path = "../facts.rs"]
mod facts;
use facts::*;

enum Answer {
    Pay(i64),
    Wait,
}

fn main() {
    let _ = formula!(#[sql] <Order> -> Answer, if express then Answer::Pay(subtotal) else Answer::Wait);
}
