//! The source of the generated programs.
//!
//! rustc generates no code for a `const` that nothing uses. So each program puts its rules in a
//! table, and `main` hands that table to `black_box`.

use generate::large_or;

use crate::clauses::{STRUCTS, four_clauses};

/// How much of each rule the program keeps.
#[derive(Clone, Copy)]
pub enum Usage {
    /// It only calls `eval`, so the compiler may drop the rest.
    EvalOnly,
    /// It keeps the whole `Rule`, with `explain` and the rule's text.
    Whole,
}

pub fn many_rules(count: usize, usage: Usage) -> String {
    let rules: Vec<_> = (0..count).map(|index| four_clauses(index).rule).collect();
    with_rules(&rules, usage)
}

pub fn many_functions(count: usize) -> String {
    let functions: String = (0..count)
        .map(|index| format!("fn rule_{index}(order: &Order) -> bool {{ {} }}\n", four_clauses(index).by_hand))
        .collect();
    let table = (0..count).map(|index| format!("rule_{index}"));
    program("", &functions, "fn(&Order) -> bool", table)
}

/// One `or` whose branches test the same two fields against literals.
pub fn indexable_rule(nodes: usize) -> String {
    let branches = up_to(nodes, large_or::branches(), large_or::Branch::nodes);
    with_rules(&[large_or::infix(&branches, "and", "or")], Usage::Whole)
}

/// One `or` whose branches mix arithmetic, order and text over many fields, which no index can serve.
pub fn mixed_rule(nodes: usize) -> String {
    let branches = up_to(nodes, (0..).map(four_clauses), |clause| clause.nodes);
    let branches: Vec<_> = branches.iter().map(|branch| format!("({})", branch.rule)).collect();
    with_rules(&[branches.join("\nor ")], Usage::Whole)
}

/// The fewest branches that hold `nodes` nodes between them.
fn up_to<T>(nodes: usize, branches: impl Iterator<Item = T>, size: fn(&T) -> usize) -> Vec<T> {
    let mut total = 0;
    branches
        .take_while(|branch| {
            let wanted = total < nodes;
            total += size(branch);
            wanted
        })
        .collect()
}

fn with_rules(rules: &[String], usage: Usage) -> String {
    let constants: String = rules
        .iter()
        .enumerate()
        .map(|(index, rule)| format!("const RULE_{index}: Rule<Order> = rule!(<Order> {rule});\n"))
        .collect();
    let items = format!("use rule_runtime::{{Facts, Rule, rule}};\n{constants}");
    let (entry_type, entry): (_, fn(usize) -> String) = match usage {
        Usage::EvalOnly => {
            ("fn(&Order) -> Result<bool, rule_runtime::Error>", |index| format!("|order| RULE_{index}.eval(order)"))
        }
        Usage::Whole => ("Rule<Order>", |index| format!("RULE_{index}")),
    };
    program("#[derive(Facts)]", &items, entry_type, (0..rules.len()).map(entry))
}

fn program(attribute: &str, items: &str, entry_type: &str, table: impl Iterator<Item = String>) -> String {
    let structs = STRUCTS.map(|item| format!("{attribute}\n{item}\n")).concat();
    let table = table.collect::<Vec<_>>().join(",\n");
    format!(
        "#![allow(dead_code)]
        {structs}
        {items}
        static TABLE: &[{entry_type}] = &[{table}];
        fn main() {{ std::hint::black_box(TABLE); }}"
    )
}
