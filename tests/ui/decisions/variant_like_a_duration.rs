#[path = "../facts.rs"]
mod facts;
use facts::*;

#[derive(Facts)]
enum Term {
    #[rule(rename = "1y")]
    Short,
    #[rule(rename = "2y")]
    Long,
}

fn main() {
    let _ = decision!(<Order> -> Term, | express | -> | | true | 1y | | false | 3y |);
}
