//! `include_rule!`, on files as editors save them.

use rule_runtime::{Facts, Rule, include_rule};

#[derive(Facts)]
struct Claim {
    amount: u32,
    region: &'static str,
    receipts: Option<u8>,
}

const PLAIN: Rule<Claim> = include_rule!(<Claim> "tests/integration/rules/plain.rule");

fn verdicts(rule: Rule<Claim>) -> [Option<bool>; 4] {
    let claims = [(250, "Zürich", Some(1)), (251, "Zürich", Some(1)), (250, "GENÈVE", Some(1)), (250, "Genève", None)];
    claims.map(|(amount, region, receipts)| rule.verdict(&Claim { amount, region, receipts }).unwrap())
}

#[test]
fn a_path_is_relative_to_the_package_root() {
    assert_eq!(verdicts(PLAIN), [Some(true), Some(false), Some(false), None]);
}

#[test]
fn every_encoding_gives_the_same_rule() {
    let rules = [
        include_rule!(<Claim> "tests/integration/rules/bom-crlf.rule"),
        include_rule!(<Claim> "tests/integration/rules/utf16-le.rule"),
        include_rule!(<Claim> "tests/integration/rules/utf16-be.rule"),
        include_rule!(<Claim> "tests/integration/rules/word-processor.rule"),
    ];
    for rule in rules {
        assert_eq!(rule.to_string(), PLAIN.to_string());
        assert_eq!(verdicts(rule), verdicts(PLAIN));
    }
}

#[test]
fn a_file_needs_no_header_and_takes_options() {
    let rule = include_rule!(
        #[ignore_case]
        "tests/integration/rules/plain.rule"
    );
    assert_eq!(verdicts(rule), [Some(true), Some(false), Some(true), None]);
}

#[test]
fn a_json_file_holds_an_array_rule() {
    let rules = [
        include_rule!(<Claim> "tests/integration/rules/array.json"),
        include_rule!(<Claim> "tests/integration/rules/array-utf16.json"),
    ];
    for rule in rules {
        assert_eq!(verdicts(rule), [Some(true), Some(false), Some(false), Some(false)]);
    }
}
