//! A tariff that an analyst keeps in `tariff.xlsx`, with a title, merged cells, a grid of prices and a second table.
//!
//! Prints each parcel's price, and the cells that gave it. It needs the `xlsx` feature.

use rule_runtime::{Decision, Facts, Formula, decision, formula};
use rust_decimal::Decimal;

#[derive(Facts, Debug)]
enum Service {
    Standard,
    Express,
}

#[derive(Facts, Debug)]
enum Zone {
    Home,
    Europe,
    World,
}

#[derive(Facts)]
struct Parcel {
    service: Service,
    zone: Zone,
    grams: u32,
    /// How many parcels its sender posts in a month.
    monthly: u32,
}

const PRICE: Decision<Decimal, Parcel> = decision! { <Parcel> -> Decimal,
    include "examples/tariff/tariff.xlsx" before "Discounts" with { "Service": service, "Weight (g)": grams by zone }
};

const DISCOUNT: Decision<Decimal, Parcel> = decision! { #[unique] <Parcel> -> Decimal,
    include "examples/tariff/tariff.xlsx" after "Discounts" with {
        "From (a month)": monthly >=, "To": monthly <=, "Discount": ->,
    }
};

const CHARGE: Formula<Decimal, Parcel> = formula!(<Parcel> -> Decimal, round({PRICE} * (1 - {DISCOUNT}), 2));

fn main() -> Result<(), rule_runtime::Error> {
    let parcels = [
        Parcel { service: Service::Standard, zone: Zone::Europe, grams: 120, monthly: 3 },
        Parcel { service: Service::Standard, zone: Zone::Home, grams: 2750, monthly: 80 },
        Parcel { service: Service::Express, zone: Zone::World, grams: 900, monthly: 1200 },
    ];
    for parcel in &parcels {
        let Parcel { service, zone, grams, .. } = parcel;
        let cells = [PRICE.fired(parcel)?, DISCOUNT.fired(parcel)?].concat().join(" and ");
        println!("{grams} g to {zone:?}, {service:?}: €{:.2}, from {cells}", CHARGE.eval(parcel)?);
    }
    println!("\n{}", CHARGE.explain(&parcels[0]));
    Ok(())
}
