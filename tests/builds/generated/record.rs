//! The subject of generated rules. The scratch crates compile this file too, and so hold the same
//! records as the tests.

use rule_runtime::{Facts, chrono::NaiveDate};
use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::random::Random;

/// Texts that an index could confuse: empty, prefixes of each other, alike but for case or for one
/// byte, and either side of a machine word's length.
pub const WORDS: [&str; 16] = [
    "",
    "a",
    "A",
    "a\0",
    "ab",
    "ba",
    "é",
    "É",
    "{x}\"\\",
    "0042-1",
    "0042-10",
    "12345678",
    "123456789",
    "a-long-code-0001-x",
    "a-long-code-0002-x",
    "A-LONG-CODE-0001-X",
];

/// Integers that are alike once cut to 8 or 32 bits.
pub const INTEGERS: [i64; 12] = [0, 1, 2, 3, 7, -1, -7, 255, 256, 257, 1 << 32, i64::MIN];

#[derive(Clone, Copy, Debug, Facts)]
pub enum Stage {
    Draft,
    InReview,
    Live,
    Retired,
}

#[derive(Debug, Facts)]
pub struct Item {
    pub qty: u8,
    pub weight: Option<f64>,
}

#[derive(Debug, Facts)]
pub struct Record {
    pub code: String,
    pub region: Option<&'static str>,
    pub small: u8,
    pub signed: Option<i64>,
    pub divisor: u8,
    pub price: Decimal,
    pub ratio: f64,
    pub flag: Option<bool>,
    pub stage: Option<Stage>,
    pub start_day: Option<NaiveDate>,
    pub main_item: Option<Item>,
    pub items: Vec<Item>,
    pub extra: Value,
}

pub fn records() -> Vec<Record> {
    let random = Random::seeded(1);
    (0..200).map(|_| record(&random)).collect()
}

fn record(random: &Random) -> Record {
    let item = |_| Item { qty: random.pick(&[0, 1, 2, 7]), weight: random.maybe(random.pick(&[0.5, 2.0])) };
    let word = || random.pick(&WORDS);
    let integer = || random.pick(&INTEGERS);
    let day = NaiveDate::from_yo_opt(2028, 28 + random.below(35) as u32).unwrap();
    let number = random.pick(&[json!(integer()), json!(integer()), json!(2.0), json!(2.5), json!(null), json!("2")]);
    let text = random.pick(&[json!(word()), json!(word()), json!(word()), json!(null), json!(1)]);
    Record {
        code: word().into(),
        region: random.maybe(word()),
        small: integer() as u8,
        signed: random.maybe(integer()),
        divisor: random.pick(&[0, 1, 2, 3, 4]),
        price: Decimal::new(random.pick(&[0, 100, 150, 200, -725]), 2),
        ratio: random.pick(&[-0.0, 0.1, 1.0, 2.5, 7.0, f64::NAN]),
        flag: random.maybe(random.pick(&[false, true])),
        stage: random.maybe(random.pick(&[Stage::Draft, Stage::InReview, Stage::Live, Stage::Retired])),
        start_day: random.maybe(day),
        main_item: random.maybe(item(0)),
        items: (0..random.below(4)).map(item).collect(),
        extra: json!({ "number": number, "text": text }),
    }
}
