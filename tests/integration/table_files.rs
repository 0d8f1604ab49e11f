//! One table, in every sort of file.

use rule_runtime::{Facts, checks, decision};
use rust_decimal::Decimal;

use crate::support::decimal;

#[derive(Facts)]
struct Parcel {
    zone: &'static str,
    grams: f64,
    postcode: &'static str,
}

struct Rate {
    price: Decimal,
    carrier: &'static str,
}

#[test]
fn every_file_gives_the_same_decision() {
    let cases = [
        (Parcel { zone: "EU", grams: 0.5, postcode: "" }, "small", "4.5", "post"),
        (Parcel { zone: "UK", grams: 0.6, postcode: "IM1" }, "isle", "12", "Ferry, Ltd"),
        (Parcel { zone: "UK", grams: 3.0, postcode: "N1" }, "other", "4.5", "Bjørn’s van"),
    ];
    for table in [
        decision!(<Parcel> -> Rate, include "tests/integration/rules/tables/postage.csv"),
        decision!(#[empty = any] <Parcel> -> Rate, include "tests/integration/rules/tables/postage-semicolons.csv"),
        decision!(#[empty = any] <Parcel> -> Rate, include "tests/integration/rules/tables/postage-utf16.tsv"),
        decision!(<Parcel> -> Rate, include "tests/integration/rules/tables/postage.md"),
        decision!(<Parcel> -> Rate, include "tests/integration/rules/tables/postage.rule"),
        decision!(<Parcel> -> Rate, include "tests/integration/rules/tables/postage-rows.rule"),
    ] {
        for (parcel, row, price, carrier) in &cases {
            let rate = table.eval(parcel).unwrap();
            assert_eq!(
                (table.fired(parcel).unwrap()[0], rate.price, rate.carrier),
                (*row, decimal(price), *carrier),
                "{table}"
            );
        }
    }
}

#[test]
fn checks_can_be_in_a_file() {
    let checks = checks!(<Parcel> include "tests/integration/rules/tables/parcel-checks.rule");
    assert_eq!(checks.check(&Parcel { zone: "", grams: 2.5, postcode: "" }).to_string(), "light: 2.5 is too heavy");
}
