//! Arithmetic on `Decimal` amounts.

use rule_runtime::{Facts, Rule, rule};
use rust_decimal::Decimal;

use crate::portable::{Translations, document};
use crate::seeded;

#[derive(Facts)]
pub struct Line {
    pub price: Decimal,
    pub quantity: u32,
    pub discount: Decimal,
}
document!(Line: price, quantity, discount);

pub const RULE: Rule<Line> = rule!(<Line> price * quantity - discount >= 249.99);

#[inline]
pub fn by_hand(line: &Line) -> Option<bool> {
    const THRESHOLD: Decimal = Decimal::from_parts(24_999, 0, 0, false, 2);
    let gross = line.price.checked_mul(line.quantity.into())?;
    Some(gross.checked_sub(line.discount)? >= THRESHOLD)
}

/// Only zen-expression has decimals. The others work in whole cents, which is exact and cheaper.
pub fn translations() -> Translations {
    Translations::new(
        r#"{">=": [
            {"-": [{"*": [{"var": "price"}, {"var": "quantity"}]}, {"var": "discount"}]},
            24999
        ]}"#,
        "price * quantity - discount >= 24999",
        "price * quantity - discount >= 249.99",
    )
}

pub fn records() -> Vec<Line> {
    seeded(|rng| Line {
        price: Decimal::new(rng.i64(99..12_000), 2),
        quantity: rng.u32(1..10),
        discount: Decimal::new(rng.i64(0..2_500), 2),
    })
}
