#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> country matches r"^(\w{1,100} ?){1,200}$");
}
