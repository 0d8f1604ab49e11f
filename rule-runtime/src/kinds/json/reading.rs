//! A JSON value as the kind that an operator needs.

use std::cmp::Ordering;

use serde_json::Value as Json;

use crate::engine::{Fallible, Fault};
use crate::fact::Kind;
use crate::fact::kind::{decimal, float, integer};
use crate::kinds::number::{Exact, Float, with_text};
use crate::kinds::text::Text;
use crate::ops::Order;

pub(super) fn name(value: &Json) -> &'static &'static str {
    match value {
        Json::Null => &"null",
        Json::Bool(_) => &"boolean",
        Json::Number(_) => &"number",
        Json::String(_) => &"string",
        Json::Array(_) => &"array",
        Json::Object(_) => &"object",
    }
}

pub(super) fn mismatch(value: &Json, wanted: &'static &'static str) -> Fault {
    Fault::JsonKind(name(value), wanted)
}

pub(super) fn as_boolean(value: &Json) -> Fallible<bool> {
    value.as_bool().ok_or_else(|| mismatch(value, &"a boolean"))
}

pub(super) fn as_text(value: &Json) -> Fallible<Text<'_>> {
    value.as_str().map(Text::Borrowed).ok_or_else(|| mismatch(value, &"text"))
}

pub(super) fn as_list(value: &Json) -> Fallible<&[Json]> {
    value.as_array().map(Vec::as_slice).ok_or_else(|| mismatch(value, &"a list"))
}

pub(super) fn as_integer(value: &Json) -> Fallible<i128> {
    match as_number(value) {
        Ok(Number::Whole(whole)) => Ok(whole),
        _ => Err(mismatch(value, &"an integer")),
    }
}

pub(super) fn as_decimal(value: &Json) -> Fallible<Exact> {
    as_number(value)?.exact()
}

pub(super) fn as_number(value: &Json) -> Fallible<Number> {
    value.as_number().map(Number::of).ok_or_else(|| mismatch(value, &"a number"))
}

/// A JSON number, with the digits that serde_json would write. Under `arbitrary_precision` that is all that it read.
#[derive(Clone, Copy)]
pub(crate) enum Number {
    Whole(i128),
    Decimal(Exact),
    /// Too large for a decimal.
    Huge(f64),
}

impl Number {
    pub fn of(number: &serde_json::Number) -> Self {
        if let Some(whole) = number.as_i64().map(i128::from).or_else(|| number.as_u64().map(i128::from)) {
            return Self::Whole(whole);
        }
        with_text(format_args!("{number}"), |text| Some(Self::parse(text)))
            .unwrap_or_else(|| Self::parse(&number.to_string()))
    }

    fn parse(text: &str) -> Self {
        let fraction = || Exact::parse(text).map(|exact| Self::Decimal(exact.trimmed()));
        let huge = || Self::Huge(text.parse().unwrap_or(f64::NAN));
        text.parse().ok().map(Self::Whole).or_else(fraction).unwrap_or_else(huge)
    }

    pub fn exact(self) -> Fallible<Exact> {
        match self {
            Self::Whole(whole) => Ok(Exact::decimal(whole, 0)),
            Self::Decimal(exact) => Ok(exact),
            Self::Huge(_) => Err(Fault::OutOfRange),
        }
    }

    pub fn float(self) -> Float {
        match self {
            Self::Whole(whole) => Float::from_integer(whole),
            Self::Decimal(exact) => Float::double(exact.to_f64()),
            Self::Huge(huge) => Float::double(huge),
        }
    }

    /// Compares as an integer, a decimal or a float, according to the variant.
    pub fn order<'a, R: Kind<'a>>(self, other: &R::Data) -> Fallible<Option<Ordering>>
    where
        integer: Order<'a, R, Data = i128>,
        decimal: Order<'a, R, Data = Exact>,
        float: Order<'a, R, Data = Float>,
    {
        match self {
            Self::Whole(whole) => integer::order(&whole, other),
            Self::Decimal(exact) => decimal::order(&exact, other),
            Self::Huge(huge) => float::order(&Float::double(huge), other),
        }
    }
}
