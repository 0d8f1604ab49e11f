//! `rule-runtime` with every feature off, and the literals that a feature checks.

use super::libraries::{BARE, Libraries};
use super::scratch::Scratch;
use crate::assert_mentions;

#[test]
fn the_language_works_without_features() {
    let program = r#"fn main() {
        let rule = rule_runtime::rule!(0.1 + 0.2 == 0.3 and 7 / 2 == 3.5 and today() > 2020-01-01);
        print!("{:?}", rule.explain(&()).result());
    }"#;
    let scratch = Scratch::bare("no-features");
    assert_eq!(scratch.write("src/main.rs", program).run(), "Ok(Some(true))");
}

#[test]
fn a_feature_that_is_off_is_named() {
    let others = ["indexmap", "jiff@0.2", "rust_decimal", "semver", "serde_json", "smallvec", "time", "url", "uuid"];
    let built = Libraries::of_test("interop");
    let libraries = others.map(|name| built.get(name)).into_iter().chain([BARE.get("rule_runtime")]);
    let scratch = Scratch::depending_on("feature-off", libraries);
    let uses = [
        ("`regex`", "String", r#"field matches "a+""#),
        ("`regex`", "String", "length(split(field, field)) > 1"),
        ("`formats`", "String", "field is a valid url"),
        ("`tz`", "std::time::SystemTime", r#"field < now("Asia/Tokyo")"#),
        ("`decimal`", "rust_decimal::Decimal", "field > 1"),
        ("`json`", "serde_json::Value", r#"field["a"] > 1"#),
        ("`tz`", "std::time::SystemTime", r#"hour(inZone(field, "Asia/Tokyo")) > 9"#),
        ("`tz`", "String", "today(field) > 2027-01-01"),
        ("`indexmap`", "indexmap::IndexSet<u8>", "1 in field"),
        ("`jiff`", "Option<jiff::civil::Date>", "field > 2027-01-01"),
        ("`semver`", "semver::Version", r#"field >= "2.10.0""#),
        ("`smallvec`", "smallvec::SmallVec<[u8; 4]>", "sum(field) > 1"),
        ("`time`", "time::OffsetDateTime", "field is in the past"),
        ("`url`", "url::Url", r#"field starts with "https:""#),
        ("`uuid`", "Vec<uuid::Uuid>", r#"field contains "67e55044-10b1-426f-9247-bb680e5fe0c8""#),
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

#[test]
fn sql_names_its_feature() {
    let library = "pub fn unused() { let _ = rule_runtime::filter!(true); }";
    let errors = Scratch::bare("no-sql").write("src/lib.rs", library).errors();
    assert_eq!(errors.len(), 1, "{errors:#?}");
    assert_mentions(&errors[0], &["`sql`", "feature"]);

    let library = "pub fn unused() { let _ = rule_runtime::formula!(#[sql] -> u8, 1); }";
    let errors = Scratch::bare("no-sql").write("src/lib.rs", library).errors();
    assert_mentions(&errors[0], &["`#[sql]`", "feature"]);
}

#[test]
fn a_workbook_names_its_feature() {
    let library = r#"pub fn unused() { let _ = rule_runtime::decision!(<()> -> u8, include "rates.xlsx" sheet "A"); }"#;
    let errors = Scratch::bare("no-xlsx").write("src/lib.rs", library).write("rates.xlsx", "PK").errors();
    assert_eq!(errors.len(), 1, "{errors:#?}");
    assert_mentions(&errors[0], &["rates.xlsx", "`xlsx` feature"]);
}

#[test]
fn a_malformed_id_version_or_zone_is_one_error() {
    let built = Libraries::of_test("interop");
    let scratch = Scratch::depending_on("malformed", ["rule_runtime", "semver", "uuid"].map(|name| built.get(name)));
    let uses = [
        (r#"id == "67e55044""#, ["67e55044", "id"]),
        (r#"app >= "2.10""#, ["2.10", "version"]),
        (r#"app in ["1.0.0", "v2.0.0"]"#, ["v2.0.0", "version"]),
        (r#"hour(now("Europe/Pariss")) > 9"#, ["unknown time zone", r#"did you mean "Europe/Paris"?"#]),
    ];
    for (rule, words) in uses {
        let library = format!(
            "#[derive(rule_runtime::Facts)] pub struct Row {{ id: uuid::Uuid, app: semver::Version }}
             pub const RULE: rule_runtime::Rule<Row> = rule_runtime::rule!(<Row> {rule});"
        );
        let errors = scratch.write("src/lib.rs", library).errors();
        assert_eq!(errors.len(), 1, "{errors:#?}");
        assert_mentions(&errors[0], &words);
    }
}
