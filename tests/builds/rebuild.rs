//! Cargo watches the files that `include_rule!` and `include` read.

use super::package::Package;
use super::scratch::{Scratch, quietly};

const PROGRAM: &str = r#"
use rule_runtime::include_rule;

fn main() {
    print!("{:?} ", include_rule!("rules/{odd} name.rule").eval(&()));
    print!("{:?}", include_rule!("rules/array.json").eval(&()));
}
"#;

#[test]
fn editing_a_rule_file_rebuilds() {
    let package = Package::new("rebuild");
    package.write("src/main.rs", PROGRAM);
    package.write("rules/{odd} name.rule", "1 < 2").write("rules/array.json", r#"["<", 1, 2]"#);
    assert_eq!(quietly(package.cargo("run")), "Ok(true) Ok(true)");

    package.write("rules/{odd} name.rule", "1 > 2");
    assert_eq!(quietly(package.cargo("run")), "Ok(false) Ok(true)");

    package.write("rules/array.json", r#"[">", 1, 2]"#);
    assert_eq!(quietly(package.cargo("run")), "Ok(false) Ok(false)");
}

/// Cargo goes by rustc's list of the files that a crate has read.
#[test]
fn a_workbook_is_watched_too() {
    let program = r#"#[derive(rule_runtime::Facts)] pub struct Row { n: u8 }
        pub const TABLE: rule_runtime::Decision<Option<&str>, Row> =
            rule_runtime::decision!(<Row> -> Option<&'static str>, include "values.xlsx");"#;
    let scratch = Scratch::new("watched");
    scratch
        .write("src/lib.rs", program)
        .write("values.xlsx", include_bytes!("../integration/rules/workbooks/1904.xlsx"));
    let mut rustc = scratch.command("rustc");
    rustc.arg("--emit=dep-info=-");
    assert!(quietly(rustc).contains("values.xlsx"));
}
