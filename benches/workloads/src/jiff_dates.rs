//! The rule of the `dates` workload, over jiff's dates.

use jiff::SignedDuration;
use jiff::civil::{Date, date};
use rule_runtime::{Facts, Rule, rule};

use crate::seeded;

const LAUNCH: Date = date(2026, 1, 1);

#[derive(Facts)]
pub struct Shipment {
    pub placed: Date,
    pub delivered: Date,
}

pub const RULE: Rule<Shipment> = rule!(<Shipment> placed >= 2026-01-01 and delivered <= placed + 14 days);

/// jiff adds a `SignedDuration` faster than a `Span`.
#[inline]
fn days(count: i64) -> SignedDuration {
    SignedDuration::from_hours(24 * count)
}

#[inline]
pub fn by_hand(shipment: &Shipment) -> bool {
    shipment.placed >= LAUNCH && shipment.delivered <= shipment.placed.saturating_add(days(14))
}

pub fn records() -> Vec<Shipment> {
    seeded(|rng| {
        let placed = LAUNCH + days(rng.i64(-120..480));
        Shipment { placed, delivered: placed + days(rng.i64(0..24)) }
    })
}
