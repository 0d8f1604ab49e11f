#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision!(#[sql] #[collect] <Order> -> Vec<u8>, when express then 5;);
}
