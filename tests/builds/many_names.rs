//! Beside an enum, every name of a list, a column or the results is checked, however many there are.

use super::scratch::Scratch;
use crate::assert_mentions;

const VARIANTS: usize = 1100;

/// A program with a long list of variants, and a table of them whose last row has this input and result.
fn program(input: &str, result: &str) -> String {
    let names = Vec::from_iter((0..VARIANTS).map(|number| format!("V{number}")));
    let rows = String::from_iter(names.iter().map(|name| format!("| {name} | {name} |\n")));
    let variants = names.join(", ");
    let (list, table) = (&names[..VARIANTS - 2], format!("| code | -> |\n{rows}| {input} | {result} |"));
    format!(
        r#"use rule_runtime::*;
        #[derive(Facts, Debug)] enum Code {{ {variants}, Last }}
        #[derive(Facts)] struct Row {{ code: Code }}
        fn main() {{
            let listed = rule!(<Row> code in [{items}, "last"]);
            let table = decision!(<Row> -> Option<Code>, {table:?});
            for row in [Code::V1050, Code::V1099, Code::Last].map(|code| Row {{ code }}) {{
                println!("{{:?}} {{:?}}", listed.eval(&row), table.eval(&row));
            }}
        }}"#,
        items = format!("{list:?}").trim_matches(['[', ']']),
    )
}

#[test]
fn names_past_the_first_thousand_are_found_and_checked() {
    let scratch = Scratch::new("many-names");
    let printed = scratch.write("src/main.rs", program("last", "last")).run();
    assert_eq!(printed, "Ok(true) Ok(Some(V1050))\nOk(false) Ok(Some(V1099))\nOk(true) Ok(Some(Last))\n");
    let errors = scratch.write("src/main.rs", program("lats", "alst")).errors();
    assert_eq!(errors.len(), 2, "{errors:#?}");
    assert_mentions(errors.concat(), &["`Code` has no variant `lats`", "variant `alst`"]);
}
