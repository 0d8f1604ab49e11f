//! A call of a Rust function so small that any cost of calling it would show.

use rule_runtime::{Facts, Rule, rule};

use crate::seeded;

#[derive(Facts)]
pub struct Trip {
    pub east: i32,
    pub north: i32,
    pub range: u32,
}

#[inline]
pub fn blocks(east: i32, north: i32) -> u64 {
    u64::from(east.unsigned_abs()) + u64::from(north.unsigned_abs())
}

pub const RULE: Rule<Trip> = rule!(#[functions(blocks)] <Trip> blocks(east, north) <= range);

#[inline]
pub fn by_hand(trip: &Trip) -> bool {
    blocks(trip.east, trip.north) <= u64::from(trip.range)
}

pub fn records() -> Vec<Trip> {
    seeded(|rng| Trip { east: rng.i32(-50..50), north: rng.i32(-50..50), range: rng.u32(..100) })
}
