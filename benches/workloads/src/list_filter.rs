//! Counting the items of a list that pass a test.

use rule_runtime::{Facts, Rule, rule};

use crate::portable::{Translations, document};
use crate::seeded;

#[derive(Facts)]
pub struct Basket {
    pub items: Vec<Item>,
}
document!(Basket: items);

#[derive(Facts)]
pub struct Item {
    pub price: i64,
    pub quantity: u32,
}
document!(Item: price, quantity);

pub const RULE: Rule<Basket> = rule!(<Basket> count(items where (quantity > 1 and price >= 1000)) >= 2);

#[inline]
pub fn by_hand(basket: &Basket) -> bool {
    basket.items.iter().filter(|item| item.quantity > 1 && item.price >= 1000).count() >= 2
}

pub fn translations() -> Translations {
    Translations::new(
        r#"{">=": [
            {"length": {"filter": [
                {"var": "items"},
                {"and": [{">": [{"var": "quantity"}, 1]}, {">=": [{"var": "price"}, 1000]}]}
            ]}},
            2
        ]}"#,
        "size(items.filter(item, item.quantity > 1 && item.price >= 1000)) >= 2",
        "count(items, #.quantity > 1 and #.price >= 1000) >= 2",
    )
}

pub fn records() -> Vec<Basket> {
    seeded(|rng| Basket {
        items: (0..rng.usize(..=8)).map(|_| Item { price: rng.i64(100..2_200), quantity: rng.u32(1..5) }).collect(),
    })
}
