//! The source of the generated programs.
//!
//! rustc generates no code for a `const` that nothing uses. So each program puts its rules in a
//! table, and `main` hands that table to `black_box`.

use generate::large_or;

use crate::clauses::{Conditions, TYPES, simple, single};

const IMPORTS: &str = "use rule_runtime::*;\n";
const DERIVE: &str = "#[derive(Facts)]";

/// How much of each rule the program keeps.
#[derive(Clone, Copy)]
pub enum Usage {
    /// It only calls `eval`, so the compiler may drop the rest.
    EvalOnly,
    /// It keeps the whole `Rule`, with `explain` and the rule's text.
    Whole,
}

/// A rule for each of `numbers`.
pub fn rules(conditions: Conditions, numbers: impl Iterator<Item = usize>, usage: Usage) -> String {
    let constant =
        |(index, number)| format!("const RULE_{index}: Rule<Order> = rule!(<Order> {});\n", conditions(number).rule);
    let constants = Vec::from_iter(numbers.enumerate().map(constant));
    let (entry_type, entry): (_, fn(usize) -> String) = match usage {
        Usage::EvalOnly => ("fn(&Order) -> Result<bool, Error>", |index| format!("|order| RULE_{index}.eval(order)")),
        Usage::Whole => ("Rule<Order>", |index| format!("RULE_{index}")),
    };
    program(DERIVE, &(IMPORTS.to_owned() + &constants.concat()), entry_type, (0..constants.len()).map(entry))
}

/// The twin of [`rules`], written by hand.
pub fn functions(conditions: Conditions, numbers: impl Iterator<Item = usize>) -> String {
    let function =
        |(index, number)| format!("fn rule_{index}(order: &Order) -> bool {{ {} }}\n", conditions(number).by_hand);
    let functions = Vec::from_iter(numbers.enumerate().map(function));
    program("", &functions.concat(), "fn(&Order) -> bool", (0..functions.len()).map(|index| format!("rule_{index}")))
}

/// One `or` whose branches test the same two fields against literals.
pub fn indexable_or(count: usize) -> String {
    let branches = Vec::from_iter(large_or::branches().take(count));
    one("Rule<Order>", &format!("rule!(<Order> {})", large_or::infix(&branches, "and", "or")))
}

/// One `or` whose branches mix arithmetic, order and text over many fields, which no index can serve.
pub fn mixed_or(count: usize) -> String {
    let branches = Vec::from_iter((0..count).map(|index| format!("({})", simple(index).rule)));
    one("Rule<Order>", &format!("rule!(<Order> {})", branches.join("\nor ")))
}

pub fn checks(count: usize) -> String {
    let checks = lines(count, |index, test| format!(r#"c{index}: require {test} otherwise "{index}: {{quantity}}";"#));
    one("Checks<Order>", &format!("checks!(<Order> {checks})"))
}

pub fn else_ifs(count: usize) -> String {
    let branches = lines(count, |index, test| format!("if {test} then subtotal + {index} else"));
    one("Formula<i64, Order>", &format!("formula!(<Order> -> i64, {branches} 0)"))
}

pub fn when_rows(count: usize) -> String {
    let rows = lines(count, |index, test| format!("when {test} then subtotal + {index};"));
    one("Decision<i64, Order>", &format!("decision!(<Order> -> i64, {rows} otherwise 0;)"))
}

/// A table with a formula of its own in each row.
pub fn formula_cells(count: usize) -> String {
    let rows = lines(count, |index, _| format!("| {index} | (subtotal * {} + {index}) |", 2 + index % 97));
    let table = format!("| quantity | -> |\n{rows}| - | 0 |");
    one("Decision<i64, Order>", &format!("decision!(<Order> -> i64, {table:?})"))
}

/// Structs of twenty fields, each under `attribute`.
pub fn structs(count: usize, attribute: &str) -> String {
    let types = ["i64", "String", "Option<u32>", "bool", "Vec<String>"];
    let fields = String::from_iter((0..20).map(|index| format!("pub f{index}: {}, ", types[index % types.len()])));
    lines(count, |index, _| format!("{attribute} pub struct S{index} {{ {fields} }}")) + "fn main() {}"
}

/// `line` is given its number, and a test that no other line has.
fn lines(count: usize, line: impl Fn(usize, String) -> String) -> String {
    (0..count).map(|index| line(index, single(index).rule) + "\n").collect()
}

fn one(constant_type: &str, call: &str) -> String {
    program(DERIVE, IMPORTS, constant_type, [call.to_owned()].into_iter())
}

fn program(attribute: &str, items: &str, entry_type: &str, table: impl Iterator<Item = String>) -> String {
    let types = TYPES.map(|item| format!("{attribute}\n{item}\n")).concat();
    let table = table.collect::<Vec<_>>().join(",\n");
    format!(
        "#![allow(dead_code)]
        use chrono::NaiveDate;
        {types}
        {items}
        static TABLE: &[{entry_type}] = &[{table}];
        fn main() {{ std::hint::black_box(TABLE); }}"
    )
}
