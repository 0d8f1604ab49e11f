//! Integers, exact fractions and floats.

mod arithmetic;
mod compare;
mod exact;
mod facts;
mod float;
mod functions;
mod operators;
mod wide;

pub use arithmetic::Number;
pub use exact::Exact;
pub use float::Float;
#[cfg(feature = "json")]
pub(crate) use functions::Rounding;
pub use functions::{Numeric, Signed};
