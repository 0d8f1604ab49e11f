//! A program that `use-from-outside` builds outside the checkout.

use rule_runtime::{Dialect, Facts, Filter, Formula, Rule, filter, formula, include_rule};

#[derive(Facts)]
struct Parcel {
    grams: u32,
}

const HEAVY: Rule<Parcel> = include_rule!("heavy.rule");
const POSTAGE: Formula<u32, Parcel> = formula!(<Parcel> -> u32, 80 + 25 * ceil(grams / 500));
const LIGHT: Filter<Parcel> = filter!(<Parcel> grams < 20);

fn main() {
    let parcel = Parcel { grams: 1600 };
    let sql = LIGHT.sql(Dialect::Postgres).unwrap();
    println!("{:?} {:?} {sql}", HEAVY.eval(&parcel), POSTAGE.eval(&parcel));
}
