//! What remains of an open rule, and the array rules that can be open.

use std::collections::{BTreeMap, HashMap};

use rule_runtime::{Decision, Facts, Rule, Trace, decision, formula, rule};
use serde_json::json;

use crate::support::*;

#[derive(Facts, PartialEq, Eq, Hash)]
enum Tier {
    Gold,
}

#[derive(Facts)]
struct Claim {
    days: u8,
    cost: Option<u32>,
    code: Option<&'static str>,
    parts: Vec<Option<u8>>,
    #[rule(redact)]
    salary: u32,
    limits: BTreeMap<&'static str, u32>,
    by_tier: HashMap<Tier, Part>,
    extra: serde_json::Value,
    key: &'static str,
}

#[derive(Facts)]
struct Part {
    unit_cost: u8,
}

fn claim() -> Claim {
    Claim {
        days: 3,
        cost: None,
        code: None,
        parts: vec![Some(1), None],
        salary: 900,
        limits: [("perDay", 50), ("per_day", 60), ("a.b", 70), ("x-ray", 80)].into(),
        by_tier: [(Tier::Gold, Part { unit_cost: 4 })].into(),
        extra: json!({"ward": {"bedCount": 2}}),
        key: "x-ray",
    }
}

#[track_caller]
fn assert_remains(rule: Rule<Claim>, text: &str) {
    assert_eq!(rule.explain(&claim()).remaining().as_deref(), Some(text));
}

#[test]
fn decided_parts_are_dropped() {
    assert_remains(rule!(<Claim> days > 1 and (cost > 5 or days > 9) and salary > 1), "cost > 5");
    assert_remains(
        rule!(<Claim> (cost > 5 or code == "A") and not (cost > 9 and days > 1)),
        r#"(cost > 5 or code == "A") and not cost > 9"#,
    );
    assert_remains(rule!(<Claim> cost > 5 and days > 9 or code == "A"), r#"code == "A""#);
    assert_remains(rule!(<Claim> days > 1 xor cost > 5 !and code == "A"), "not cost > 5");
    assert_remains(rule!(<Claim> (if days > 9 then false else days > 1) and cost > 5), "cost > 5");
    assert_remains(rule!(<Claim> cost in [1, 2, 3, 4, 5, 6, 7, 8, 9]), "cost in [1, 2, 3, 4, 5, 6, 7, 8, 9]");
    assert_remains(
        rule!(#[divide_by_zero_is_zero] <Claim> days / cost > 1 and days > 1),
        "#[divide_by_zero_is_zero] days / cost > 1",
    );
}

#[test]
fn a_part_that_a_null_has_decided_stays() {
    const UNCODED: Rule<Claim> = rule!(<Claim> code is empty);
    assert_remains(rule!(<Claim> cost > 5 and (code is null or days > 9)), "cost > 5 and (code is null or days > 9)");
    assert_remains(
        rule!(<Claim> cost > 5 and sum(parts) < 9 and parts has null),
        "cost > 5 and sum(parts) < 9 and parts has null",
    );
    assert_remains(rule!(<Claim> cost > 5 and {UNCODED} and days is not null), "cost > 5 and {UNCODED}");
    assert_remains(
        rule!(<Claim> known := cost ?? 0. @known < 9 and @known < 7 and code == "A"),
        "known := cost ?? 0.\n@known < 9 and @known < 7 and code == \"A\"",
    );
}

#[test]
fn a_policy_keeps_only_the_definitions_that_are_shared() {
    let policy = rule! { <Claim>
        A **Claim** is paid if the **Claim** is short and ($cheap or the **Claim** is coded) and ($cheap or @daily < 9).
        A **Claim** is short if days < 5.
        A **Claim** is coded if code == "A" and days > 0.
        cheap. A **Claim** is cheap if cost < 100 and days < 9.
        daily := cost / days.
    };
    let text = policy.explain(&claim()).remaining().unwrap();
    let mut lines: Vec<_> = text.lines().collect();
    lines.sort_unstable();
    let body = r#"($cheap or code == "A") and ($cheap or @daily < 9)"#;
    assert_eq!(lines, [body, "cheap. A **Claim** is cheap if cost < 100.", "daily := cost / days."]);
}

#[test]
fn only_an_open_rule_has_a_remainder() {
    assert_eq!(rule!(<Claim> days > 1 or cost > 5).explain(&claim()).remaining(), None);
    assert_eq!(rule!(<Claim> cost > 5 and 1 / (days - 3) > 1).explain(&claim()).remaining(), None);
    assert_eq!(formula!(<Claim> -> Option<bool>, cost > 5).explain(&claim()).remaining(), None);
}

#[test]
fn it_is_stored_with_the_trace() {
    let trace = rule!(<Claim> days > 1 and cost > 5).explain(&claim());
    let mut stored = serde_json::to_value(&trace).unwrap();
    assert_eq!((&stored["version"], &stored["remaining"]), (&json!(1), &json!("cost > 5")));
    assert_eq!(serde_json::from_value::<Trace>(stored.clone()).unwrap().remaining(), trace.remaining());
    let compact: Trace = postcard::from_bytes(&postcard::to_allocvec(&trace).unwrap()).unwrap();
    assert_eq!((compact.remaining(), &compact), (trace.remaining(), &trace));
    stored.as_object_mut().unwrap().remove("remaining");
    assert_eq!(serde_json::from_value::<Trace>(stored).unwrap(), trace);
}

#[test]
fn an_option_lets_an_array_rule_be_open() {
    answers! { [#[unknown_if_missing] <Claim>] on (&claim()):
        (["!=", "$cost", 5]) => Unknown,
        (["NOT", ["IN", "$code", ["A"]]]) => Unknown,
        (["OR", ["UNDEFINED", "$cost"], [">", "$cost", 5]]) => true,
        (["==", "$cost", null]) => false,
    }
    assert_remains(
        rule!(#[unknown_if_missing] <Claim> ["AND", [">", "$days", 1], ["PREFIX", "A", "$code"]]),
        r#"code starts with "A""#,
    );
}

#[test]
fn a_reference_reads_the_keys_of_a_map_as_they_are_written() {
    answers! { [<Claim>] on (&claim()):
        (["AND", ["==", "$limits.perDay", 50], ["==", "$limits.per_day", 60]]) => true,
        (["AND", ["==", "$limits.`a.b`", 70], ["==", "$limits.x-ray", "$limits.{key}"]]) => true,
        (["AND", ["UNDEFINED", "$limits.perday"], ["PRESENT", "$limits.perDay"]]) => true,
        (["==", "$byTier.gold.unitCost", "$extra.ward.bedCount"]) => false,
        (["==", ["/", "$byTier.gold.unitCost", 2], "$extra.ward.bedCount"]) => true,
    }
    assert_eq!(rule!(#[ignore_case] <Claim> ["==", "$limits.PERDAY", 50]).eval(&claim()), Ok(true));
}

#[test]
fn a_decision_that_passed_over_an_unknown_row_stays() {
    const ROWS: Decision<u8, Claim> = decision!(<Claim> -> u8, when cost > 5 then 1; otherwise 2);
    const TABLE: Decision<u8, Claim> = decision!(<Claim> -> u8, | cost | -> | | > 5 | 1 | | - | 2 |);
    assert_remains(rule!(<Claim> {ROWS} == 2 and code == "A"), r#"{ROWS} == 2 and code == "A""#);
    assert_remains(rule!(<Claim> {TABLE} == 2 and code == "A"), r#"{TABLE} == 2 and code == "A""#);
}
