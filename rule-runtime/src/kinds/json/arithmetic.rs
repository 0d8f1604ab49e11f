//! Arithmetic on JSON values, which count as decimals, or as floats if the other operand is a float.

use serde_json::Value as Json;

use super::reading::{Number, as_integer, as_number, name};
use crate::engine::{Fallible, Fault, Side};
use crate::fact::Data;
use crate::fact::kind::{decimal, float, integer, json};
use crate::kinds::number::{Exact, Float};
use crate::ops::{
    Addable, Bounded, Divide, Minus, Numeric, Plus, Power, Remainder, Rounding, Signed, StrictTimes, Sum, Ties, Times,
    WholePower,
};

fn number(value: &Json, side: Side) -> Fallible<Number> {
    as_number(value).map_err(|_| Fault::NotNumeric(side, name(value)))
}

fn operand(value: &Json, side: Side) -> Fallible<Exact> {
    number(value, side)?.exact()
}

fn float_operand(value: &Json, side: Side) -> Fallible<Float> {
    Ok(number(value, side)?.float())
}

/// Implements an operator by converting the operands with `$first` and `$second`, and applying `$like` to the results.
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
        operator!($trait $(($flag))? as $like: json as float, float as float, float_operand, typed);
        operator!($trait $(($flag))? as $like: integer as integer, json as decimal, typed, operand);
        operator!($trait $(($flag))? as $like: decimal as decimal, json as decimal, typed, operand);
        operator!($trait $(($flag))? as $like: float as float, json as float, typed, float_operand);
    )+};
}

operators!(Plus as Plus, Sum as Sum, Minus as Minus, Times as Times, StrictTimes as Times);
operators!(Divide(forgiving) as Divide, Remainder(forgiving) as Remainder);

fn exponent(value: &Json, side: Side) -> Fallible<i128> {
    number(value, side).and_then(|_| as_integer(value))
}

macro_rules! powers {
    ($($trait:ident),+) => {$(
        operator!($trait as Power: json as decimal, integer as integer, operand, typed);
        operator!($trait as Power: json as float, float as float, float_operand, typed);
        operator!($trait as Power: json as decimal, json as integer, operand, exponent);
        operator!($trait as $trait: integer as integer, json as integer, typed, exponent);
        operator!($trait as Power: decimal as decimal, json as integer, typed, exponent);
        operator!($trait as Power: float as float, json as float, typed, float_operand);
    )+};
}

powers!(Power, WholePower);

#[diagnostic::do_not_recommend]
impl<'a> Numeric<'a> for json {
    type Out = integer;
    type Rounded = decimal;

    fn whole(value: &'a Json, way: Rounding) -> Fallible<i128> {
        decimal::whole(operand(value, Side::Left)?, way)
    }

    fn round(value: &'a Json, places: i128, ties: Ties) -> Fallible<Exact> {
        operand(value, Side::Left)?.round_with(places, ties)
    }

    fn approximate(value: &'a Json) -> Fallible<f64> {
        Ok(float_operand(value, Side::Left)?.value)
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
    type Tally = Bounded<Exact>;

    const ZERO: Exact = decimal::ZERO;

    fn add(total: Exact, item: &'a Json) -> Fallible<Exact> {
        total.add(operand(item, Side::Left)?)
    }

    fn mean(total: Exact, count: i128) -> Fallible<Exact> {
        decimal::mean(total, count)
    }

    fn tally(tally: &mut Bounded<Exact>, item: &'a Json) -> Fallible<()> {
        decimal::tally(tally, operand(item, Side::Left)?)
    }

    fn total(tally: Bounded<Exact>) -> Option<Exact> {
        tally.total()
    }
}
