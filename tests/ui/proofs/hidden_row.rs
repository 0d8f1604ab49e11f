#![deny(unfulfilled_lint_expectations)]
#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = decision! { <Order> -> u8,
        large: when subtotal > 100 then 1;
        rush: when subtotal > 500 and express then 2;
        otherwise 3;
    };
}
