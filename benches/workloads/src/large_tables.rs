//! Tables of each shape in [`generate::tariff`], with few rows and with many.

use generate::tariff::{Input, Row};
use rule_runtime::{Decision, decision};

use crate::seeded;

include!(concat!(env!("OUT_DIR"), "/tariff_types.rs"));

macro_rules! tables {
    ($($few:literal $many:literal)+) => {
        // Random rows may hide each other.
        [$([
            decision!(#[allow(unreachable)] <Parcel> -> Rate, include $few),
            decision!(#[allow(unreachable)] <Parcel> -> Rate, include $many),
        ]),+]
    };
}

pub static TABLES: [[Decision<Rate, Parcel>; 2]; 4] = tables! {
    "$OUT_DIR/equality_few.csv" "$OUT_DIR/equality_many.csv"
    "$OUT_DIR/ranges_few.csv" "$OUT_DIR/ranges_many.csv"
    "$OUT_DIR/grid_few.csv" "$OUT_DIR/grid_many.csv"
    "$OUT_DIR/overlapping_few.csv" "$OUT_DIR/overlapping_many.csv"
};

/// Parcels from all over the table, each with the price that trying the rows in turn gives.
pub fn records(rows: &[Row]) -> Vec<(Parcel, Option<u32>)> {
    seeded(|rng| {
        let input = rows[rng.usize(..rows.len())].sample(rng);
        let cents = rows.iter().find(|row| row.holds(&input)).map(|row| row.cents);
        let Input { postcode, service, grams, length } = input;
        (Parcel { postcode, service, grams, length }, cents)
    })
}
