//! Rounding, bounds and conversions.

use rule_runtime::{ErrorKind::*, Facts, formula};
use rust_decimal::Decimal;

use crate::support::{assert_mentions, decimal};

#[derive(Facts)]
struct Input {
    whole: i8,
    exact: Decimal,
    float: f64,
    nan: f64,
    digits: &'static str,
    junk: &'static str,
}

fn input() -> Input {
    Input { whole: -128, exact: decimal("-2.345"), float: 6.25, nan: f64::NAN, digits: "-42", junk: "4x2" }
}

#[test]
fn rounding() {
    answers! { [<Input>] on (&input()):
        (floor(exact) == -3 and ceil(exact) == -2 and round(exact) == -2) => true,
        (floor(-exact) == 2 and ceil(-exact) == 3) => true,
        (floor(float) == 6 and ceil(float) == 7 and round(float) == 6) => true,
        (floor(whole) == whole and ceil(whole) == whole and round(whole, 2) == whole) => true,
        (floor(whole / 3) == -43 and ceil(whole / 3) == -42 and round(whole / 3) == -43) => true,
        (round(0.5) == 1 and round(2.5) == 3 and round(-0.5) == -1 and round(0.49) == 0) => true,
        (round(exact, 2) == -2.35 and round(-exact, 2) == 2.35 and round(exact, 0) == -2) => true,
        (round(float, 1) == 6.3 and round(-float * 2) == -13) => true,
        (round(2 / 3, 3) == 0.667 and round(1 / 8, 2) == 0.13) => true,
        (round(whole, -1) == -130 and round(1250.0, -2) == 1300) => true,
        (round(exact, 100) == exact and round(float, 400) == float and round(exact, -100) == 0) => true,
    }
    values! { [<Input>] on (&input()):
        (Decimal, round(exact, 2)) => decimal("-2.35"),
        (Decimal, round(1.996, 2)) => decimal("2.00"),
    }
}

#[test]
fn magnitudes_and_bounds() {
    answers! { [<Input>] on (&input()):
        (abs(whole) == 128 and abs(exact) == 2.345 and abs(-float) == float and abs(-1 / 3) == 1 / 3) => true,
        (sqrt(float) == 2.5 and sqrt(144) == 12 and sqrt(2.25) == 1.5) => true,
        (sqrt(2) between 1.414213 and 1.414214) => true,
        (min(whole, 3) == -128 and max(whole, 3) == 3) => true,
        (min(1, exact, float) == exact and max(1, exact, float) == float) => true,
        (max(2020-01-01, 2021-01-01) == 2021-01-01 and min(1h, 59min) == 59min) => true,
        (clamp(whole, 0, 9) == 0 and clamp(float, 0, 5) == 5 and clamp(exact, -3, 3) == exact) => true,
        (abs(whole) is integer and min(whole, 3) is integer) => true,
    }
}

#[test]
fn conversions() {
    values! { [<Input>] on (&input()):
        (i64, toInteger(digits)) => -42,
        (i64, toInteger(exact)) => -2,
        (i64, toInteger(float)) => 6,
        (i64, toInteger(7 / 2)) => 3,
        (i64, toInteger(junk)) => Parse,
        (i64, toInteger(nan)) => Conversion,
        (Decimal, toDecimal(digits + ".50")) => decimal("-42.50"),
        (Decimal, toDecimal(float)) => decimal("6.25"),
        (Decimal, toDecimal(junk)) => Parse,
        (bool, toDecimal(whole) is decimal and toInteger(exact) is integer) => true,
        (String, toString(whole)) => "-128",
        (String, toString(exact * 10)) => "-23.450",
        (String, toString(float)) => "6.25",
        (String, toString(7 / 2)) => "3.5",
        (String, toString(whole < 0)) => "true",
        (String, toString(junk)) => "4x2",
    }
    let error = formula!(<Input> -> i64, toInteger(junk)).eval(&input()).unwrap_err();
    assert_mentions(error, &["4x2", "$.Input.junk"]);
}

#[test]
fn function_names_are_matched_like_field_names() {
    answers! { [<Input>] on (&input()):
        (to_string(whole) == ToString(whole) and to_integer(digits) == TO_DECIMAL(digits)) => true,
        (ABS(whole) == Abs(whole) and to_date_only("2020-01-01") == 2020-01-01) => true,
    }
}

#[test]
fn floats_beyond_the_exact_numbers_are_rounded_too() {
    values! { [<Input>] on (&Input { float: 1.5e40, ..input() }):
        (f64, round(float, -40)) => 2e40,
        (f64, round(-float, -40)) => -2e40,
        (f64, round(float, -39)) => 1.5e40,
        (f64, round(float, -41)) => 0.0,
        (f64, round(float, 2)) => 1.5e40,
        (f32, round({2.5e38_f32}, -38)) => 3e38_f32,
        (f64, round({f64::MAX}, -308)) => Overflow,
    }
}

#[test]
fn halves_go_to_the_even_digit() {
    values! { [<Input>] on (&input()):
        (Decimal, roundHalfEven(0.125, 2)) => decimal("0.12"),
        (Decimal, roundHalfEven(0.135, 2)) => decimal("0.14"),
        (Decimal, roundHalfEven(0.1251, 2)) => decimal("0.13"),
        (Decimal, roundHalfEven(exact, 2)) => decimal("-2.34"),
        (Decimal, roundHalfEven(5 / 8, 2)) => decimal("0.62"),
        (i64, roundHalfEven(-250, -2)) => -200,
        (i64, roundHalfEven(350, -2)) => 400,
        (f64, roundHalfEven(float, 1)) => 6.2,
        (f64, roundHalfEven({2.5e40}, -40)) => 2e40,
        (f64, roundHalfEven({2.5e-300}, 300)) => 2e-300,
        (f64, round({2.5e-300}, 300)) => 3e-300,
        (f64, round({2.5e-300}, 2)) => 0.0,
    }
}
