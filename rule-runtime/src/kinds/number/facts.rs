//! The kinds `integer`, `decimal` and `float`, and their conversions from and to Rust types.

use std::cmp::Ordering;
use std::hash::Hasher;
use std::num::NonZero;

use rule_core::proof;

use super::arithmetic::Number;
use super::float::{Float, Precision};
use super::fraction::Exact;
use crate::engine::Cx;
use crate::fact::kind::{decimal, float, integer};
use crate::fact::{Digest, Equivalence, Kind, Spelling, Value, copied_facts, described_as};
use crate::kinds::single::{joins_itself, shown_as, single_value};
use crate::kinds::text::printable;
use crate::ops::{beside, parameter};

impl Kind<'_> for integer {
    type Data = i128;

    const ALWAYS_INTEGER: bool = true;

    shown_as!(|number| "{number}");

    #[inline]
    fn rank(left: &i128, right: &i128) -> Ordering {
        left.cmp(right)
    }

    #[inline]
    fn digest(data: &i128, equivalence: Equivalence, hasher: &mut impl Hasher) -> Digest {
        if equivalence.as_floats {
            return float::digest(&Float::from_integer(*data), equivalence, hasher);
        }
        Digest::of("number", data, hasher)
    }

    #[inline]
    fn spelling(data: &i128) -> Option<Spelling<'_>> {
        Some(Spelling::Integer(*data))
    }
}

impl Kind<'_> for decimal {
    type Data = Exact;

    shown_as!(|number| "{number}");

    #[inline]
    fn rank(left: &Exact, right: &Exact) -> Ordering {
        left.compare(*right).then(left.scale.cmp(&right.scale))
    }

    fn digest(data: &Exact, equivalence: Equivalence, hasher: &mut impl Hasher) -> Digest {
        if equivalence.as_floats {
            return float::digest(&Float::from_exact(*data), equivalence, hasher);
        }
        let (whole, rest) = data.truncate();
        if rest.is_ne() {
            // Without the whole part, numbers that differ only in a late place still differ as floats.
            hasher.write_u64(data.subtract(Exact::decimal(whole, 0)).map_or(0, |part| part.to_f64().to_bits()));
        }
        integer::digest(&whole, equivalence, hasher)
    }

    #[inline]
    fn is_decimal(_: &Exact) -> bool {
        true
    }
}

impl Kind<'_> for float {
    type Data = Float;

    shown_as!(|number| "{number}");

    #[inline]
    fn rank(left: &Float, right: &Float) -> Ordering {
        left.value.total_cmp(&right.value)
    }

    #[inline]
    fn digest(data: &Float, _: Equivalence, hasher: &mut impl Hasher) -> Digest {
        match data.precision {
            // A literal is rounded when it is compared with an `f32`, so it has no one hash.
            Precision::Literal => Digest::Unavailable,
            _ if data.value.is_nan() => Digest::Unequalled("number"),
            // Adding zero turns -0 into 0.
            _ => Digest::of("number", (data.value + 0.0).to_bits(), hasher),
        }
    }

    #[inline]
    fn is_decimal(_: &Float) -> bool {
        true
    }
}

macro_rules! numbers {
    ($($kind:ident),+) => {$(
        single_value!([] $kind: Self = $kind {});
        joins_itself!([] $kind);
        beside!([] $kind => text);
        printable!([] $kind);
    )+};
}

numbers!(integer, decimal, float);
described_as!(integer: Integer, decimal: Decimal, float: Float);
parameter!(i128: integer);

/// Lets a formula return `$type` from any kind of number. `$convert` gives `None` if the number does not fit.
macro_rules! given_by_numbers {
    ($type:ty, |$number:ident: $kind:ident| $convert:expr) => {
        given_by_numbers!(@from [integer, decimal, float] $type, |$number: $kind| $convert);
    };
    (@from [$($from:ident),+] $type:ty, |$number:ident: $kind:ident| $convert:expr) => {$(
        $crate::ops::gives!([] $crate::fact::kind::$from => $type, |$number| {
            type $kind = $crate::fact::kind::$from;
            match $convert {
                Some(converted) => Ok(converted),
                None => Err($crate::engine::Fault::conversion($kind::copied($number), stringify!($type))),
            }
        };);
    )+};
}
#[cfg(feature = "decimal")]
pub(crate) use given_by_numbers;

macro_rules! integers {
    ($($type:ty),+) => {$(
        copied_facts!($type as proof::integer(<$type>::BITS, <$type>::MIN != 0, false) => integer,
            |value| i128::try_from(value).ok(), |whole| <$type>::try_from(*whole).ok());
        copied_facts!(NonZero<$type> as proof::integer(<$type>::BITS, <$type>::MIN != 0, true) => integer,
            |value| i128::try_from(value.get()).ok(), |whole| <$type>::try_from(*whole).ok().and_then(NonZero::new));
        given_by_numbers!($type, |number: N| N::whole(number).and_then(|whole| <$type>::try_from(whole).ok()));
    )+};
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

copied_facts!(f64 as proof::F64 => float, |value| Some(Float::double(value)));
copied_facts!(f32 as proof::F32 => float, |value| Some(Float::single(value)));
given_by_numbers!(f64, |number: N| Some(N::to_float(number).value));
given_by_numbers!(f32, |number: N| {
    let wide = N::to_float(number).value;
    Some(wide as f32).filter(|narrow| narrow.is_finite() == wide.is_finite())
});

impl Cx<'_> {
    /// An integer literal.
    #[inline]
    pub fn integer<'a>(self, value: i128) -> Value<'a, integer> {
        Value::known(value)
    }

    /// A decimal literal: `digits` with `scale` places.
    #[inline]
    pub fn decimal<'a>(self, digits: i128, scale: u32) -> Value<'a, decimal> {
        Value::known(Exact::literal(digits, scale))
    }

    /// A literal that is too large for a decimal.
    #[inline]
    pub fn large<'a>(self, value: f64) -> Value<'a, float> {
        Value::known(Float { value, precision: Precision::Literal })
    }
}
