//! Advice for a type that rules cannot read. Only its name is known, so the feature to turn on is a guess.

use super::message::Message;
use crate::typecheck::names::{contains, each, first_name, same};

/// A crate, the names of its types, and the feature that reads them.
const CRATES: &[(&str, &[&str], &str)] = &[
    ("rust_decimal", &["Decimal"], "the `decimal` feature"),
    ("serde_json", &["Value"], "the `json` feature"),
    ("uuid", &["Uuid"], "the `uuid` feature"),
    ("semver", &["Version"], "the `semver` feature"),
    ("url", &["Url"], "the `url` feature"),
    ("indexmap", &["IndexMap", "IndexSet"], "the `indexmap` feature"),
    ("smallvec", &["SmallVec"], "the `smallvec` feature"),
    ("chrono_tz", &["Tz"], "the `tz` feature"),
    (
        "jiff",
        &["Timestamp", "Zoned", "ZonedDateTime", "SignedDuration", "Span", "TimeZone", "Date", "Time", "DateTime"],
        "the `jiff` feature for 0.2, or the `jiff-1` feature for 1.x,",
    ),
    ("time", &["OffsetDateTime", "UtcDateTime", "PrimitiveDateTime", "Date", "Time", "Duration"], "the `time` feature"),
];

/// Whether `type_name` may be one of the `types` of the crate `home`.
const fn may_be_from(type_name: &[u8], home: &str, types: &[&str]) -> bool {
    let (first, mut rest) = first_name(type_name);
    let (mut last, is_path) = (first, matches!(rest, [b':', ..]));
    while let [b':', b':', after @ ..] = rest {
        (last, rest) = first_name(after);
    }
    let mut is_named = false;
    each!(name in types => { is_named |= same(last, name.as_bytes()); });
    is_named
        && (!is_path || contains(first, home.as_bytes()) || same(first, b"civil") && same(home.as_bytes(), b"jiff"))
}

pub const fn unreadable_type(type_name: &[u8], message: &mut Message) {
    message.say("rules cannot read `%`\n", &[type_name]);
    each!((home, types, feature) in CRATES => {
        if may_be_from(type_name, home, types) {
            message.say("for %'s, turn on % in rule-runtime\n", &[home.as_bytes(), feature.as_bytes()]);
        }
    });
    message.push(b"if it is yours, add `#[derive(Facts)]` to it; if not, put `#[rule(with = function)]` on the field");
}

pub const fn unreadable_subject(type_name: &[u8], message: &mut Message) {
    let advice = "add `#[derive(Facts)]` to it, or if it is another crate's, wrap it in a type that does";
    message.say("rules cannot read `%`\n%", &[type_name, advice.as_bytes()]);
}
