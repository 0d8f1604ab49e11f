//! Integer arithmetic.

use rule_runtime::{Facts, Rule, rule};

use crate::portable::{Translations, document};
use crate::seeded;

#[derive(Facts)]
pub struct Order {
    pub subtotal: i64,
    pub tax: i64,
    pub discount: i64,
}
document!(Order: subtotal, tax, discount);

pub const RULE: Rule<Order> = rule!(<Order> subtotal + tax * 2 - discount > 10000);

#[inline]
pub fn by_hand(order: &Order) -> bool {
    i128::from(order.subtotal) + i128::from(order.tax) * 2 - i128::from(order.discount) > 10_000
}

pub fn translations() -> Translations {
    let infix = "subtotal + tax * 2 - discount > 10000";
    let json_logic = r#"{">": [
        {"-": [{"+": [{"var": "subtotal"}, {"*": [{"var": "tax"}, 2]}]}, {"var": "discount"}]},
        10000
    ]}"#;
    Translations::new(json_logic, infix, infix)
}

pub fn records() -> Vec<Order> {
    seeded(|rng| Order { subtotal: rng.i64(0..18_000), tax: rng.i64(0..2_000), discount: rng.i64(0..2_000) })
}
