//! Null is "unknown".

use chrono::NaiveDate;
use rule_runtime::{ErrorKind::*, Facts, rule};

use crate::support::{NONE, Unknown};

#[derive(Facts, Default)]
struct Blank {
    zero: u8,
    number: Option<i32>,
    float: Option<f64>,
    text: Option<String>,
    flag: Option<bool>,
    day: Option<NaiveDate>,
    list: Option<Vec<u8>>,
}

#[test]
fn logic_has_three_values() {
    #[derive(Facts)]
    struct Pair {
        p: Option<bool>,
        q: Option<bool>,
    }
    // In the order false < unknown < true, `and` is the lesser and `or` the greater.
    let ordered = [Some(false), None, Some(true)];
    for (i, p) in ordered.into_iter().enumerate() {
        for (j, q) in ordered.into_iter().enumerate() {
            let pair = Pair { p, q };
            let differ = p.zip(q).map(|(p, q)| p != q);
            assert_eq!(rule!(<Pair> p and q).verdict(&pair), Ok(ordered[i.min(j)]));
            assert_eq!(rule!(<Pair> p or q).verdict(&pair), Ok(ordered[i.max(j)]));
            assert_eq!(rule!(<Pair> not p).verdict(&pair), Ok(ordered[2 - i]));
            assert_eq!(rule!(<Pair> !p).verdict(&pair), Ok(ordered[2 - i]));
            assert_eq!(rule!(<Pair> p xor q).verdict(&pair), Ok(differ));
            assert_eq!(rule!(<Pair> p != q).verdict(&pair), Ok(differ));
            assert_eq!(rule!(<Pair> p ?? q).verdict(&pair), Ok(p.or(q)));
            let chosen = p.and_then(|p| if p { q } else { Some(false) });
            assert_eq!(rule!(<Pair> if p then q else false).verdict(&pair), Ok(chosen));
        }
    }
}

#[test]
fn a_comparison_with_null_is_unknown() {
    answers! { [<Blank>] on (&Blank::default()):
        (number == number) => Unknown,
        (number != 1) => Unknown,
        (1 <= float) => Unknown,
        (not number > 1) => Unknown,
        (number > 1 or number <= 1) => Unknown,
        (number in [1]) => Unknown,
        (number not in [1]) => Unknown,
        (number not in 1..5) => Unknown,
        (number in [1, null]) => Unknown,
        (1 in list) => Unknown,
        (1 not in list) => Unknown,
        (number between 1 and 2) => Unknown,
        (zero between 0 and number) => Unknown,
        (text != "a" ignoring case) => Unknown,
        (text does not start with "a") => Unknown,
        ("a" ends with text) => Unknown,
        (text does not match "a") => Unknown,
        (list does not contain any of [1]) => Unknown,
        (list contains all of [1]) => Unknown,
        (all list where (it > 0)) => Unknown,
        (none list where (it > 0)) => Unknown,
        (day is in the past) => Unknown,
        (day is within 1d) => Unknown,
        (2020-01-01 is older than number days) => Unknown,
    }
}

#[test]
fn between_is_false_if_its_known_end_is_missed() {
    answers! { [<Blank>] on (&Blank::default()):
        (zero between 1 and number) => false,
        (zero between number and -1) => false,
    }
}

#[test]
fn operations_on_null_give_null() {
    values! { [<Blank>] on (&Blank::default()):
        (Option<i64>, number * 0) => NONE,
        (Option<i64>, -number) => NONE,
        (Option<i64>, number ^ 0) => NONE,
        (Option<i64>, number / zero) => NONE,
        (Option<i64>, 1 % number) => NONE,
        (Option<f64>, abs(float) + floor(float) + ceil(float) + sqrt(float)) => NONE,
        (Option<f64>, round(1.5, number)) => NONE,
        (Option<i64>, min(number, 1)) => NONE,
        (Option<i64>, clamp(1, 0, number)) => NONE,
        (Option<i64>, toInteger(text)) => NONE,
        (Option<i64>, length(text)) => NONE,
        (Option<i64>, sum(list)) => NONE,
        (Option<i64>, count(list)) => NONE,
        (Option<i64>, if flag then 1 else 1) => NONE,
        (Option<i64>, if zero == 0 then null else 1) => NONE,
        (Option<String>, "a" + number) => NONE,
        (Option<String>, toString(number)) => NONE,
        (Option<String>, upper(trim(text))) => NONE,
        (Option<String>, substr("abc", 0, number)) => NONE,
        (Option<NaiveDate>, day + 1d) => NONE,
        (Option<NaiveDate>, toDateOnly(text)) => NONE,
    }
}

#[test]
fn null_and_type_tests_always_answer() {
    answers! { [<Blank>] on (&Blank::default()):
        (number is null and number + 1 is null and (number > 1) is null) => true,
        (zero is null) => false,
        (null is null) => true,
        (list has null) => false,
        (text is empty and list is empty) => true,
        (text is not empty) => false,
        (number is numeric or number is integer or float is decimal) => false,
        (number is not numeric and number is not integer and float is not decimal) => true,
    }
}

#[test]
fn a_null_item_matches_nothing() {
    answers! { [<Blank>] on (&Blank::default()):
        (zero in [null, 0]) => true,
        (zero in [null, 1]) => false,
        (zero not in [number, 1]) => true,
        ([null, 1] overlaps [null, 2]) => false,
        ([1, number] contains all of [1, number]) => false,
        (sum([1, number, 2]) == 3 and avg([1, null, 2]) == 1.5 and min([number, 4]) == 4) => true,
    }
}

#[test]
fn evaluation_stops_once_the_answer_is_known() {
    answers! { [<Blank>] on (&Blank::default()):
        (zero != 0 and 1 / zero > 2) => false,
        (zero == 0 or 1 / zero > 2) => true,
        (flag and zero != 0 and 1 / zero > 2) => false,
        (flag and 1 / zero > 2) => DivisionByZero,
        (flag or 1 / zero > 2) => DivisionByZero,
        (1 / zero > 2 or true) => DivisionByZero,
        (1 / zero > 2 and false) => DivisionByZero,
        (if flag then 1 / zero > 2 else 1 / zero > 2) => Unknown,
        (zero ?? 1 / zero == 0) => true,
        (1 / zero is null) => DivisionByZero,
    }
}
