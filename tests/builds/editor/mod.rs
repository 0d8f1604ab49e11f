//! What a real rust-analyzer makes of rules.

mod client;

use client::Editor;
use serde_json::Value;

use super::package::{Package, target_directory};
use super::scratch::quietly;

const FACTS: &str = r#"#![allow(unused)]
use rule_runtime::{Facts, Rule, formula, rule};
#[derive(Facts)] enum Status { Active, OnHold }
#[derive(Facts)] struct Customer { age: u8, email: String }
#[derive(Facts)] struct Line { quantity: u32 }
#[derive(Facts)] struct Order {
    /// Before tax.
    subtotal: i64,
    /// With the packaging.
    #[rule(rename = "weight")]
    grams: u32,
    status: Status,
    customer: Option<Customer>,
    lines: Vec<Line>,
    by_sku: std::collections::HashMap<String, Line>,
}
const LIMIT: i64 = 5;
fn main() {}
"#;

const COMPLETIONS: [(&str, &str); 16] = [
    ("<Order> ¦", "subtotal"),
    ("<Order> sub¦", "subtotal"),
    ("<Order> wei¦ > 1", "weight"),
    ("<Order> subtotal > ¦", "subtotal"),
    ("<Order> subtotal > 1 and ¦", "customer"),
    ("<Order> customer.¦", "email"),
    ("<Order> customer.a¦ > 17 and subtotal > 1", "age"),
    ("<Order> lines[0].¦", "quantity"),
    ("<Order> sum(lines.¦) > 1", "quantity"),
    ("<Order> any li¦", "lines"),
    ("<Order> any lines where (qu¦)", "quantity"),
    ("<Order> any by_sku where (¦)", "quantity"),
    ("<Order> any lines where (quantity > Order.¦)", "subtotal"),
    ("<order: Order, buyer: Customer> buyer.¦", "age"),
    ("<Order> An **Order** is fine if customer.¦", "email"),
    ("<Order> status in [Status::Active, Status::¦]", "OnHold"),
];

fn with_rule(rule: &str) -> String {
    format!("{FACTS}fn probe() {{ let _ = rule!({rule}); }}\n")
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

#[test]
#[ignore = "needs rust-analyzer, which `.ci/editor` installs"]
fn fields_complete_and_are_described_and_renamed() {
    let package = Package::new("edited");
    quietly(package.write("src/main.rs", FACTS).cargo("check"));
    let mut editor = Editor::open(&package.directory, target_directory());

    for (rule, wanted) in COMPLETIONS {
        let offered = editor.request("completion", &with_rule(rule));
        assert!(items(&offered["items"]).iter().any(|item| item["label"] == wanted), "{rule} lacks `{wanted}`");
    }

    for (rule, wanted) in [
        ("<Order> sub¦total > 1", ["subtotal: i64", "Before tax."]),
        ("the __sub¦total__ of **Order** is at least 1", ["subtotal: i64", "Before tax."]),
        ("<Order> wei¦ght > 1", ["weight: u32", "With the packaging."]),
        ("<Order> subtotal > {LI¦MIT}", ["LIMIT: i64", "5"]),
    ] {
        let shown = editor.request("hover", &with_rule(rule))["contents"].to_string();
        assert!(wanted.iter().all(|words| shown.contains(words)), "{rule} shows {shown}");
    }

    let rules = "<Order> any lines where (quantity > 1) or sum(lines.quantity) > 9); rule!(<Line> \"quantity > 1\"";
    let text = with_rule(rules).replacen("quantity", "quan¦tity", 1);
    let renamed = editor.request("rename", &text);
    let (text, edits) = (text.replace('¦', ""), items(&renamed["documentChanges"][0]["edits"]));
    let replaced = |edit: &Value| {
        let at = |end: &str, part: &str| edit["range"][end][part].as_u64().unwrap() as usize;
        &text.lines().nth(at("start", "line")).unwrap()[at("start", "character")..at("end", "character")]
    };
    assert_eq!(edits.iter().map(replaced).collect::<Vec<_>>(), ["quantity"; 3], "a rule in a string is left alone");

    let sound = "<order: Order> net := subtotal - 1. An **Order** is fine if @net > {LIMIT + order.subtotal} \
        and weight > 1 and status is Status::Active and all lines where (quantity > 0) and customer.age > 17.¦";
    assert_eq!(items(&editor.request("diagnostic", &with_rule(sound))["items"]), &[] as &[Value]);
}
