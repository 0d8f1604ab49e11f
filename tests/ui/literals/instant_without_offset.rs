#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> paid > toDateTime("2026-01-31T09:30:00"));
}
