//! Cargo watches the files that `include_rule!` reads.

use super::scratch::{Scratch, bare_runtime};

const PROGRAM: &str = r#"
use rule_runtime::include_rule;

fn main() {
    print!("{:?} ", include_rule!("rules/{odd} name.rule").eval(&()));
    print!("{:?}", include_rule!("rules/array.json").eval(&()));
}
"#;

#[test]
fn editing_a_rule_file_rebuilds() {
    let scratch = Scratch::new("rebuild", &bare_runtime());
    scratch.write("src/main.rs", PROGRAM);
    scratch.write("rules/{odd} name.rule", "1 < 2").write("rules/array.json", r#"["<", 1, 2]"#);
    assert_eq!(scratch.quietly("run"), "Ok(true) Ok(true)");

    scratch.write("rules/{odd} name.rule", "1 > 2");
    assert_eq!(scratch.quietly("run"), "Ok(false) Ok(true)");

    scratch.write("rules/array.json", r#"[">", 1, 2]"#);
    assert_eq!(scratch.quietly("run"), "Ok(false) Ok(false)");
}
