//! A mistake gets one short error, and its advice, followed to the letter, gives a rule that means what was meant.

mod mistakes;
mod newtypes;

use super::scratch::{Diagnostic, Scratch};

const SHOP: &str = include_str!("../fixtures/shop.rs");
const MOST_LINES: usize = 12;
/// Words that belong to the expansion, and mean nothing to its user.
const INSIDES: [&str; 6] = ["__private", "__rule", "Cx", "rule-runtime/src", "required by a bound", "other types"];

fn scratch(name: &str) -> Scratch {
    let scratch = Scratch::new(name);
    scratch.write("src/shop.rs", SHOP);
    scratch
}

/// The one error of each statement, which must be short and plain.
fn errors_of(scratch: &Scratch, statements: &[String]) -> Vec<Diagnostic> {
    let modules: String = (0..statements.len()).map(|number| format!("mod m{number};\n")).collect();
    for (number, statement) in statements.iter().enumerate() {
        scratch.write(&format!("src/m{number}.rs"), format!("use crate::shop::*;\nfn wrong() {{\n{statement}\n}}\n"));
    }
    scratch.write("src/main.rs", format!("#![allow(warnings)]\nmod shop;\n{modules}fn main() {{}}"));
    let mut all = scratch.diagnostics();
    let error_of = |(number, statement): (usize, &String)| {
        let mut own: Vec<_> = all.extract_if(.., |error| error.file == format!("src/m{number}.rs")).collect();
        assert_eq!(own.len(), 1, "{statement} gave {own:#?}");
        let (error, rendered) = (own.remove(0), |error: &Diagnostic| error.rendered.trim_end().to_owned());
        assert!(rendered(&error).lines().count() <= MOST_LINES, "{}", error.rendered);
        assert!(!INSIDES.iter().any(|word| error.rendered.contains(word)), "{}", error.rendered);
        error
    };
    statements.iter().enumerate().map(error_of).collect()
}

/// The first thing that `message` says to write.
fn advice_in(message: &str) -> &str {
    let starts =
        ["write `", "did you mean `", "as in `"].iter().filter_map(|words| Some(message.find(words)? + words.len()));
    let start = starts.min().unwrap_or_else(|| panic!("no advice in: {message}"));
    message[start..].split('`').next().unwrap()
}

#[test]
fn advice_that_is_followed_compiles_and_means_what_was_meant() {
    use mistakes::*;
    let rows = [RUST, SQL, PYTHON, JAVASCRIPT, SPREADSHEETS, ENGLISH, NAMES, KINDS].concat();
    let written = rows.iter().map(|(rule, _)| rule.replace(['«', '»'], ""));
    let statements = written.flat_map(|rule| [format!("rule!(<Order> {rule});"), format!("rule!(<Order> {rule:?});")]);
    let scratch = scratch("advice");
    let errors = errors_of(&scratch, &statements.collect::<Vec<_>>());

    let (mut corrected, mut comparisons) = (Vec::new(), String::new());
    for ((rule, meant), [in_tokens, in_text]) in rows.iter().zip(errors.as_chunks().0) {
        let advice = advice_in(&in_tokens.words);
        assert_eq!(advice_in(&in_text.words), advice, "{rule}");
        assert!(in_text.words.contains("1:"), "no position in: {}", in_text.words);
        let rule = [rule.split('«').next().unwrap(), advice, rule.rsplit('»').next().unwrap()].concat();
        comparisons += &format!("compare({}, rule!(<Order> {rule}), |o| {meant});\n", corrected.len());
        corrected.push(rule);
    }
    scratch.write("src/main.rs", format!("mod shop;\nuse shop::*;\nfn main() {{\n{comparisons}}}"));
    let differing: Vec<_> = scratch.run().lines().map(|line| &corrected[line.parse::<usize>().unwrap()]).collect();
    assert!(differing.is_empty(), "{differing:#?}");
}

#[test]
fn no_advice_is_given_that_would_mean_something_else() {
    let rows = [
        ("total is up by 5", "is at most"),
        ("total is higher by 5", "is greater than"),
        ("due must be by 2026-12-31", "is equal to"),
        ("total is strictly between 5 and 100", "`is between`"),
        ("zip is the start of customer.name", "starts with"),
        ("discount may be null", "is null"),
        ("status is full", "is null"),
        ("due is now after 2026-12-31", "is not after"),
        ("total unequals 5", "`equals`"),
        ("stock.iter().any(|(key, _)| key == 5)", "it == 5"),
        ("zip.value() == 5", "toDecimal"),
        ("hour(Local::now()) > 5", "; write `now()`"),
    ];
    let statements = rows.map(|(rule, _)| format!("rule!(<Order> {rule});"));
    for ((rule, wrong), error) in rows.iter().zip(errors_of(&scratch("no-advice"), &statements)) {
        assert!(!error.words.contains(wrong), "{rule}: {}", error.words);
    }
}

#[test]
fn one_slip_gives_one_error() {
    let rules = [
        "return total > 100",
        "total > 100;",
        "SELECT * FROM orders WHERE total > 100 AND express",
        "let limit = 5; total > limit && total < 2 * limit",
        "match status { Status::Paid => true, _ => false }",
        "self.total > 1 && self.express",
        "total = 1 or total = 2",
        "totl > 1 and totl < 9",
        "zip == \"1\" or \"2\" or \"3\"",
        "lines.iter().fold(0, |sum, l| sum + l.quantity) > 5",
        "is_valid(customer, |c| c.age)",
        "total > 100 express",
        "if let Some(amount) = discount { amount > 5 } else { false }",
        "at least one of the lines has quantity > 5",
        "every line has quantity > 5",
        "due is at least 14 days away",
        "if express total > 1 else false",
        "\"total ==\\t'a\\tb'\"",
        "(total > 100) + zip.len > 5",
        "total > {LIMIT} * \"a\"",
        "express == {LIMIT}",
        "\"express == {LIMIT} and floor(total) > 1\"",
        "\"rules/large.rule\"",
        "include_str!(\"large.rule\")",
        "An **Order** is fine if the **Order** is large An **Order** is large if total > 1.",
        "r#\"An **Order** is fine\n  if express\n  and total > 1\n  and total < 9\n  and zip\n  and express.\"#",
    ];
    let others = [
        "struct Raw { n: u8 } rule!(<Raw> n > 1 and n < 9);",
        "enum Raw { A } #[derive(Facts)] struct Row { a: Raw, b: Raw } rule!(<Row> a is Raw::A or b is Raw::A);",
        "struct Raw; #[derive(Facts)] struct Row { a: Vec<Raw>, b: Raw } rule!(<Row> a is empty and b exists);",
        "struct Raw { n: u8 } impl Raw { const R: Rule<Self> = rule!(<Self> n > 1 and n < 9); }",
        "impl Order { const A: Rule<Self> = rule!(<Self> status in [\"paid\", \"x\"]); }",
        "impl Order { const B: Rule<Self> = rule!(<Self> sum(lines) * 2 > 1); }",
        "rule!(|order: &Order| order.total > 1);",
        "rule!(Order: total > 1);",
        "rule_runtime::formula!(<Order> -> i64, total > 1);",
    ];
    let statements = rules.iter().map(|rule| format!("rule!(<Order> {rule});")).chain(others.map(str::to_owned));
    assert_eq!(errors_of(&scratch("slips"), &statements.collect::<Vec<_>>()).len(), rules.len() + others.len());
}
