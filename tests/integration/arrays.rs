//! Array rules, which have no unknown.

use chrono::{DateTime, NaiveDate, Utc};
use rule_runtime::{ErrorKind::*, Facts, Period};

use crate::support::{date, instant, parsed};

#[derive(Facts)]
struct Site {
    zone_code: &'static str,
}

#[derive(Facts)]
struct Risk {
    staff: u8,
    zero: u8,
    slot: usize,
    digits: &'static str,
    trade: &'static str,
    floors: Vec<u8>,
    claims: Vec<u8>,
    sites: Vec<Site>,
    main_site: Site,
    limits: std::collections::BTreeMap<&'static str, u8>,
    opened: NaiveDate,
    quoted: DateTime<Utc>,
    term: Period,
    insured: bool,
    gap: Option<u8>,
    no_text: Option<String>,
    no_list: Option<Vec<u8>>,
    no_site: Option<Site>,
}

fn risk() -> Risk {
    Risk {
        staff: 12,
        zero: 0,
        slot: 1,
        digits: "2.5",
        trade: "bakery",
        floors: vec![3, 12],
        claims: vec![],
        sites: vec![Site { zone_code: "A" }, Site { zone_code: "B" }],
        main_site: Site { zone_code: "A" },
        limits: [("flood", 9)].into(),
        opened: date("2027-10-31"),
        quoted: instant("2027-10-31T16:45:00Z"),
        term: parsed("4m"),
        insured: false,
        gap: None,
        no_text: None,
        no_list: None,
        no_site: None,
    }
}

#[test]
fn comparisons() {
    answers! { [<Risk>] on (&risk()):
        (["==", "$staff", 12]) => true,
        (["==", 12.0, "$staff"]) => true,
        (["==", "$insured", false]) => true,
        (["!=", "$trade", "bakery"]) => false,
        ([">", "$staff", 12]) => false,
        ([">=", "$staff", 12]) => true,
        (["<", "$staff", 12]) => false,
        (["<=", -12.5, "$staff"]) => true,
        (["<", "$opened", "2027-11-01"]) => true,
        ([">", "2031-01-01", "2030-12-31"]) => true,
        (["PREFIX", "bake", "$trade"]) => true,
        (["PREFIX", "$trade", "bake"]) => false,
        (["SUFFIX", "$trade", "ery"]) => true,
        (["SUFFIX", "ery", "$trade"]) => false,
        (["PRESENT", "$zero"]) => true,
        (["UNDEFINED", "$insured"]) => false,
    }
}

#[test]
fn lists() {
    answers! { [<Risk>] on (&risk()):
        (["IN", "$staff", [11, 12]]) => true,
        (["IN", [11, 12], "$staff"]) => true,
        (["IN", "$staff", "$floors"]) => true,
        (["IN", "$floors", "$staff"]) => true,
        (["IN", "$floors", 4]) => false,
        (["IN", 12, ["$gap", "$staff"]]) => true,
        (["NOT IN", ["cafe", "bar"], "$trade"]) => true,
        (["NOT IN", "$floors", 3]) => false,
        (["IN", "$trade", ["OR", "bakery"]]) => true,
        (["OVERLAP", "$floors", [12, 99]]) => true,
        (["OVERLAP", ["$staff", "$zero"], [1, 2]]) => false,
        (["OVERLAP", "$claims", []]) => true,
        (["OVERLAP", "$claims", "$claims"]) => true,
        (["OVERLAP", "$claims", "$floors"]) => false,
    }
}

