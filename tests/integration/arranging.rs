//! `sort`, `distinct`, `intersect`, `limit` and `keys`, and look-ups by a list of keys.

use std::collections::{BTreeMap, HashMap, HashSet};

use chrono::TimeDelta;
use rule_runtime::{ErrorKind, Facts, Period, formula, rule};
use rust_decimal::Decimal;
use serde_json::json;

use crate::support::*;

#[derive(Facts)]
#[rule(ordered)]
enum Size {
    Small,
    Large,
}

#[derive(Facts)]
enum Wrap {
    Plain,
    Paper { colour: &'static str },
}

struct Handle;

#[derive(Facts)]
struct Line {
    sku: &'static str,
    price: Option<Decimal>,
    wrap: Wrap,
    tags: HashSet<u8>,
    at: (u8, u8),
    #[rule(skip)]
    _handle: Handle,
}

fn line(sku: &'static str, price: Option<&str>, colour: &'static str) -> Line {
    let wrap = if colour.is_empty() { Wrap::Plain } else { Wrap::Paper { colour } };
    Line { sku, price: price.map(decimal), wrap, tags: (0..20).collect(), at: (1, 2), _handle: Handle }
}

#[derive(Facts)]
struct Shop {
    lines: Vec<Line>,
    scores: Vec<Option<i32>>,
    ratios: Vec<f64>,
    sizes: Vec<Size>,
    waits: Vec<Period>,
    absent: Option<Vec<i32>>,
    roles: HashMap<&'static str, Vec<&'static str>>,
    desks: BTreeMap<&'static str, u8>,
    extra: serde_json::Value,
}

fn shop() -> Shop {
    Shop {
        lines: vec![
            line("b", Some("2.50"), "red"),
            line("a", None, ""),
            line("b", Some("2.5"), "red"),
            line("b", Some("2.5"), "blue"),
            line("c", Some("1"), ""),
        ],
        scores: vec![Some(3), None, Some(-1), Some(3), None],
        ratios: vec![f64::NAN, 0.0, -2.5, -0.0, f64::NAN, f64::INFINITY],
        sizes: vec![Size::Large, Size::Small],
        waits: vec![Period::new(1, 0, TimeDelta::zero()), Period::new(0, 30, TimeDelta::zero())],
        absent: None,
        roles: [("zoe", vec!["read"]), ("al", vec!["read", "write"])].into(),
        desks: [("al", 4), ("zoe", 9)].into(),
        extra: json!({"n": [2, 1.0, 1, null], "mixed": [1, "1", [], {}, {"a": 1}, {"a": 1.0}], "m": {"a": [1, 2], "b": 3}}),
    }
}

#[test]
fn sort_keeps_equal_items_in_order_and_puts_nulls_last() {
    values! { [<Shop>] on (&shop()):
        (String, serializeList(sort(scores), " ", false)) => "-1 3 3",
        (Option<i32>, sort(scores, false)[3]) => NONE,
        (String, concat(sort(lines, "price").sku)) => "cbbba",
        (String, serializeList(sort(lines, "price", false).price, " ", false)) => "2.50 2.5 2.5 1",
        (String, concat(sort(lines, "wrap.paper.colour").sku)) => "bbbac",
        (String, concat(sort(["b", "é", "B", "a"]))) => "Babé",
        (String, serializeList(sort(ratios), " ", false)) => "-2.5 0 -0 inf NaN NaN",
        (String, concat(sort(sizes))) => "SmallLarge",
        (String, concat(sort([true, false]))) => "falsetrue",
        (String, toString(first(sort([2027-01-02, 2026-05-01])))) => "2026-05-01",
        (String, toString(first(sort([1 / 3, 0.3333, 0.34])))) => "0.3333",
        (i32, sort(extra["n"])[2]) => 2,
        (u8, first(sort(desks, false))) => 9,
        (Option<i32>, first(sort(absent))) => NONE,
        (u8, length(sort(waits))) => ErrorKind::Duration,
        (u8, length(sort(extra["mixed"]))) => ErrorKind::Type,
    }
}

#[test]
fn distinct_keeps_the_first_of_each_value() {
    values! { [<Shop>] on (&shop()):
        (String, serializeList(distinct(scores), " ", true)) => r#""3" "-1""#,
        (u8, length(distinctWithNull(scores))) => 3,
        (u8, length(distinct(ratios))) => 4,
        (u8, length(distinct([1 / 2, 0.50, 1 / 3, 0.3333333333333333333]))) => 3,
        (u8, length(distinct([1d, 24h]))) => 1,
        (u8, length(distinct(waits))) => 2,
        (String, concat(distinct(lines).sku)) => "babc",
        (String, concat(distinct(lines, "price").sku)) => "bc",
        (u8, length(distinct(lines.wrap))) => 3,
        (u8, length(distinct(lines.at))) => 1,
        (u8, length(distinct(extra["n"]))) => 2,
        (u8, length(distinct(extra["mixed"]))) => 5,
        (Option<u8>, length(distinct(absent))) => NONE,
    }
}

#[test]
fn lists_are_cut_crossed_and_looked_up() {
    answers! { [<Shop>] on (&shop()):
        (limit(lines.sku, 2) == ["b", "a"] and limit(lines.sku, 2, false) == ["b", "c"]) => true,
        (length(limit(scores, 99)) == 5 and limit(scores, 0) is empty and limit(scores, -1, false) is empty) => true,
        (intersect(scores, [3, 7, null]) == [3]) => true,
        (length(intersect(absent, scores)) + length(intersect(scores, absent)) == 0) => true,
        (keys(roles) == ["al", "zoe"] and keys(extra["m"]) contains "b") => true,
        (roles[["zoe", "nobody", "al"]] == ["read", "read", "write"]) => true,
        (sum(desks[keys(roles)]) == 13 and sum(extra["m"][["a", "b", "c"]]) == 6) => true,
        (sum(sort(absent) ?? [1]) + sum(if true then limit(scores, 1) else scores) == 4) => true,
        (length(keys(extra["n"])) > 0) => ErrorKind::Type,
    }
}

#[test]
fn they_print_as_they_can_be_read() {
    displays! { [<Shop>]:
        (sort(lines, "SKU")[0].sku == "a") => r#"sort(lines, "SKU", true)[0].sku == "a""#,
        (distinct(line.sku for line in lines) is empty) => "distinct(line.sku for line in lines) is empty",
    }
}

#[test]
fn an_order_that_a_redacted_field_decides_is_redacted() {
    #[derive(Facts)]
    struct Person {
        name: &'static str,
        #[rule(redact)]
        pay: u32,
    }
    #[derive(Facts)]
    struct Team {
        people: Vec<Person>,
    }
    let team = Team { people: vec![Person { name: "Kim", pay: 7001 }, Person { name: "Lee", pay: 5003 }] };
    for rule in [
        rule!(<Team> sort(people, "pay")[0].name == "?"),
        rule!(<Team> any distinct(people) where (name == "?")),
        rule!(<Team> concat(limit(people.pay, 1)) == "?"),
    ] {
        assert_omits(rule.explain(&team), &["Kim", "Lee", "7001", "5003"]);
    }
    assert_mentions(rule!(<Team> sort(people, "name")[0].name == "?").explain(&team), &["Kim"]);
}

#[test]
fn long_lists_read_each_item_a_few_times() {
    thread_local!(static READS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
    fn counted(number: &u32) -> u32 {
        READS.set(READS.get() + 1);
        *number
    }
    #[derive(Facts)]
    struct Item {
        #[rule(with = counted)]
        id: u32,
    }
    #[derive(Facts)]
    struct Lists {
        left: Vec<Item>,
        right: Vec<Item>,
    }
    let items = |step: u32| (0..100_000).map(|number| Item { id: number * step % 50_000 }).collect();
    let lists = Lists { left: items(7), right: items(2) };
    for (formula, expected) in [
        (formula!(<Lists> -> u32, sort(left, "id", false)[0].id), 49_999),
        (formula!(<Lists> -> u32, length(distinct(left))), 50_000),
        (formula!(<Lists> -> u32, length(intersect(left.id, sort(right.id)))), 25_000),
    ] {
        READS.set(0);
        assert_eq!(formula.eval(&lists), Ok(expected));
        assert!(READS.get() <= 300_000, "{formula} read {}", READS.get());
    }
}

#[test]
fn a_limit_of_nothing_evaluates_no_item() {
    answers! { [<Shop>] on (&shop()):
        (length(limit([1 / (score - 3) for score in scores], 0)) == 0) => true,
        (length(limit([1 / (score - 3) for score in scores], 1)) == 1) => ErrorKind::DivisionByZero,
    }
}
