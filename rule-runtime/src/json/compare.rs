//! Comparing and searching JSON values.

use std::cmp::Ordering;

use serde_json::Value as Json;

use super::{as_boolean, as_decimal, as_text, mismatch};
use crate::engine::{Fallible, Fault};
use crate::fact::Kind;
use crate::fact::kind::{boolean, decimal, float, integer, json, text};
use crate::list::{Contains, has_members, holds};
use crate::number::Float;
use crate::ops::{Data, Equal, Order};
use crate::text::Text;

/// Compares as a decimal, or as a float if it is too large for one.
fn order<'a, R: Kind<'a>>(value: &Json, other: &R::Data) -> Fallible<Option<Ordering>>
where
    decimal: Order<'a, R, Data = crate::number::Exact>,
    float: Order<'a, R, Data = Float>,
{
    match (as_decimal(value), value.as_f64()) {
        (Err(Fault::OutOfRange), Some(huge)) => float::order(&Float::double(huge), other),
        (number, _) => decimal::order(&number?, other),
    }
}

macro_rules! equal {
    ($($kind:ty: |$value:ident, $other:ident, $fold:pat_param| $equal:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a> Equal<'a, $kind> for json {
            fn equal($value: &&'a Json, $other: &Data<'a, $kind>, $fold: bool) -> Fallible<bool> {
                $equal
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a> Equal<'a, json> for $kind {
            fn equal(other: &Self::Data, value: &&'a Json, fold: bool) -> Fallible<bool> {
                <json as Equal<$kind>>::equal(value, other, fold)
            }
        }
    )+};
}

macro_rules! numbers {
    ($($kind:ty),+) => {$(
        equal!($kind: |value, other, _| Ok(order::<$kind>(value, other)? == Some(Ordering::Equal)););

        #[diagnostic::do_not_recommend]
        impl<'a> Order<'a, $kind> for json {
            fn order(value: &&'a Json, other: &Data<'a, $kind>) -> Fallible<Option<Ordering>> {
                order::<$kind>(value, other)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a> Order<'a, json> for $kind {
            fn order(other: &Self::Data, value: &&'a Json) -> Fallible<Option<Ordering>> {
                Ok(order::<$kind>(value, other)?.map(Ordering::reverse))
            }
        }
    )+};
}

numbers!(integer, decimal, float);

equal! {
    text: |value, other, fold| <text as Equal<text>>::equal(&as_text(value)?, other, fold);
    boolean: |value, other, _| Ok(as_boolean(value)? == *other);
}

#[diagnostic::do_not_recommend]
impl<'a> Order<'a, json> for json {
    fn order(left: &&'a Json, right: &&'a Json) -> Fallible<Option<Ordering>> {
        match (as_decimal(right), right.as_f64()) {
            (Err(Fault::OutOfRange), Some(huge)) => order::<float>(left, &Float::double(huge)),
            (number, _) => order::<decimal>(left, &number?),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Equal<'a, json> for json {
    fn equal(left: &&'a Json, right: &&'a Json, fold: bool) -> Fallible<bool> {
        match right {
            Json::Number(_) => Ok(<json as Order<json>>::order(left, right)? == Some(Ordering::Equal)),
            Json::String(words) => <json as Equal<text>>::equal(left, &Text::Borrowed(words), fold),
            _ if super::name(left) == super::name(right) => Ok(left == right),
            _ => Err(mismatch(left, super::name(right))),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Contains<'a, text> for json {
    fn contains(whole: &&'a Json, part: &Text<'a>, fold: bool, redacted: &mut bool) -> Fallible<bool> {
        match *whole {
            Json::String(words) => <text as Contains<text>>::contains(&Text::Borrowed(words), part, fold, redacted),
            Json::Object(entries) if !fold => Ok(entries.contains_key(&**part)),
            Json::Object(entries) => Ok(entries
                .keys()
                .any(|key| matches!(<text as Equal<text>>::equal(&Text::Borrowed(key), part, fold), Ok(true)))),
            _ => among::<text>(whole, part, fold, redacted),
        }
    }
}

fn among<'a, R: Kind<'a>>(whole: &'a Json, item: &R::Data, fold: bool, redacted: &mut bool) -> Fallible<bool>
where
    json: Equal<'a, R>,
{
    let items = whole.as_array().ok_or_else(|| mismatch(whole, &"a list"))?;
    holds::<&[Json], R>(&items.as_slice(), item, fold, redacted)
}

macro_rules! items {
    ($($kind:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a> Contains<'a, $kind> for json {
            fn contains(whole: &&'a Json, item: &Data<'a, $kind>, fold: bool, redacted: &mut bool) -> Fallible<bool> {
                among::<$kind>(whole, item, fold, redacted)
            }
        }
    )+};
}

items!(integer, decimal, float, boolean, json);

#[diagnostic::do_not_recommend]
impl<'a> Contains<'a, json> for text {
    fn contains(whole: &Text<'a>, part: &&'a Json, fold: bool, redacted: &mut bool) -> Fallible<bool> {
        <text as Contains<text>>::contains(whole, &as_text(part)?, fold, redacted)
    }
}

has_members!([] json);