#[test]
fn logic() {
    answers! { [<Risk>] on (&risk()):
        (["AND", [">", "$staff", 1], [">", "$staff", 2], [">", "$staff", 99]]) => false,
        (["OR", [">", "$staff", 99], [">", "$staff", 98], [">", "$staff", 1]]) => true,
        (["NOR", [">", "$staff", 99], [">", "$staff", 98], [">", "$staff", 97]]) => true,
        (["NOR", [">", "$staff", 99], [">", "$staff", 1]]) => false,
        (["XOR", [">", "$staff", 1], [">", "$staff", 2]]) => false,
        (["XOR", [">", "$staff", 1], [">", "$staff", 2], [">", "$staff", 3]]) => true,
        (["NOT", [">", "$staff", 1],]) => false,
        (["or", ["in", "$staff", [1]], ["not in", "$staff", [1]]]) => true,
        (r#"["AND", ["==", "$staff", 12], ["==", "$trade", "bakery"]]"#) => true,
    }
}

#[test]
fn arithmetic_goes_left_to_right() {
    answers! { [<Risk>] on (&risk()):
        (["==", ["+", "$staff", 1, 0.5], 13.5]) => true,
        (["==", ["-", "$staff", 4, 3], 5]) => true,
        (["==", ["-", "$staff", ["-", 4, 3]], 11]) => true,
        (["==", ["*", "$staff", 2, ["+", 1, 2]], 72]) => true,
        (["==", ["/", "$staff", 4, 2], 1.5]) => true,
        ([">", ["/", "$staff", "$zero"], 1]) => DivisionByZero,
        (["==", ["+", "$opened", "$term", "1d"], "2028-03-01"]) => true,
        (["==", ["-", "2027-12-31", "1m", "1m"], "2027-10-30"]) => true,
        (["==", ["+", "$quoted", "2d"], "2027-11-02T16:45:00Z"]) => true,
    }
}

#[test]
fn references() {
    answers! { [<Risk>] on (&risk()):
        (["==", "$main_site.zone_code", "$MainSite.zoneCode"]) => true,
        (["==", "$floors[1]", 12]) => true,
        (["==", "$limits['flood']", 9]) => true,
        (["==", "$floors[{slot}]", 12]) => true,
        (["==", "$sites[{slot}].zoneCode", "B"]) => true,
        (["==", "$digits.(Number)", 2.5]) => true,
        (["==", ["*", "$digits.(Number)", 2], 5]) => true,
        (["==", "$staff.(Number)", 12]) => true,
        (["==", "$staff.(String)", "12"]) => true,
        (["IN", "$floors[0].(String)", ["3"]]) => true,
    }
}

#[test]
fn on_a_missing_value_only_the_negative_comparisons_hold() {
    answers! { [<Risk>] on (&risk()):
        (["!=", "$gap", 1]) => true,
        (["!=", "$gap", "$gap"]) => true,
        (["NOT IN", "$gap", [1]]) => true,
        (["NOT IN", 1, "$no_list"]) => true,
        (["UNDEFINED", "$no_site.zone_code"]) => true,
        (["==", "$gap", "$gap"]) => false,
        (["==", "$gap", null]) => false,
        (["<=", "$gap", 1]) => false,
        ([">", "$floors[9]", 1]) => false,
        (["==", "$floors[{gap}]", 3]) => false,
        (["IN", "$gap", ["$gap", null]]) => false,
        (["PREFIX", "", "$no_text"]) => false,
        (["SUFFIX", "$trade", "$no_text"]) => false,
        (["OVERLAP", "$no_list", []]) => false,
        (["PRESENT", "$gap"]) => false,
        (["==", "$no_text.(Number)", 0]) => false,
        (["<", ["*", ["+", "$gap", 1], 2], 99]) => false,
    }
}

#[test]
fn a_missing_value_is_settled_before_the_logic_applies() {
    answers! { [<Risk>] on (&risk()):
        (["NOT", ["==", "$gap", 1]]) => true,
        (["NOT", ["!=", "$gap", 1]]) => false,
        (["NOR", [">", "$gap", 1], ["<=", "$gap", 1]]) => true,
        (["XOR", [">", "$gap", 1], [">", "$staff", 1]]) => true,
        (["AND", [">", "$gap", 1], [">", ["/", 1, "$zero"], 1]]) => false,
    }
}

#[test]
fn a_negative_literal_can_come_from_another_macro() {
    macro_rules! with {
        ($number:literal) => {
            answers! { [<Risk>] on (&risk()): ([">", "$staff", $number]) => true, (-staff is $number) => true, }
        };
    }
    with!(-12);
}
