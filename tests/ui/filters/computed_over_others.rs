#[path = "../facts.rs"]
mod facts;
use facts::*;

const AGE: Computed<u8, Customer> = formula!(#[sql] <Customer> -> u8, age);

fn main() {
    let _ = filter!(<Order> {AGE} > 5);
}
