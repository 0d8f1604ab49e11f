//! Every spelling of every operator, each on cases that tell it from its neighbours.

use chrono::NaiveDate;
use rule_runtime::{Facts, rule};

use crate::support::date;

#[derive(Facts)]
struct Probe {
    number: Option<u8>,
    day: NaiveDate,
    word: &'static str,
    list: Vec<u8>,
    flag: bool,
}

/// Three probes: below, at and above the values that the rules compare with.
fn probes() -> [Probe; 3] {
    [
        Probe { number: Some(4), day: date("2020-01-04"), word: "", list: vec![], flag: false },
        Probe { number: Some(5), day: date("2020-01-05"), word: "ab", list: vec![1], flag: true },
        Probe { number: Some(6), day: date("2020-01-06"), word: "ba", list: vec![1, 2], flag: true },
    ]
}

/// `"answers for the probes" <= (spelling) (spelling) ...;`
macro_rules! spellings {
    ($($expected:literal <= $(($($rule:tt)+))+;)+) => {
        crate::support::cases::assert_rows(&[$($((
            stringify!($($rule)+),
            answers_of(rule!(<Probe> $($rule)+)),
            $expected.into(),
        )),+),+])
    };
}

fn answers_of(rule: rule_runtime::Rule<Probe>) -> String {
    let letter = |probe| match rule.verdict(&probe).unwrap() {
        Some(true) => 'T',
        Some(false) => 'F',
        None => '?',
    };
    probes().into_iter().map(letter).collect()
}

#[test]
fn logic() {
    spellings! {
        "FTT" <= (flag or number > 5) (flag || number > 5) (flag OR number > 5);
        "FTF" <= (flag xor number > 5) (flag XOR number > 5);
        "FFT" <= (flag and number > 5) (flag && number > 5) (flag And number > 5);
        "TFF" <= (not flag) (!flag) (NOT flag) (not(flag)) (!(flag)) (not not not flag) (!!!flag);
        "TFT" <= (if flag then number > 5 else true) (IF flag THEN number > 5 ELSE TRUE);
    }
}

#[test]
fn equality() {
    spellings! {
        "FTF" <= (number == 5) (number is equal to 5) (number is the same as 5) (number equals 5)
            (number is exactly equal to 5) (number is exactly 5) (number is 5) (number Is Equal To 5)
            (number is 5.0) (word is "ab") (day is 2020-01-05) (-number is -5);
        "TFT" <= (number != 5) (number is not equal to 5) (number is not the same as 5)
            (number does not equal 5) (number is not 5) (word is not "ab") (number DOES NOT EQUAL 5);
        "FTT" <= (flag is true) (flag is not false);
    }
}

#[test]
fn order() {
    spellings! {
        "FFT" <= (number > 5) (number is greater than 5) (number is more than 5)
            (day is later than 2020-01-05) (day is after 2020-01-05);
        "TFF" <= (number < 5) (number is less than 5)
            (day is earlier than 2020-01-05) (day is before 2020-01-05);
        "FTT" <= (number >= 5) (number is greater than or equal to 5) (number is at least 5)
            (number IS GREATER THAN OR EQUAL TO 5);
        "TTF" <= (number <= 5) (number is less than or equal to 5) (number is at most 5)
            (number is no more than 5);
    }
}

#[test]
fn ranges_and_membership() {
    spellings! {
        "TTF" <= (number is between 4 and 5) (number between 4 and 5) (number in [4, 5])
            (number is in [4, 5,]) (number in 4..=5) (number in 4..6) (number is in 3.5..5.5)
            (number in ..6) (number in ..=5) (day is between 2020-01-04 and 2020-01-05)
            (day in 2020-01-04..2020-01-06);
        "FFT" <= (number not in [4, 5]) (number is not in [4, 5]) (number not in 4..=5)
            (number NOT IN 4..6) (number in 6..);
        "FFF" <= (number between 6 and 4) (number in 5..5) (number in []);
    }
}

#[test]
fn null_and_type_tests() {
    spellings! {
        "TFF" <= (list[0] is null) (list[0] == null) (null == list[0]) (list[0] does not exist)
            (list[0] Is Null) ([1, list[0]] has null) (list is empty) (word is empty)
            (list[0] is not numeric) (list[0] is not integer) (list[0] / 2 is not decimal);
        "FTT" <= (list[0] is not null) (list[0] != null) (list[0] exists) (list is not empty)
            (word is not empty) (list[0] is numeric) (list[0] is integer) (list[0] / 2 is decimal);
    }
}

#[test]
fn text_and_list_tests() {
    spellings! {
        "FTF" <= (word contains "ab") (word starts with "a") (word ends with "b") (word matches "^a")
            (word matches pattern "^a") (word matches regex r"^a") (word STARTS WITH "a");
        "TFT" <= (word does not contain "ab") (word does not start with "a")
            (word does not end with "b") (word does not match "^a")
            (word does not match pattern "^a") (word does not match regex "^a");
        "FTT" <= (list contains 1) (list contains any of [1, 2]) (list overlaps [1, 2]);
        "TFF" <= (list does not contain 1) (list does not contain any of [1, 2])
            (list does not overlap [1, 2]);
        "FFT" <= (list contains all of [1, 2]);
        "TTF" <= (list does not contain all of [1, 2]);
    }
}

#[test]
fn arithmetic() {
    spellings! {
        "FTF" <= (number + 2 == 7) (number plus 2 == 7) (number added to 2 == 7)
            (number - 2 == 3) (number minus 2 == 3) (number subtracted by 2 == 3)
            (number * 2 == 10) (number times 2 == 10) (number multiplied by 2 == 10)
            (number / 2 == 2.5) (number divided by 2 == 2.5) (number Divided By 2 == 2.5)
            (number % 3 == 2) (number modulo 3 == 2)
            (number ^ 2 == 25) (number to the power of 2 == 25);
        "TFF" <= (list[0] ?? 9 == 9) (@{list[0], defaultValue: 9} == 9)
            (#{Probe.list[0], defaultValue: 4 + 5} == 9);
    }
}

#[test]
fn aggregates() {
    spellings! {
        "FFT" <= (length(list) == 2) (the length of list is 2) (count(list) == 2)
            (the number of list is 2) (sum(list) == 3) (the sum of list is 3) (SUM(list) == 3)
            (The Sum Of the __list__ of the **Probe** is 3);
        "?FT" <= (avg(list) == 1.5) (the average of list is 1.5) (max(list) == 2)
            (the maximum of list is 2);
        "?TT" <= (min(list) == 1) (the minimum of list is 1);
    }
}
