#[path = "../facts.rs"]
mod facts;
use facts::*;

fn main() {
    let _ = rule!(<Order> subtotl > 1 and country * 2 > 1 and placed > 2026-02-30 or tax = 1);
}
