//! A rule prints as infix text. `tests/builds/agreement.rs` compiles such text again.

use chrono::NaiveDate;
use rule_runtime::Facts;

#[derive(Facts)]
struct Row {
    a: Option<i32>,
    b: i32,
    on: bool,
    not: bool,
    full_name: String,
    day: NaiveDate,
    list: Vec<u8>,
}

#[test]
fn every_notation_prints_as_infix() {
    displays! { [<Row>]:
        (the __a__ of the **Row** plus @{Row.b} times 2 is at most 9) => "a + b * 2 <= 9",
        (on && $.Row.a is not 1 || b IS MORE THAN 2) => "on and a != 1 or b > 2",
        (fullName is in ["x", "y"]) => r#"full_name in ["x", "y"]"#,
        ("full_name equals 'x' -- a comment") => r#"full_name == "x""#,
        (a does not exist) => "a is null",
        (@{a, defaultValue: 1} is less than b modulo 2) => "a ?? 1 < b % 2",
        (the sum of list is 3) => "sum(list) == 3",
        (day is after date(2027-01-09)) => "day > 2027-01-09",
        ([">", "$a", 1]) => "(a > 1) ?? false",
    }
}

#[test]
fn only_the_parentheses_that_matter_are_kept() {
    displays! { [<Row>]:
        (((a) + (b * 2)) > (1)) => "a + b * 2 > 1",
        ((a + b) * 2 > 1) => "(a + b) * 2 > 1",
        (a - (b - 1) > (a - b) - 1) => "a - (b - 1) > a - b - 1",
        (a / (b * 2) > 1) => "a / (b * 2) > 1",
        ((a ^ b) ^ 2 > a ^ (b ^ 2)) => "(a ^ b) ^ 2 > a ^ b ^ 2",
        ((-a) ^ 2 > -(a ^ 2)) => "(-a) ^ 2 > -a ^ 2",
        ((on or a > 1) and b > 1) => "(on or a > 1) and b > 1",
        (not (on and b > 1)) => "not (on and b > 1)",
        ((a > 1) == on) => "(a > 1) == on",
        ((a ?? 1) + 2 > 1) => "(a ?? 1) + 2 > 1",
    }
}

#[test]
fn what_is_written_is_printed_and_not_what_it_folds_to() {
    displays! { [<Row>]:
        (b > 1 + 2) => "b > 1 + 2",
        (b * 1.50 > 0.10) => "b * 1.50 > 0.10",
        (b in [3, 1, 3]) => "b in [3, 1, 3]",
    }
}

#[test]
fn awkward_names_and_text_are_escaped() {
    displays! { [<Row>]:
        (@{not}) => "@{not}",
        (full_name == "{a}\"\\\n") => r#"full_name == "{a}\"\\\n""#,
    }
}
