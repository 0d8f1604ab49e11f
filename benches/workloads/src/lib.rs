//! The rules under test, kept in a library so that they are timed across a crate boundary.
//!
//! Each workload has a `RULE`, the same logic `by_hand`, seeded `records` and, unless it is about Rust's own types,
//! `translations` for the peers. Hand-written code gives the rule's answer on every input, not only on these records:
//! it never wraps, and it returns `None` where the rule gives an error.

pub mod address_range;
pub mod dates;
pub mod eligibility;
pub mod enum_data;
pub mod formats;
pub mod integers;
pub mod item_sum;
pub mod jiff_dates;
pub mod large_or;
pub mod large_tables;
pub mod list_filter;
pub mod membership;
pub mod money;
pub mod optional;
pub mod own_function;
pub mod portable;
pub mod postage;
pub mod quote;
pub mod quotient;
pub mod sign_up;

use fastrand::Rng;

pub const RECORD_COUNT: usize = 4096;

fn seeded<Record>(mut record: impl FnMut(&mut Rng) -> Record) -> Vec<Record> {
    let mut rng = Rng::with_seed(3);
    (0..RECORD_COUNT).map(|_| record(&mut rng)).collect()
}

fn pick(rng: &mut Rng, choices: &[impl AsRef<str>]) -> String {
    choices[rng.usize(..choices.len())].as_ref().to_owned()
}
