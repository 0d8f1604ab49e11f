//! Input so deep or so long that a stack would overflow, or the compiler be swamped.

use std::collections::HashSet;

use quote::quote;

use crate::expand::expand;
use crate::input::{Host, Macro};
use crate::lower::MOST_NAMES;

/// Expands `text` on a stack as large as the compiler's.
pub fn expansion(called: Macro, text: String) -> String {
    let thread = std::thread::Builder::new().stack_size(8 << 20);
    thread.spawn(move || expand(Host::COMPILER, called, quote!(<Order> #text)).to_string()).unwrap().join().unwrap()
}

#[test]
fn what_is_wrapped_round_a_deep_operand_counts_as_nesting() {
    let text = "(".repeat(100) + "n" + &(" looked up in m".repeat(100) + ")").repeat(100) + " > 1";
    assert!(expansion(Macro::Rule, text).contains("128"));
}

#[test]
fn a_check_lists_its_fields_through_as_many_deep_definitions_as_a_stack_holds() {
    let value = |number: usize| format!("v{} := {}@v{number}.\n", number + 1, "not ".repeat(100));
    let text = |count| {
        format!("v0 := paid.\n{}require @v{count} otherwise \"unpaid\";", String::from_iter((0..count).map(value)))
    };
    assert!(!expansion(Macro::Checks, text(4)).contains("compile_error"));
    assert!(expansion(Macro::Checks, text(100)).contains("could overflow a stack"));
}

#[test]
fn a_long_list_gives_the_compiler_a_bounded_number_of_names_to_check_singly() {
    let items = (0..5000).map(|number| format!("\"word{number}\""));
    let expansion = expansion(Macro::Rule, format!("code in [{}]", Vec::from_iter(items).join(", ")));
    let names: HashSet<_> = expansion.split(":: Name <").skip(1).filter_map(|rest| rest.split('>').next()).collect();
    assert_eq!(names.len(), MOST_NAMES);
}

#[test]
fn entries_after_then_count_as_nesting() {
    let chain = |count| vec!["require paid"; count].join(" then ") + ";";
    assert!(!expansion(Macro::Checks, chain(100)).contains("compile_error"));
    assert!(expansion(Macro::Checks, chain(10_000)).contains("128"));
}

#[cfg(feature = "sql")]
#[test]
fn a_decision_in_sql_has_a_limit() {
    let expansion = |rows: usize, cell: &str| {
        let table = String::from_iter((0..rows).map(|row| format!("| {row} | {cell} | 1 |\n")));
        let table = format!("| a | b | -> |\n{table}");
        crate::expand(crate::Host::COMPILER, crate::Macro::Decision, quote::quote!(#[sql] <Row> -> Option<u8>, #table))
            .to_string()
    };
    let limit = "the limit of `#[sql]`";
    assert!(!expansion(2000, "1, 2, 3, 4, 5, 6, 7, 8").contains(limit));
    assert!(expansion(2001, "-").contains(limit) && expansion(2000, "1, 2, 3, 4, 5, 6, 7, 8, 9").contains(limit));
}
