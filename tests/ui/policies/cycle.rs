#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> An **Order** ships if $a. a. An **Order** is paid if $b. b. An **Order** is due if $a.);
}
