//! Exact integers and decimals, floats, and how they mix.

use rule_runtime::{ErrorKind::*, Facts, rule};
use rust_decimal::Decimal;

use crate::support::{assert_mentions, decimal};

#[derive(Facts)]
struct Sample {
    zero: u8,
    three: u32,
    seven: i8,
    byte: u8,
    wide: u64,
    top: i128,
    bottom: i128,
    beyond: u128,
    odd: i64,
    cost: Decimal,
    dust: Decimal,
    fortune: Decimal,
    single: f32,
    tenth: f64,
    even: f64,
    nan: f64,
    infinite: f64,
    word: &'static str,
}

fn sample() -> Sample {
    Sample {
        zero: 0,
        three: 3,
        seven: 7,
        byte: 250,
        wide: u64::MAX,
        top: i128::MAX,
        bottom: i128::MIN,
        beyond: u128::MAX,
        odd: (1 << 53) + 1,
        cost: decimal("4.20"),
        dust: Decimal::new(1, 28),
        fortune: Decimal::MAX,
        single: 0.3,
        tenth: 0.1,
        even: 2_f64.powi(53),
        nan: f64::NAN,
        infinite: f64::INFINITY,
        word: "12",
    }
}

#[test]
fn integers_are_exact_whatever_their_types() {
    values! { [<Sample>] on (&sample()):
        (i128, byte + byte) => 500,
        (i128, three - byte) => -247,
        (i128, -wide) => -i128::from(u64::MAX),
        (i128, wide * odd) => i128::from(u64::MAX) * ((1 << 53) + 1),
        (i128, top + bottom) => -1,
        (i128, bottom % -1) => 0,
        (i128, -2 ^ 126 * 2) => i128::MIN,
        (i128, (-2) ^ 127) => i128::MIN,
        (i128, -170141183460469231731687303715884105728) => i128::MIN,
        (i128, 1_000 + 0x10 + 0b11 + 5u8) => 1024,
        (i128, zero ^ zero) => 1,
        (i128, 1 ^ wide) => 1,
        (i128, (-1) ^ wide) => -1,
        (i128, seven % three) => 1,
        (i128, -seven % three) => -1,
        (i128, seven % -three) => 1,
    }
}

#[test]
fn past_i128_is_an_overflow() {
    answers! { [<Sample>] on (&sample()):
        (top + 1 > 0) => Overflow,
        (top + 1 - 1 > 0) => Overflow,
        (bottom - 1 < 0) => Overflow,
        (-bottom > 0) => Overflow,
        (abs(bottom) > 0) => Overflow,
        (wide * wide > 0) => Overflow,
        (byte ^ byte > 0) => Overflow,
        (2 ^ wide > 0) => Overflow,
        (beyond + 0 > 0) => Overflow,
        (sum([top, 1]) > 0) => Overflow,
    }
    let error = rule!(<Sample> zero < top * three).eval(&sample()).unwrap_err();
    assert_mentions(error, &["$.Sample.top * $.Sample.three"]);
}

#[test]
fn a_literal_outside_the_type_of_a_field_still_compares() {
    answers! { [<Sample>] on (&sample()):
        (byte < 256 and byte > -1 and byte != 506 and wide > -1) => true,
        (byte in [-6, 506]) => false,
        (byte < 250.5 and byte > 249.5 and byte == 250.00) => true,
    }
}

#[test]
fn quotients_and_decimals_are_exact() {
    answers! { [<Sample>] on (&sample()):
        (seven / 2 == 3.5 and -seven / 2 == -3.5 and seven / -2 < -3) => true,
        (1 / three * 3 == 1 and 1 / three + 1 / 6 == 0.5) => true,
        (1 / three > 0.3333333333333333333333333333) => true,
        (cost / 9 * 9 == cost) => true,
        (0.1 * three == 0.3 and 0.7 + 0.1 == 0.8) => true,
        (odd / 1 == odd and odd / 2 != (odd - 1) / 2) => true,
        (top / three < top / 2 and (top - 1) / top < 1) => true,
        (top / (top - 1) < (top - 1) / (top - 2)) => true,
        (dust > 0 and dust < top and fortune < top and fortune > dust) => true,
        (cost % 1 == 0.2 and -cost % 4 == -0.2 and (seven / 2) % 2 == 1.5) => true,
        (2 ^ -three == 0.125 and 1.5 ^ 2 == 2.25 and (2 / three) ^ -2 == 2.25) => true,
        (1e3 == 1000 and 2.5e-1 == 0.25) => true,
    }
}

#[test]
fn a_fraction_too_long_to_hold_is_rounded() {
    answers! { [<Sample>] on (&sample()):
        (1.0001 ^ 365 between 1.03717241130255192990 and 1.03717241130255192991) => true,
        ((1 / seven) ^ 30 * 7 ^ 30 between 0.99 and 1.01) => true,
        (1 / wide + 1 / odd + 1 / (wide - 2) + 1 between 1 and 1.000001) => true,
        (dust * dust >= 0 and dust * dust < dust) => true,
        (fortune + dust >= fortune) => true,
    }
}

