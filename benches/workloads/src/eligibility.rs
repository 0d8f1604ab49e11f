//! Eligibility: a number, two text fields and a flag.

use rule_runtime::{Facts, Rule, rule};

use crate::portable::{Translations, document};
use crate::{pick, seeded};

#[derive(Facts)]
pub struct Applicant {
    pub age: u8,
    pub country: String,
    pub plan: String,
    pub suspended: bool,
}
document!(Applicant: age, country, plan, suspended);

pub const RULE: Rule<Applicant> = rule!(<Applicant>
    age >= 18 and country in ["US", "CA", "GB"] and plan == "premium" and not suspended
);

#[inline]
pub fn by_hand(applicant: &Applicant) -> bool {
    applicant.age >= 18
        && matches!(applicant.country.as_str(), "US" | "CA" | "GB")
        && applicant.plan == "premium"
        && !applicant.suspended
}

pub fn translations() -> Translations {
    Translations::new(
        r#"{"and": [
            {">=": [{"var": "age"}, 18]},
            {"in": [{"var": "country"}, ["US", "CA", "GB"]]},
            {"===": [{"var": "plan"}, "premium"]},
            {"!": {"var": "suspended"}}
        ]}"#,
        r#"age >= 18 && country in ["US", "CA", "GB"] && plan == "premium" && !suspended"#,
        r#"age >= 18 and country in ["US", "CA", "GB"] and plan == "premium" and not suspended"#,
    )
}

pub fn records() -> Vec<Applicant> {
    seeded(|rng| Applicant {
        age: rng.u8(10..80),
        country: pick(rng, &["US", "US", "US", "CA", "GB", "DE", "FR"]),
        plan: pick(rng, &["premium", "premium", "premium", "starter", "free"]),
        suspended: rng.u8(..10) == 0,
    })
}
