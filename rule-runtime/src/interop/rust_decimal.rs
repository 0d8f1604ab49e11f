//! `Decimal` fields and results.

use rust_decimal::Decimal;

use crate::fact::copied_facts;
use crate::fact::kind::decimal;
use crate::kinds::number::{DECIMAL_PLACES, Exact, Number, given_by_numbers};

fn nearest(number: Exact) -> Option<Decimal> {
    let (digits, scale) = number.fitted(DECIMAL_PLACES)?;
    Decimal::try_from_i128_with_scale(digits, scale).ok()
}

copied_facts!(Decimal => decimal, |value| Some(Exact::decimal(value.mantissa(), value.scale())), |number| nearest(*number));
given_by_numbers!(Decimal, |number: N| N::to_exact(number).and_then(nearest));
