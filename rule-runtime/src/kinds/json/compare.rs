//! Comparing JSON values.

use std::cmp::Ordering;

use rule_core::grid::BOOLEAN;
use rule_core::language::KindId;
use serde_json::Value as Json;

use super::reading::{Number, as_boolean, as_decimal, as_number, as_text, mismatch, name};
use crate::engine::Fallible;
use crate::fact::kind::{boolean, decimal, float, integer, json, text};
use crate::fact::{Data, MustSearch};
use crate::kinds::tabled::against_number;
use crate::kinds::text::Text;
use crate::lookup::{Literals, Positions};
use crate::ops::{AsParsed, AsWord, Equal, Order, Tabled, mirrored};

/// Implements `==` both ways. `$read` converts a JSON value to the kind `$like`, to look it up in a set of `$kind`.
macro_rules! equal {
    ($($kind:ty, $read:ident as $like:ty: |$value:ident, $other:ident, $fold:pat_param| $equal:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a> Equal<'a, $kind> for json {
            const AS_FLOATS: bool = <$kind as Equal<$kind>>::AS_FLOATS;

            fn equal($value: &&'a Json, $other: &Data<'a, $kind>, $fold: bool) -> Fallible<bool> {
                $equal
            }

            mirrored!(json, $kind);
        }

        #[diagnostic::do_not_recommend]
        impl<'a> Equal<'a, json> for $kind {
            const AS_FLOATS: bool = <$kind as Equal<$kind>>::AS_FLOATS;

            fn equal(other: &Self::Data, value: &&'a Json, fold: bool) -> Fallible<bool> {
                <json as Equal<$kind>>::equal(value, other, fold)
            }

            fn counterpart<T>(
                value: &&'a Json,
                look_up: impl FnOnce(Option<&Self::Data>) -> Result<T, MustSearch>,
            ) -> Result<T, MustSearch> {
                <$kind as Equal<$like>>::counterpart(&$read(value).map_err(|_| MustSearch)?, look_up)
            }
        }
    )+};
}

macro_rules! numbers {
    ($($kind:ty),+) => {$(
        equal!($kind, as_decimal as decimal: |value, other, _| {
            Ok(<json as Order<$kind>>::order(value, other)? == Some(Ordering::Equal))
        };);

        #[diagnostic::do_not_recommend]
        impl<'a> Order<'a, $kind> for json {
            fn order(value: &&'a Json, other: &Data<'a, $kind>) -> Fallible<Option<Ordering>> {
                as_number(value)?.order::<$kind>(other)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a> Order<'a, json> for $kind {
            fn order(other: &Self::Data, value: &&'a Json) -> Fallible<Option<Ordering>> {
                Ok(<json as Order<$kind>>::order(value, other)?.map(Ordering::reverse))
            }
        }
    )+};
}

numbers!(integer, decimal, float);

equal! {
    text, as_text as text: |value, other, fold| <text as Equal<text>>::equal(&as_text(value)?, other, fold);
    boolean, as_boolean as boolean: |value, other, _| Ok(as_boolean(value)? == *other);
}

#[diagnostic::do_not_recommend]
impl<'a> Order<'a, json> for json {
    fn order(left: &&'a Json, right: &&'a Json) -> Fallible<Option<Ordering>> {
        match as_number(right)? {
            huge @ Number::Huge(_) => as_number(left)?.order::<float>(&huge.float()),
            number => as_number(left)?.order::<decimal>(&number.exact()?),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Equal<'a, json> for json {
    fn equal(left: &&'a Json, right: &&'a Json, fold: bool) -> Fallible<bool> {
        // Inside an array or an object, values of different kinds are merely unequal.
        let alike = |left, right| {
            name(left) == name(right) && matches!(<json as Equal<json>>::equal(&left, &right, fold), Ok(true))
        };
        match (*left, *right) {
            (_, Json::Number(_)) => Ok(<json as Order<json>>::order(left, right)? == Some(Ordering::Equal)),
            (_, Json::String(words)) => <json as Equal<text>>::equal(left, &Text::Borrowed(words), fold),
            (Json::Array(left), Json::Array(right)) => {
                Ok(left.len() == right.len() && left.iter().zip(right).all(|(left, right)| alike(left, right)))
            }
            (Json::Object(left), Json::Object(right)) => Ok(left.len() == right.len()
                && left.iter().all(|(key, left)| right.get(key).is_some_and(|right| alike(left, right)))),
            _ if name(left) == name(right) => Ok(left == right),
            _ => Err(mismatch(left, name(right))),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Tabled<'a> for json {
    type Unquoted = AsParsed;
    type Spelt = AsWord;
    type Coarse = AsWord;

    fn locate(value: &&'a Json, literals: &Literals) -> Fallible<Positions> {
        match literals.kind {
            KindId::Decimal => literals.by_order(|key| against_number::<Self>(value, key)),
            KindId::Boolean => boolean::locate(&as_boolean(value)?, literals),
            // Whatever the value is, some literal of this column is of another kind.
            KindId::Text if !literals.keys.is_empty() => {
                Err(mismatch(value, if value.is_string() { &"a number or a boolean" } else { &"text" }))
            }
            _ => text::locate(&as_text(value)?, literals),
        }
    }

    fn locate_in_part(value: &&'a Json, literals: &Literals) -> [Positions; 2] {
        match (literals.kind, value) {
            (KindId::Text, Json::String(words)) => literals.by_text_among_words(words),
            (KindId::Text, _) => literals.by_partial_order(|key| match key.detail {
                BOOLEAN => Ok(Some(i128::from(as_boolean(value)?).cmp(&key.value))),
                _ => against_number::<Self>(value, key),
            }),
            _ => [Positions::NOWHERE; 2],
        }
    }
}
