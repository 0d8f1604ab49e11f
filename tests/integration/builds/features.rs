//! `rule-runtime` with every feature off.

use super::scratch::{Scratch, bare_runtime};
use crate::support::assert_mentions;

#[test]
fn the_language_works_without_features() {
    let program = r#"fn main() {
        let rule = rule_runtime::rule!(0.1 + 0.2 == 0.3 and 7 / 2 == 3.5 and today() > 2020-01-01);
        print!("{:?}", rule.explain(&()).result());
    }"#;
    let scratch = Scratch::new("no-features", &bare_runtime());
    assert_eq!(scratch.write("src/main.rs", program).quietly("run"), "Ok(Some(true))");
}

#[test]
fn a_feature_that_is_off_is_named() {
    let others = "rust_decimal = { version = '1', default-features = false, features = ['std'] }\nserde_json = '1'";
    let scratch = Scratch::new("feature-off", &(bare_runtime() + others));
    let uses = [
        ("`regex`", "String", r#"field matches "a+""#),
        ("`tz`", "std::time::SystemTime", r#"field < now("Asia/Tokyo")"#),
        ("`decimal`", "rust_decimal::Decimal", "field > 1"),
        ("`json`", "serde_json::Value", r#"field["a"] > 1"#),
    ];
    for (feature, field, rule) in uses {
        let library = format!(
            "#[derive(rule_runtime::Facts)] pub struct Row {{ field: {field} }}
             pub const RULE: rule_runtime::Rule<Row> = rule_runtime::rule!(<Row> {rule});"
        );
        let errors = scratch.write("src/lib.rs", library).errors();
        assert_eq!(errors.len(), 1, "{errors:#?}");
        assert_mentions(&errors[0], &[feature, "feature"]);
    }
}
