//! `serde_json::Value` fields, whose kind is checked when they are used.

mod compare;
mod numbers;

use std::fmt;

use serde_json::Value as Json;

use crate::engine::{Fallible, Fault};
use crate::fact::kind::{boolean, date, decimal, duration, instant, integer, json, local_date_time, text, time_of_day};
use crate::fact::{Fact, Kind, Value};
use crate::list::{Items, Source};
use crate::number::Exact;
use crate::ops::{Condition, Convert, Data, Gives, Index, Length, conversion, widening};
use crate::text::{Printable, Text};

/// A trace shows this many characters of a JSON value.
const SHOWN_CHARACTERS: usize = 200;

impl<'a> Kind<'a> for json {
    type Data = &'a Json;

    fn show(data: &&Json, out: &mut String) -> fmt::Result {
        let whole = data.to_string();
        out.extend(whole.chars().take(SHOWN_CHARACTERS));
        out.extend(whole.chars().nth(SHOWN_CHARACTERS).map(|_| '…'));
        Ok(())
    }

    fn truth(data: &&Json) -> Option<bool> {
        data.as_bool()
    }

    fn is_integer(data: &&Json) -> bool {
        data.is_i64() || data.is_u64()
    }

    fn is_decimal(data: &&Json) -> bool {
        data.is_f64()
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Fact<'a> for Json {
    type Kind = json;

    #[inline]
    fn read(&'a self) -> Value<'a, json> {
        if self.is_null() { Value::null() } else { Value::known(self) }
    }
}

impl Printable<'_> for json {
    fn print(data: &Self::Data, out: &mut String) {
        match data {
            Json::String(words) => out.push_str(words),
            other => out.push_str(&other.to_string()),
        }
    }
}

fn name(value: &Json) -> &'static &'static str {
    match value {
        Json::Null => &"null",
        Json::Bool(_) => &"boolean",
        Json::Number(_) => &"number",
        Json::String(_) => &"string",
        Json::Array(_) => &"array",
        Json::Object(_) => &"object",
    }
}

fn mismatch(value: &Json, wanted: &'static &'static str) -> Fault {
    Fault::JsonKind(name(value), wanted)
}

fn as_boolean(value: &Json) -> Fallible<bool> {
    value.as_bool().ok_or_else(|| mismatch(value, &"a boolean"))
}

fn as_text(value: &Json) -> Fallible<Text<'_>> {
    value.as_str().map(Text::Borrowed).ok_or_else(|| mismatch(value, &"text"))
}

fn as_integer(value: &Json) -> Fallible<i128> {
    value.as_i64().map(i128::from).or(value.as_u64().map(i128::from)).ok_or_else(|| mismatch(value, &"an integer"))
}

/// A JSON number is the decimal it is written as.
fn as_decimal(value: &Json) -> Fallible<Exact> {
    match (as_integer(value), value.as_f64()) {
        (Ok(whole), _) => Ok(Exact::decimal(whole, 0)),
        (_, Some(number)) => Exact::from_float(number).ok_or(Fault::OutOfRange),
        _ => Err(mismatch(value, &"a number")),
    }
}

#[diagnostic::do_not_recommend]
impl Condition<'_> for json {
    fn holds(value: &Self::Data) -> Fallible<bool> {
        as_boolean(value)
    }
}

conversion!(Is: json => text, |value| as_text(value));
conversion!(Is: json => integer, |value| as_integer(value));
widening!(json => text: |value| as_text(value));
widening!(json => boolean: |value| as_boolean(value));

/// Converts a string as text, and anything else with `$otherwise`.
macro_rules! conversions {
    ($($to:ty: |$value:ident| $otherwise:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a> Convert<'a, $to> for json {
            type Out = <text as Convert<'a, $to>>::Out;

            fn convert($value: &'a Json) -> Fallible<Data<'a, Self::Out>> {
                as_text($value).map_or_else(|_| $otherwise, <text as Convert<$to>>::convert)
            }
        }
    )+};
}

conversions! {
    integer: |value| Ok(as_decimal(value)?.truncate().0);
    decimal: |value| as_decimal(value);
    instant: |value| <integer as Convert<instant>>::convert(as_integer(value)?);
    duration: |value| <integer as Convert<duration>>::convert(as_integer(value)?);
    date: |value| Err(mismatch(value, &"text"));
    local_date_time: |value| Err(mismatch(value, &"text"));
    time_of_day: |value| Err(mismatch(value, &"text"));
}

macro_rules! gives {
    ($kind:ty, $read:ident: $($type:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a> Gives<'a, $type> for json {
            fn give(value: &'a Json) -> Fallible<$type> {
                <$kind as Gives<$type>>::give($read(value)?)
            }
        }
    )+};
}

gives!(boolean, as_boolean: bool);
gives!(text, as_text: String);
gives!(decimal, as_decimal: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64);
#[cfg(feature = "decimal")]
gives!(decimal, as_decimal: rust_decimal::Decimal);

#[diagnostic::do_not_recommend]
impl<'a> Index<'a, text> for json {
    type Out = json;

    fn index(value: &&'a Json, key: &Text<'a>) -> Fallible<Value<'a, json>> {
        Ok(value.get(&**key).map_or_else(Value::null, Json::read))
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Index<'a, integer> for json {
    type Out = json;

    fn index(value: &&'a Json, place: &i128) -> Fallible<Value<'a, json>> {
        Ok(usize::try_from(*place).ok().and_then(|place| value.get(place)).map_or_else(Value::null, Json::read))
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Index<'a, json> for json {
    type Out = json;

    fn index(value: &&'a Json, key: &&'a Json) -> Fallible<Value<'a, json>> {
        match key {
            Json::String(name) => Ok(value.get(name).map_or_else(Value::null, Json::read)),
            _ => <json as Index<integer>>::index(value, &as_integer(key)?),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Items<'a> for json {
    type Source = &'a [Json];

    fn items(value: &'a Json) -> Fallible<&'a [Json]> {
        value.as_array().map(Vec::as_slice).ok_or_else(|| mismatch(value, &"a list"))
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Length<'a> for json {
    fn length(value: &&'a Json, redacted: &mut bool) -> Fallible<usize> {
        match value {
            Json::String(words) => Ok(words.chars().count()),
            Json::Object(entries) => Ok(entries.len()),
            _ => Ok(Self::items(value)?.count(redacted)),
        }
    }
}
