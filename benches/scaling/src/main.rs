//! Measures how the cost of a rule grows with its data, and prints Markdown tables.

mod growth;
mod lookup;
mod timing;

const SIZES: [u32; 2] = [10_000, 100_000];

fn main() {
    if cfg!(debug_assertions) {
        eprintln!("warning: without --release these timings mean nothing");
    }
    growth::print();
    lookup::print();
}
