//! Nested fields, any of which may be missing.

use rule_runtime::{Facts, Rule, rule};

use crate::portable::{Translations, document};
use crate::{pick, seeded};

#[derive(Facts)]
pub struct Checkout {
    pub customer: Option<Customer>,
}
document!(Checkout: customer);

#[derive(Facts)]
pub struct Customer {
    pub points: Option<u32>,
    pub address: Option<Address>,
}
document!(Customer: points, address);

#[derive(Facts)]
pub struct Address {
    pub country: String,
}
document!(Address: country);

pub const RULE: Rule<Checkout> = rule!(<Checkout> customer.points >= 500 or customer.address.country == "DE");

#[inline]
pub fn by_hand(checkout: &Checkout) -> bool {
    checkout.customer.as_ref().is_some_and(|customer| {
        customer.points.is_some_and(|points| points >= 500)
            || customer.address.as_ref().is_some_and(|address| address.country == "DE")
    })
}

/// Each peer has only the null checks that it needs to give the same answers.
pub fn translations() -> Translations {
    Translations::new(
        r#"{"or": [
            {">=": [{"var": "customer.points"}, 500]},
            {"===": [{"var": "customer.address.country"}, "DE"]}
        ]}"#,
        r#"customer != null && (customer.points != null && customer.points >= 500
            || customer.address != null && customer.address.country == "DE")"#,
        r#"(customer.points ?? 0) >= 500 or customer.address.country == "DE""#,
    )
}

pub fn records() -> Vec<Checkout> {
    seeded(|rng| Checkout {
        customer: (rng.u8(..8) > 0).then(|| Customer {
            points: (rng.u8(..4) > 0).then(|| rng.u32(..900)),
            address: (rng.u8(..4) > 0).then(|| Address { country: pick(rng, &["DE", "DK", "FR"]) }),
        }),
    })
}
