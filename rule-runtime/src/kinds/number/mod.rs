//! Integers, exact fractions and floats.

mod arithmetic;
mod compare;
mod convert;
mod exact;
mod facts;
mod float;
mod float_sum;
mod fraction;
mod operators;
mod rounding;
mod totals;
mod wide;

#[cfg(feature = "json")]
pub(crate) use exact::with_text;
pub(crate) use float::Float;
pub(crate) use fraction::Exact;
#[cfg(feature = "decimal")]
pub(crate) use {arithmetic::Number, exact::DECIMAL_PLACES, facts::given_by_numbers};
