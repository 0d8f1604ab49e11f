//! Cargo watches the files that `include_rule!` reads.

use super::package::Package;
use super::scratch::quietly;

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
