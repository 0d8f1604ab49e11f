//! Membership in 500 strings, and the ways to write that by hand.

use generate::membership::{members, random_code};
use generate::quoted;
use rule_runtime::{Facts, Rule, rule};

use crate::portable::{Translations, document};
use crate::{pick, seeded};

#[derive(Facts)]
pub struct Parcel {
    pub postcode: String,
}
document!(Parcel: postcode);

include!(concat!(env!("OUT_DIR"), "/membership.rs"));

#[inline]
pub fn by_hand(parcel: &Parcel) -> bool {
    matches!(parcel.postcode.as_bytes(), byte_patterns!())
}

#[inline]
pub fn by_matching_text(parcel: &Parcel) -> bool {
    matches!(parcel.postcode.as_str(), text_patterns!())
}

#[inline]
pub fn by_contains(parcel: &Parcel) -> bool {
    SORTED.contains(&parcel.postcode.as_str())
}

#[inline]
pub fn by_binary_search(parcel: &Parcel) -> bool {
    SORTED.binary_search(&parcel.postcode.as_str()).is_ok()
}

#[inline]
pub fn by_perfect_hash(parcel: &Parcel) -> bool {
    PERFECT_HASH.contains(parcel.postcode.as_str())
}

pub fn translations() -> Translations {
    let list = quoted(&members(), ", ");
    let infix = format!("postcode in [{list}]");
    Translations::new(&format!(r#"{{"in": [{{"var": "postcode"}}, [{list}]]}}"#), &infix, &infix)
}

pub fn records() -> Vec<Parcel> {
    let members = members();
    seeded(|rng| Parcel { postcode: if rng.bool() { pick(rng, &members) } else { random_code(rng) } })
}
