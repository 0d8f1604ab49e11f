//! A date against a literal, and against another date plus a duration.

use chrono::{Days, NaiveDate};
use rule_runtime::{Facts, Rule, rule};

use crate::portable::{Translations, document};
use crate::seeded;

const LAUNCH: NaiveDate = NaiveDate::from_ymd_opt(2026, 1, 1).unwrap();

#[derive(Facts)]
pub struct Shipment {
    pub placed: NaiveDate,
    pub delivered: NaiveDate,
}
document!(Shipment: placed, delivered);

pub const RULE: Rule<Shipment> = rule!(<Shipment> placed >= 2026-01-01 and delivered <= placed + 14 days);

#[inline]
pub fn by_hand(shipment: &Shipment) -> Option<bool> {
    Some(shipment.placed >= LAUNCH && shipment.delivered <= shipment.placed.checked_add_days(Days::new(14))?)
}

/// No peer has plain dates, so they compare instants at midnight UTC.
pub fn translations() -> Translations {
    Translations::new(
        r#"{"and": [
            {">=": [{"var": "placed"}, {"datetime": "2026-01-01T00:00:00Z"}]},
            {"<=": [{"date_diff": [{"var": "delivered"}, {"var": "placed"}, "days"]}, 14]}
        ]}"#,
        r#"placed >= timestamp("2026-01-01T00:00:00Z") && delivered <= placed + duration("336h")"#,
        r#"placed >= d("2026-01-01T00:00:00Z") and delivered <= placed.add(14, "d")"#,
    )
}

pub fn records() -> Vec<Shipment> {
    seeded(|rng| {
        let placed = LAUNCH - Days::new(120) + Days::new(rng.u64(..600));
        Shipment { placed, delivered: placed + Days::new(rng.u64(..24)) }
    })
}