#[test]
fn sums_and_products_keep_their_places() {
    values! { [<Sample>] on (&sample()):
        (Decimal, cost) => decimal("4.20"),
        (Decimal, cost * 5) => decimal("21.00"),
        (Decimal, cost + 1) => decimal("5.20"),
        (Decimal, cost - 0.200) => decimal("4.000"),
        (Decimal, cost * 0.5) => decimal("2.100"),
        (Decimal, -cost) => decimal("-4.20"),
        (Decimal, 2.50 * 2) => decimal("5.00"),
        (Decimal, sum([cost, cost, 1.60])) => decimal("10.00"),
        (Decimal, 2 / three) => decimal("0.6666666666666666666666666667"),
        (Decimal, fortune - 1 + 1) => Decimal::MAX,
    }
}

#[test]
fn a_step_with_a_float_is_ieee() {
    values! { [<Sample>] on (&sample()):
        (f64, tenth + 0.2) => 0.1 + 0.2,
        (f64, tenth * three) => 0.1 * 3.0,
        (f64, tenth + cost) => 0.1 + 4.2,
        (f64, tenth * (1 / three)) => 0.1 * (1.0 / 3.0),
        (f64, single * 1) => f64::from(0.3_f32),
        (f64, -7 % (tenth * 20)) => -1.0,
        (f64, 2 ^ tenth) => 2_f64.powf(0.1),
        (f64, even ^ 0.5) => 2_f64.powi(53).sqrt(),
        (f64, even ^ 100) => f64::INFINITY,
        (f64, infinite - infinite) => f64::NAN,
    }
}

#[test]
fn a_literal_beside_a_float_is_read_as_one() {
    answers! { [<Sample>] on (&sample()):
        (single == 0.3 and 0.3 == single and single <= 0.3 and single >= 0.3) => true,
        (single in [0.3] and single between 0.3 and 0.3) => true,
        (single > 0.3) => false,
        (tenth == 0.1 and tenth in [0.1] and -tenth == -0.1) => true,
    }
}

#[test]
fn integers_and_floats_compare_exactly() {
    answers! { [<Sample>] on (&sample()):
        (odd > even and even < odd and odd != even and odd - 1 == even) => true,
        (even == 9007199254740993) => false,
        (top < infinite and bottom > -infinite and fortune < infinite) => true,
        (top < even ^ 2 * 2 ^ 21) => true,
        (bottom == -(even ^ 2) * 2 ^ 21) => true,
        (-(tenth * 0) == 0) => true,
    }
}

#[test]
fn nan_is_not_equal_to_above_or_below_anything() {
    answers! { [<Sample>] on (&sample()):
        (nan == nan or nan < 1 or nan >= 1 or cost > nan or top <= nan) => false,
        (nan in [nan, 1] or nan between -infinite and infinite or nan in 0..) => false,
        (nan != nan and nan != 1 and not nan < 1) => true,
    }
}

#[test]
fn dividing_by_zero_is_an_error() {
    answers! { [<Sample>] on (&sample()):
        (three / zero > 0) => DivisionByZero,
        (zero / zero == 0) => DivisionByZero,
        (three % zero > 0) => DivisionByZero,
        (cost / (cost - 4.2) > 0) => DivisionByZero,
        (cost % zero > 0) => DivisionByZero,
        (tenth / zero > 0) => DivisionByZero,
        (1 % (tenth - tenth) > 0) => DivisionByZero,
        (1 / -(tenth * 0) > 0) => DivisionByZero,
        (zero ^ -1 > 0) => DivisionByZero,
        (0 * (1 / zero) == 0) => DivisionByZero,
    }
    let error = rule!(<Sample> 1 + byte * 2 divided by (three minus 3) > 0).eval(&sample());
    assert_eq!(
        error.unwrap_err().to_string(),
        "Division by zero in arithmetic expression ($.Sample.byte * 2 / ($.Sample.three - 3))"
    );
}

#[test]
fn an_option_makes_it_zero_instead() {
    answers! { [#[divide_by_zero_is_zero] <Sample>] on (&sample()):
        (three / zero == 0 and three % zero == 0 and cost / zero == 0 and tenth / zero == 0) => true,
        (three / 0 + 1 == 1 and tenth % 0.0 == 0 and 1 / 0 == 0) => true,
        (three / zero > -1 and three / zero < 1 and seven / 2 == 3.5) => true,
        (["==", ["/", "$three", "$zero"], 0]) => true,
        (top + 1 > 0) => Overflow,
    }
}

#[test]
fn strict_numbers_leaves_all_but_mixed_products_alone() {
    answers! { [#[strict_numbers] #[divide_by_zero_is_zero] <Sample>] on (&sample()):
        (three * seven == 21 and cost * 2.0 == 8.4 and tenth * 10.0 == 1) => true,
        (three + 0.5 == 3.5 and cost / 2 == 2.1 and cost / 0 == 0) => true,
        (toDecimal(three) * 1.5 == 4.5) => true,
    }
}

#[test]
fn type_tests_ask_for_the_kind_and_not_the_value() {
    answers! { [<Sample>] on (&sample()):
        (three is integer and three * seven is integer and seven % 2 is integer) => true,
        (3.0 is decimal and even is decimal and cost is decimal and 6 / three is decimal) => true,
        (3.0 is integer or even is integer or 6 / three is integer or three is decimal) => false,
        (three is numeric and cost is numeric and single is numeric) => true,
        (word is numeric or word is integer or word is decimal or true is numeric) => false,
    }
}
