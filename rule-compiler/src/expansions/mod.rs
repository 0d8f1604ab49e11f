//! What the macros write, for one small input each. Read the text files here to learn the generated code.
//!
//! After changing that code, run this with `UPDATE_EXPECT=1` and read the diff.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{Host, Macro, derive_facts, expand};

/// Compares `input`, as a comment, and the item that it expands to with the file of this name.
fn assert_snapshot(name: &str, input: &str, item: TokenStream) {
    let comment: String = input.lines().map(|line| format!("// {}\n", line.trim())).collect();
    let code = prettyplease::unparse(&syn::parse2(item).unwrap());
    expect_test::expect_file![format!("{name}.txt")].assert_eq(&format!("{comment}\n{code}"));
}

fn assert_expands(name: &str, host: Host, called: Macro, input: &str) {
    let code = expand(host, called, input.parse().unwrap());
    assert_snapshot(name, input, quote!(const EXPANSION: _ = #code;));
}

#[test]
fn a_rule() {
    let input = r#"<Order> subtotal + tax * 2 > 100 and country in ["US", "CA"]"#;
    assert_expands("rule", Host::COMPILER, Macro::Rule, input);
}

#[test]
fn a_formula_over_a_list() {
    let input = "<Order> -> i64, 5 percent of sum(line.qty * line.price for line in lines)";
    assert_expands("formula", Host::COMPILER, Macro::Formula, input);
}

#[test]
fn checks() {
    let input = r#"<Order> stock: for line in lines require line.qty > 0 otherwise "No {line.sku}";"#;
    assert_expands("checks", Host::COMPILER, Macro::Checks, input);
}

#[test]
fn a_table_with_its_proof() {
    let input = "<Parcel> -> u32,
        | grams  | ->  |
        | <= 500 | 450 |
        | >= 501 | 900 |";
    assert_expands("table", Host::COMPILER, Macro::Decision, input);
}

#[test]
fn a_filter() {
    assert_expands("filter", Host::COMPILER, Macro::Filter, "<Note, Reader> shared or author == Reader.id");
}

#[test]
fn a_rule_with_a_mistake() {
    assert_expands("mistake", Host::COMPILER, Macro::Rule, "<Order> total is greter than 100");
}

#[test]
fn a_rule_in_an_editor() {
    assert_expands("editor", Host { is_editor: true, ..Host::COMPILER }, Macro::Rule, "<Order> customer.age >= 18");
}

#[test]
fn the_derive() {
    let input = "struct Order { subtotal: i64, #[rule(redact)] card: Option<String> }";
    assert_snapshot("derive", input, derive_facts(Host::COMPILER, input.parse().unwrap()));
}
