//! Tests of what an enum's variants hold.

use rule_runtime::{Facts, Rule, rule};

use crate::{pick, seeded};

#[derive(Facts)]
pub struct Payment {
    pub method: Method,
    pub cents: u32,
}

#[derive(Facts)]
pub enum Method {
    Cash,
    Card { country: String, attempts: u8 },
    Voucher(u32),
}

pub const RULE: Rule<Payment> =
    rule!(<Payment> method.card.country == "US" and method.card.attempts < 3 or method.voucher >= cents);

#[inline]
pub fn by_hand(payment: &Payment) -> bool {
    match &payment.method {
        Method::Card { country, attempts } => country == "US" && *attempts < 3,
        Method::Voucher(cents) => *cents >= payment.cents,
        Method::Cash => false,
    }
}

pub fn records() -> Vec<Payment> {
    seeded(|rng| Payment {
        method: match rng.u8(..4) {
            0 => Method::Cash,
            1 => Method::Voucher(rng.u32(..5_000)),
            _ => Method::Card { country: pick(rng, &["US", "FR"]), attempts: rng.u8(..4) },
        },
        cents: rng.u32(..5_000),
    })
}
