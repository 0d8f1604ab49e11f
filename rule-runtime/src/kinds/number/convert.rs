//! `toInteger`, `toDecimal` and `toNumber`, and `toBool` of a number.

use super::fraction::Exact;
use crate::engine::Fault;
use crate::fact::kind::{boolean, decimal, float, instant, integer, text};
use crate::ops::{Convert, ToNumber, conversion};

conversion!(Convert: integer => integer, |number| Ok(number));
conversion!(Convert: decimal => integer, |number| Ok(number.truncate().0));
conversion!(Convert: float => integer, |number| number.truncate().ok_or_else(|| Fault::conversion(number, "an integer")));
conversion!(Convert: text => integer, |words| words.trim().parse().map_err(|_| Fault::parse(&words, "an integer")));

conversion!(Convert: integer => decimal, |number| Ok(Exact::decimal(number, 0)));
conversion!(Convert: decimal => decimal, |number| Ok(number));
conversion!(Convert: float => decimal, |number| number.to_exact().ok_or_else(|| Fault::conversion(number, "a decimal")));
conversion!(Convert: text => decimal, |words| Exact::parse(words.trim()).ok_or_else(|| Fault::parse(&words, "a decimal")));
conversion!(Convert: instant => decimal, |moment| Ok(Exact::decimal(<instant as Convert<integer>>::convert(moment)?, 0)));

conversion!(Convert: boolean => integer, |truth| Ok(truth.into()));
conversion!(Convert: boolean => decimal, |truth| Ok(Exact::decimal(truth.into(), 0)));
conversion!(Convert: integer => boolean, |number| Ok(number != 0));
conversion!(Convert: decimal => boolean, |number| Ok(number.sign().is_ne()));
conversion!(Convert: float => boolean, |number| Ok(number.value != 0.0));

macro_rules! already_numbers {
    ($($kind:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl ToNumber<'_> for $kind {
            type Out = Self;

            #[inline]
            fn to_number(number: Self::Data) -> Option<Self::Data> {
                Some(number)
            }
        }
    )+};
}

already_numbers!(integer, decimal, float);

#[diagnostic::do_not_recommend]
impl ToNumber<'_> for text {
    type Out = decimal;

    fn to_number(words: Self::Data) -> Option<Exact> {
        Exact::parse(words.trim())
    }
}
