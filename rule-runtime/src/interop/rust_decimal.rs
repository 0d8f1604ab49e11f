//! `Decimal` fields and results.

use rust_decimal::Decimal;

use crate::fact::copied_facts;
use crate::fact::kind::decimal;
use crate::kinds::number::{DECIMAL_PLACES, Exact, Number, given_by_numbers};

/// A number that fits as it is takes no call, so that a literal in a table becomes a constant.
#[cfg_attr(optimized, inline(always))]
fn nearest(number: Exact) -> Option<Decimal> {
    let (digits, scale) = number.fitted(DECIMAL_PLACES)?;
    let size = digits.unsigned_abs();
    Some(Decimal::from_parts(size as u32, (size >> 32) as u32, (size >> 64) as u32, digits < 0, scale))
}

copied_facts!(Decimal => decimal, |value| Some(Exact::decimal(value.mantissa(), value.scale())), |number| nearest(*number));
given_by_numbers!(Decimal, |number: N| N::to_exact(number).and_then(nearest));
