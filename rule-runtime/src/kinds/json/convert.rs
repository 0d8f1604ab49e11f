//! A JSON value as a condition, as an alternative to another kind, converted, and as a formula's result.

use serde_json::Value as Json;

use super::reading::{as_boolean, as_decimal, as_integer, as_number, as_text, mismatch};
use crate::engine::Fallible;
use crate::fact::Data;
use crate::fact::kind::{
    boolean, date, decimal, duration, float, instant, integer, json, local_date_time, text, time_of_day,
};
use crate::kinds::number::{Exact, Float};
use crate::ops::{Condition, Convert, Gives, ToNumber, conversion, gives, lends, widening};

#[diagnostic::do_not_recommend]
impl Condition<'_> for json {
    fn holds(value: &Self::Data) -> Fallible<bool> {
        as_boolean(value)
    }
}

fn as_float(value: &Json) -> Fallible<Float> {
    Ok(as_number(value)?.float())
}

conversion!(Is: json => text, |value| as_text(value));
conversion!(Is: json => boolean, |value| as_boolean(value));
conversion!(Is: json => integer, |value| as_integer(value));
widening!([] json => text: |value| as_text(value));
widening!([] json => boolean: |value| as_boolean(value));
widening!([] json => decimal: |value| as_decimal(value));
widening!([] json => float: |value| as_float(value));
widening!(@impl [] json, integer => decimal: |value| as_decimal(value), Ok(Exact::decimal(value, 0)));
widening!(@impl [] integer, json => decimal: |value| Ok(Exact::decimal(value, 0)), as_decimal(value));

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
    integer: |value| value.as_bool().map_or_else(|| Ok(as_decimal(value)?.truncate().0), <boolean as Convert<integer>>::convert);
    decimal: |value| value.as_bool().map_or_else(|| as_decimal(value), <boolean as Convert<decimal>>::convert);
    boolean: |value| as_boolean(value).or_else(|_| Ok(as_float(value)?.value != 0.0));
    instant: |value| <integer as Convert<instant>>::convert(as_integer(value)?);
    duration: |value| <integer as Convert<duration>>::convert(as_integer(value)?);
    date: |value| <integer as Convert<date>>::convert(as_integer(value)?);
    local_date_time: |value| Err(mismatch(value, &"text"));
    time_of_day: |value| Err(mismatch(value, &"text"));
}

#[diagnostic::do_not_recommend]
impl<'a> ToNumber<'a> for json {
    type Out = decimal;

    fn to_number(value: &'a Json) -> Option<Exact> {
        as_text(value).map_or_else(|_| as_decimal(value).ok(), text::to_number)
    }
}

macro_rules! gives_as {
    ($kind:ty, $read:ident: $($type:ty),+) => {
        gives!($([] json => $type, |value| <$kind as Gives<$type>>::give($read(value)?, ());)+);
    };
}

gives_as!(boolean, as_boolean: bool);
gives_as!(text, as_text: String);
gives_as!(decimal, as_decimal: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
gives_as!(float, as_float: f32, f64);
#[cfg(feature = "decimal")]
gives_as!(decimal, as_decimal: rust_decimal::Decimal);

lends!([] json => Json, |value, _| Some(value));
lends!([] json => str, |value, _| Some(value.as_str().ok_or_else(|| mismatch(value, &"text"))?));
crate::ops::passes!([] json => Json);
