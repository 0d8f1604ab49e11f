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

#[cfg(feature = "decimal")]
pub(crate) use arithmetic::Number;
#[cfg(feature = "decimal")]
pub(crate) use exact::DECIMAL_PLACES;
#[cfg(feature = "json")]
pub(crate) use exact::with_text;
#[cfg(feature = "decimal")]
pub(crate) use facts::given_by_numbers;
pub(crate) use float::Float;
pub(crate) use fraction::Exact;
