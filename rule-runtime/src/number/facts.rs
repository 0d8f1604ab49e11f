//! The Rust types that read as numbers, and that numbers can become.

use std::fmt::{self, Write};
use std::num::NonZero;

use super::{Exact, Float, Number};
use crate::engine::{Cx, Fallible, Fault};
use crate::fact::kind::{decimal, float, integer};
use crate::fact::{Fact, Key, Kind, Owned, Value, copied_facts};
use crate::map::Keyed;
use crate::ops::Gives;

impl Kind<'_> for integer {
    type Data = i128;

    const ALWAYS_INTEGER: bool = true;

    fn show(data: &i128, out: &mut String) -> fmt::Result {
        write!(out, "{data}")
    }

    #[inline]
    fn key(data: &i128) -> Option<Key<'_>> {
        Some(Key::Integer(*data))
    }
}

macro_rules! fractional_kinds {
    ($($kind:ty: $data:ty),+) => {$(
        impl Kind<'_> for $kind {
            type Data = $data;

            fn show(data: &$data, out: &mut String) -> fmt::Result {
                write!(out, "{data}")
            }

            #[inline]
            fn is_decimal(_: &$data) -> bool {
                true
            }
        }
    )+};
}

fractional_kinds!(decimal: Exact, float: Float);

/// Lets a formula give `$type` from any number.
macro_rules! given_by_numbers {
    ($type:ty, |$number:ident: $kind:ident| $convert:expr) => {
        given_by_numbers!(@from [integer, decimal, float] $type, |$number: $kind| $convert);
    };
    (@from [$($from:ty),+] $type:ty, |$number:ident: $kind:ident| $convert:expr) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a> Gives<'a, $type> for $from {
            #[inline]
            fn give($number: Self::Data) -> Fallible<$type> {
                type $kind = $from;
                $convert.ok_or_else(|| Fault::conversion($number, stringify!($type)))
            }
        }
    )+};
}

macro_rules! integers {
    ($($type:ty),+) => {$(
        impl<'a> Owned<'a> for $type {
            type Kind = integer;

            #[inline]
            fn into_value(self) -> Value<'a, integer> {
                Value::in_range(i128::try_from(self).ok())
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a> Fact<'a> for $type {
            type Kind = integer;

            #[inline]
            fn read(&'a self) -> Value<'a, integer> {
                Value::new(*self)
            }

            #[inline]
            fn find<'m, M: Keyed<Key = Self>>(map: &'m M, key: Key<'_>) -> Option<Option<&'m M::Item>> {
                let Key::Integer(key) = key else { return None };
                Some(Self::try_from(key).ok().and_then(|key| map.lookup(&key)))
            }
        }

        copied_facts!(integer, |value| i128::try_from(value.get()).ok(), NonZero<$type>);
        given_by_numbers!($type, |number: N| N::whole(number).and_then(|whole| <$type>::try_from(whole).ok()));
    )+};
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

copied_facts!(float, |value| Some(Float::double(value)), f64);
copied_facts!(float, |value| Some(Float { value: value.into(), single: true }), f32);
given_by_numbers!(f64, |number: N| Some(N::to_float(number).value));
given_by_numbers!(f32, |number: N| {
    let wide = N::to_float(number).value;
    Some(wide as f32).filter(|narrow| narrow.is_finite() == wide.is_finite())
});

copied_facts!(decimal, |value| Some(value), Exact);

#[cfg(feature = "decimal")]
use rust_decimal::Decimal;
#[cfg(feature = "decimal")]
copied_facts!(decimal, |value| Some(Exact::decimal(value.mantissa(), value.scale())), Decimal);
#[cfg(feature = "decimal")]
given_by_numbers!(Decimal, |number: N| N::to_exact(number).and_then(Exact::to_decimal));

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
}
