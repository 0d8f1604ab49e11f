//! The kind `json`, and how its values are shown and hashed.

use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::hash::{DefaultHasher, Hash, Hasher};

use serde_json::Value as Json;

use super::reading::{Number, as_number};
use crate::fact::kind::{boolean, decimal, float, json, text};
use crate::fact::{Digest, Equivalence, Fact, Kind, SHOWN_CHARACTERS, Value, described_as};
use crate::kinds::keyed::has_keys;
use crate::kinds::single::{joins_itself, single_value};
use crate::kinds::text::{Text, printable};
use crate::ops::beside;

/// A writer that takes `room` characters and then fails, which stops serde_json early in a large value.
struct Truncated<'o> {
    out: &'o mut String,
    room: usize,
}

impl Write for Truncated<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        for character in piece.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            self.out.push(character);
        }
        Ok(())
    }
}

impl<'a> Kind<'a> for json {
    type Data = &'a Json;

    const HAS_CASE: bool = true;

    fn show(data: &&Json, out: &mut String) -> fmt::Result {
        write!(Truncated { out, room: SHOWN_CHARACTERS }, "{data}").or_else(|_| out.write_char('…'))
    }

    fn print(data: &&Json, out: &mut String) {
        match data {
            Json::String(words) => out.push_str(words),
            other => out.push_str(&other.to_string()),
        }
    }

    /// `1` comes before `1.0`, which is all that picking among equal values needs.
    fn rank(left: &&Json, right: &&Json) -> Ordering {
        Self::is_decimal(left).cmp(&Self::is_decimal(right))
    }

    fn digest(data: &&Json, equivalence: Equivalence, hasher: &mut impl Hasher) -> Digest {
        match data {
            Json::Null => Digest::of("null", (), hasher),
            Json::Bool(truth) => boolean::digest(truth, equivalence, hasher),
            Json::String(words) => text::digest(&Text::Borrowed(words), equivalence, hasher),
            Json::Number(_) => match as_number(data).map(|number| (number.exact(), number.float())) {
                Ok((Ok(exact), _)) => decimal::digest(&exact, equivalence, hasher),
                Ok((_, huge)) => float::digest(&huge, equivalence, hasher),
                Err(_) => Digest::Unavailable,
            },
            Json::Array(items) => {
                items.iter().for_each(|item| Self::digest(&item, equivalence, hasher).family().hash(hasher));
                Digest::of("array", items.len(), hasher)
            }
            Json::Object(entries) => {
                // serde_json can keep keys as they were written, so their order must not count.
                let hashes = entries.iter().map(|(key, item)| {
                    let mut entry_hasher = DefaultHasher::new();
                    (key, Self::digest(&item, equivalence, &mut entry_hasher).family()).hash(&mut entry_hasher);
                    entry_hasher.finish()
                });
                Digest::of("object", hashes.fold(0, u64::wrapping_add), hasher)
            }
        }
    }

    fn truth(data: &&Json) -> Option<bool> {
        data.as_bool()
    }

    fn is_integer(data: &&Json) -> bool {
        matches!(as_number(data), Ok(Number::Whole(_)))
    }

    fn is_decimal(data: &&Json) -> bool {
        data.is_number() && !Self::is_integer(data)
    }
}

/// The type that rustc's "no field" error names for a JSON value.
#[allow(non_camel_case_types)]
pub struct json_with_keys_in_brackets;

single_value!([] json);
has_keys!([] json: text, json_with_keys_in_brackets);
joins_itself!([] json);
described_as!(json: Json);
beside!([] json => text);
printable!([] json);

#[diagnostic::do_not_recommend]
impl<'a> Fact<'a> for Json {
    type Kind = json;

    #[inline]
    fn read(&'a self) -> Value<'a, json> {
        if self.is_null() { Value::null() } else { Value::known(self) }
    }
}
