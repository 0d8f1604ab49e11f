//! Property tests. The seed is fixed, so a failure repeats on every run and machine.

mod ages;
mod calendar;
mod extremes;
mod fractions;
mod parsers;
mod records;
mod searches;
mod traces;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
