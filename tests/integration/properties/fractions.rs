//! The number operators against arbitrary-precision fractions.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use proptest::prelude::*;
use rule_runtime::{Error, ErrorKind, Facts, formula, rule};
use rust_decimal::Decimal;

#[derive(Facts)]
struct Pair<A, B = A> {
    a: A,
    b: B,
}

/// Integers of every magnitude up to `bits`; a uniform choice would give only huge ones.
fn integer(bits: u32) -> impl Strategy<Value = i128> {
    (any::<i128>(), 128 - bits..128).prop_map(|(value, shift)| value >> shift)
}

fn decimal(bits: u32, places: u32) -> impl Strategy<Value = Decimal> {
    (integer(bits), 0..=places).prop_map(|(digits, scale)| Decimal::from_i128_with_scale(digits, scale))
}

fn whole(value: i128) -> BigRational {
    BigInt::from(value).into()
}

fn exact(value: Decimal) -> BigRational {
    whole(value.mantissa()) / whole(10).pow(value.scale().cast_signed())
}

fn kind<T>(result: Result<T, Error>) -> Result<T, ErrorKind> {
    result.map_err(|error| error.kind())
}

fn in_i128(value: BigRational) -> Result<i128, ErrorKind> {
    value.to_integer().to_i128().ok_or(ErrorKind::Overflow)
}

fn quotient(a: &BigRational, b: &BigRational) -> Result<BigRational, ErrorKind> {
    if b.is_zero() { Err(ErrorKind::DivisionByZero) } else { Ok(a / b) }
}

/// Right to 26 digits, or to the last place of a `Decimal`; an error only if none can hold it.
fn is_close(got: &Result<Decimal, Error>, expected: &BigRational) -> bool {
    let Ok(got) = got else { return expected.abs() > exact(Decimal::MAX) };
    let tolerance = expected.abs() / whole(10).pow(26) + exact(Decimal::new(1, 28));
    (exact(*got) - expected).abs() <= tolerance
}

