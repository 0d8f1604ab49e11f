//! Arithmetic on JSON values, which counts them as decimals.

use serde_json::Value as Json;

use super::{as_decimal, name};
use crate::engine::{Fallible, Fault, Side};
use crate::fact::kind::{decimal, float, integer, json};
use crate::list::Addable;
use crate::number::{Exact, Float, Numeric, Rounding, Signed};
use crate::ops::{
    Data, Divide, Minus, Plus, Power, Remainder, StrictTimes, Sum, Times, ToNumber, WholePower, widening,
};

fn operand(value: &Json, side: Side) -> Fallible<Exact> {
    if value.is_number() { as_decimal(value) } else { Err(Fault::NotNumeric(side, name(value))) }
}

/// Implements an operator by turning its JSON operands into decimals.
macro_rules! operator {
    ($trait:ident $(($flag:ident))? as $like:ident: $left:ty as $l:ty, $right:ty as $r:ty, $first:expr, $second:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'a> $trait<'a, $right> for $left {
            type Out = <$l as $like<'a, $r>>::Out;

            fn apply(left: Self::Data, right: Data<'a, $right> $(, $flag: bool)?) -> Fallible<Data<'a, Self::Out>> {
                <$l as $like<$r>>::apply($first(left, Side::Left)?, $second(right, Side::Right)? $(, $flag)?)
            }
        }
    };
}

fn typed<T>(number: T, _: Side) -> Fallible<T> {
    Ok(number)
}

macro_rules! operators {
    ($($trait:ident $(($flag:ident))? as $like:ident),+) => {$(
        operator!($trait $(($flag))? as $like: json as decimal, json as decimal, operand, operand);
        operator!($trait $(($flag))? as $like: json as decimal, integer as integer, operand, typed);
        operator!($trait $(($flag))? as $like: json as decimal, decimal as decimal, operand, typed);
        operator!($trait $(($flag))? as $like: json as decimal, float as float, operand, typed);
        operator!($trait $(($flag))? as $like: integer as integer, json as decimal, typed, operand);
        operator!($trait $(($flag))? as $like: decimal as decimal, json as decimal, typed, operand);
        operator!($trait $(($flag))? as $like: float as float, json as decimal, typed, operand);
    )+};
}

operators!(Plus as Plus, Sum as Sum, Minus as Minus, Times as Times, StrictTimes as Times);
operators!(Divide(forgiving) as Divide, Remainder(forgiving) as Remainder);

fn exponent(value: &Json, side: Side) -> Fallible<i128> {
    operand(value, side).and_then(|_| super::as_integer(value))
}

macro_rules! powers {
    ($($trait:ident),+) => {$(
        operator!($trait as Power: json as decimal, integer as integer, operand, typed);
        operator!($trait as Power: json as decimal, float as float, operand, typed);
        operator!($trait as Power: json as decimal, json as integer, operand, exponent);
        operator!($trait as $trait: integer as integer, json as integer, typed, exponent);
        operator!($trait as Power: decimal as decimal, json as integer, typed, exponent);
        operator!($trait as Power: float as float, json as decimal, typed, operand);
    )+};
}

powers!(Power, WholePower);

widening!(json => decimal: |value| as_decimal(value));
widening!(json => float: |value| Ok(Float::double(as_decimal(value)?.to_f64())));
widening!(@impl [] json, integer => decimal: |value| as_decimal(value), Ok(Exact::decimal(value, 0)));
widening!(@impl [] integer, json => decimal: |value| Ok(Exact::decimal(value, 0)), as_decimal(value));

#[diagnostic::do_not_recommend]
impl<'a> Numeric<'a> for json {
    type Out = integer;
    type Rounded = decimal;

    fn whole(value: &'a Json, way: Rounding) -> Fallible<i128> {
        decimal::whole(operand(value, Side::Left)?, way)
    }

    fn round(value: &'a Json, places: i128) -> Fallible<Exact> {
        operand(value, Side::Left)?.round(places)
    }

    fn approximate(value: &'a Json) -> Fallible<f64> {
        Ok(operand(value, Side::Left)?.to_f64())
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Signed<'a> for json {
    type Out = decimal;

    fn apply(value: &'a Json, absolute: bool) -> Fallible<Exact> {
        <decimal as Signed>::apply(operand(value, Side::Left)?, absolute)
    }
}

impl<'a> Addable<'a> for json {
    type Total = decimal;
    type Mean = decimal;

    const NOTHING: Exact = decimal::NOTHING;

    fn add(total: Exact, item: &'a Json) -> Fallible<Exact> {
        total.add(operand(item, Side::Left)?)
    }

    fn mean(total: Exact, count: i128) -> Fallible<Exact> {
        decimal::mean(total, count)
    }
}

#[diagnostic::do_not_recommend]
impl<'a> ToNumber<'a> for json {
    type Out = decimal;

    fn to_number(value: &'a Json) -> Option<Exact> {
        value.as_str().map_or_else(|| as_decimal(value).ok(), Exact::parse)
    }
}
