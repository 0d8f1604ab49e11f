//! A tariff kept in `tariff.csv`, which a colleague can edit in a spreadsheet.
//!
//! Prints each parcel's price, and why.

use rule_runtime::{Decision, Facts, decision};
use rust_decimal::Decimal;

#[derive(Facts, Debug)]
enum Zone {
    Home,
    Europe,
    World,
}

#[derive(Facts)]
struct Parcel {
    zone: Zone,
    grams: u32,
    postcode: &'static str,
}

struct Rate {
    price: Decimal,
    carrier: &'static str,
}

const TARIFF: Decision<Rate, Parcel> = decision!(<Parcel> -> Rate, include "examples/tariff/tariff.csv");

fn main() -> Result<(), rule_runtime::Error> {
    for parcel in [
        Parcel { zone: Zone::Europe, grams: 120, postcode: "1011" },
        Parcel { zone: Zone::Home, grams: 2750, postcode: "N1 9GU" },
        Parcel { zone: Zone::World, grams: 31_000, postcode: "10001" },
    ] {
        let Rate { price, carrier } = TARIFF.eval(&parcel)?;
        println!("{} g to {:?} costs {price} by {carrier}\n{}\n", parcel.grams, parcel.zone, TARIFF.explain(&parcel));
    }
    Ok(())
}