proptest! {
    #![proptest_config(super::seeded(1000))]

    #[test]
    fn integers_are_exact_or_overflow(a in integer(128), b in integer(128), power in 0..9_i32) {
        let (pair, x, y) = (Pair { a, b }, whole(a), whole(b));
        prop_assert_eq!(kind(formula!(<Pair<i128>> -> i128, a + b).eval(&pair)), in_i128(&x + &y));
        prop_assert_eq!(kind(formula!(<Pair<i128>> -> i128, a - b).eval(&pair)), in_i128(&x - &y));
        prop_assert_eq!(kind(formula!(<Pair<i128>> -> i128, a * b).eval(&pair)), in_i128(&x * &y));
        let remainder = quotient(&x, &y).and_then(|ratio| in_i128(&x - ratio.trunc() * &y));
        prop_assert_eq!(kind(formula!(<Pair<i128>> -> i128, a % b).eval(&pair)), remainder);
        let raised = formula!(<Pair<i128, i32>> -> i128, a ^ b).eval(&Pair { a, b: power });
        prop_assert_eq!(kind(raised), in_i128(x.pow(power)));
    }

    #[test]
    fn narrow_integers_never_wrap(a: u64, b: i32) {
        let (pair, x, y) = (Pair { a, b }, whole(a.into()), whole(b.into()));
        let got = formula!(<Pair<u64, i32>> -> i128, (b - a) * b * b + a).eval(&pair);
        prop_assert_eq!(kind(got), in_i128((&y - &x) * &y * &y + &x));
    }

    #[test]
    fn quotients_compare_exactly(a in integer(127), b in integer(127), c in integer(127), nudge in -1..=1_i128) {
        // Near neighbours as well as strangers, since only they test the last digit.
        for other in [Pair { a: c, b: a }, Pair { a: a + nudge, b: b + nudge }] {
            let left = quotient(&whole(a), &whole(b));
            let right = quotient(&whole(other.a), &whole(other.b));
            let expected = left.and_then(|left| Ok(left.cmp(&right?) as i8));
            let order = formula! { <l: Pair<i128>, r: Pair<i128>> -> i8,
                if l.a / l.b < r.a / r.b then -1 else if l.a / l.b == r.a / r.b then 0 else 1
            };
            prop_assert_eq!(kind(order.eval(&Pair { a, b }, &other)), expected);
        }
    }

    #[test]
    fn quotients_cancel_exactly(a in integer(40), b in integer(40)) {
        prop_assume!(b != 0);
        let identities = rule! { <Pair<i128>>
            a / b * b == a and a / b + 1 / 3 == (3 * a + b) / (3 * b) and a / b - a / b == 0
                and (a / b) ^ 2 == a * a / (b * b)
        };
        prop_assert_eq!(identities.eval(&Pair { a, b }), Ok(true));
    }

    #[test]
    fn quotients_round_exactly(a in integer(127), b in integer(127)) {
        let (pair, ratio) = (Pair { a, b }, quotient(&whole(a), &whole(b)));
        let rounded = |round: fn(&BigRational) -> BigRational| ratio.clone().and_then(|ratio| in_i128(round(&ratio)));
        prop_assert_eq!(kind(formula!(<Pair<i128>> -> i128, floor(a / b)).eval(&pair)), rounded(BigRational::floor));
        prop_assert_eq!(kind(formula!(<Pair<i128>> -> i128, ceil(a / b)).eval(&pair)), rounded(BigRational::ceil));
        prop_assert_eq!(kind(formula!(<Pair<i128>> -> i128, round(a / b)).eval(&pair)), rounded(BigRational::round));
    }

    #[test]
    fn short_decimals_are_exact_and_keep_their_places(a in decimal(40, 8), b in decimal(40, 8)) {
        let (pair, x, y) = (Pair { a, b }, exact(a), exact(b));
        let widest = a.scale().max(b.scale());
        let cases = [
            (formula!(<Pair<Decimal>> -> Decimal, a + b), &x + &y, widest),
            (formula!(<Pair<Decimal>> -> Decimal, a - b), &x - &y, widest),
            (formula!(<Pair<Decimal>> -> Decimal, a * b), &x * &y, a.scale() + b.scale()),
        ];
        for (formula, value, places) in cases {
            let got = formula.eval(&pair)?;
            prop_assert_eq!((exact(got), got.scale()), (value, places), "{}", formula);
        }
        let cents = formula!(<Pair<Decimal>> -> Decimal, round(a * b, 2)).eval(&pair)?;
        prop_assert_eq!(exact(cents), (&x * &y * whole(100)).round() / whole(100));
        let remainder = formula!(<Pair<Decimal>> -> Decimal, a % b).eval(&pair);
        prop_assert_eq!(kind(remainder).map(exact), quotient(&x, &y).map(|ratio| &x - ratio.trunc() * &y));
    }

    #[test]
    fn long_decimals_keep_about_28_digits(a in decimal(96, 28), b in decimal(96, 28)) {
        prop_assume!(!b.is_zero());
        let (pair, x, y) = (Pair { a, b }, exact(a), exact(b));
        let cases = [
            (formula!(<Pair<Decimal>> -> Decimal, a + b), &x + &y),
            (formula!(<Pair<Decimal>> -> Decimal, a * b), &x * &y),
            (formula!(<Pair<Decimal>> -> Decimal, a / b), &x / &y),
            (formula!(<Pair<Decimal>> -> Decimal, a % b), &x % &y),
            (formula!(<Pair<Decimal>> -> Decimal, abs(a / 7) + abs(1 / b)), x.abs() / whole(7) + y.recip().abs()),
        ];
        for (formula, expected) in cases {
            let got = formula.eval(&pair);
            prop_assert!(is_close(&got, &expected), "{formula} gave {got:?}, not {:?}", expected.to_f64());
        }
        prop_assert_eq!(rule!(<Pair<Decimal>> a < b).eval(&pair), Ok(x < y));
    }

    #[test]
    fn integers_and_floats_compare_exactly(a in integer(128), offset in -2..=2_i8) {
        let b = a as f64 + f64::from(offset) / 2.0;
        let expected = whole(a).cmp(&BigRational::from_float(b).unwrap()) as i8;
        let order = formula!(<Pair<i128, f64>> -> i8, if a < b then -1 else if b == a then 0 else 1);
        prop_assert_eq!(order.eval(&Pair { a, b }), Ok(expected));
    }
}
