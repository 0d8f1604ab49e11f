use rule_runtime::{Facts, Formula, Rule, formula, include_rule};

#[derive(Facts)]
struct Parcel {
    grams: u32,
}

const HEAVY: Rule<Parcel> = include_rule!("heavy.rule");
const POSTAGE: Formula<u32, Parcel> = formula!(<Parcel> -> u32, 80 + 25 * ceil(grams / 500));

fn main() {
    let parcel = Parcel { grams: 1600 };
    println!("{:?} {:?}", HEAVY.eval(&parcel), POSTAGE.eval(&parcel));
}
