//! Large rules compile with no `recursion_limit`, and those past a limit are refused by its name.

use super::scratch::Scratch;
use crate::assert_mentions;

const PRELUDE: &str = "use rule_runtime::*;\n#[derive(Facts)] pub struct Row { pub n: u32 }\n";

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

fn nested(depth: usize, open: &str, core: &str, close: &str) -> String {
    open.repeat(depth) + core + &close.repeat(depth)
}

/// Compiles the rules, and checks that each holds of a `Row` whose `n` is 1999, on a thread with the usual stack.
#[track_caller]
fn assert_hold(name: &str, rules: &[String]) {
    let list = joined(rules.len(), ",\n", |i| format!("rule!(<Row> {})", rules[i]));
    let program = format!(
        "{PRELUDE}fn run() {{ for rule in [{list}] {{
            let (row, trace) = (Row {{ n: 1999 }}, rule.explain(&Row {{ n: 1999 }}));
            assert!(trace.clone() == trace && !format!(\"{{trace}} {{trace:?}}\").is_empty());
            println!(\"{{:?}} {{:?}}\", rule.eval(&row), trace.result());
        }} }}
        fn main() {{ std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap() }}"
    );
    let printed = Scratch::new(name).write("src/main.rs", program).run();
    assert_eq!(printed, "Ok(true) Ok(Some(true))\n".repeat(rules.len()));
}

#[test]
fn two_thousand_clauses() {
    let indexed = joined(2000, " or ", |i| format!("n == {i}"));
    let plain = joined(2000, " or ", |i| format!("n < {}", i + 1));
    assert_hold("many-clauses", &[indexed, plain]);
}

#[test]
fn a_sum_of_a_thousand_terms() {
    assert_hold("many-terms", &[joined(1000, " + ", |_| "n".into()) + " == 1999000"]);
}

#[test]
fn nesting_up_to_the_limit() {
    let rules = [
        nested(128, "(", "n > 1", ")"),
        nested(63, "n > 1 and (n < 1 or (", "n > 1", "))"),
        nested(126, "1 + (", "n", ")") + " == 2125",
        nested(126, "abs(", "n", ")") + " == 1999",
        nested(126, r#"["NOT", "#, r#"[">", "$n", 1]"#, "]"),
    ];
    assert_hold("deep", &rules);
}

/// Named values that each have `levels` of nesting around the one before.
fn chained(levels: usize) -> String {
    let value = |i| format!("v{} := {}.", i + 1, nested(levels, "not ", &format!("@v{i}"), ""));
    format!("v0 := n > 1. {} A **Row** holds if @v120.", joined(120, " ", value))
}

#[test]
fn deep_rules_fit_in_a_stack_of_two_mebibytes() {
    let branches = joined(100, " ", |i| format!("if n == {i} then n * {i} + 1 else"));
    let formula = format!("{{formula!(<Row> -> i64, {branches} n)}} == 1999");
    assert_hold("small-stack", &[formula, chained(6)]);
}

#[test]
fn a_table_of_32_rows_and_six_columns_fits_in_a_small_stack() {
    let row = |i| format!("| [{i}0..{i}9] | >= {i} | P{i} | < 100{i} | C{i}, D{i} | true | {i} |\n");
    let table = format!("| a | b | c | d | e | f | -> |\n{}", joined(32, "", |i| row(i + 1)));
    let program = format!(
        r#"#[derive(rule_runtime::Facts)] struct Row {{ a: u32, b: u8, c: String, d: i64, e: String, f: bool }}
        fn run() {{
            let table = rule_runtime::decision!(<Row> -> Option<u8>, {table:?});
            let row = Row {{ a: 325, b: 40, c: "P32".into(), d: 0, e: "D32".into(), f: true }};
            print!("{{:?}} {{:?}}", table.eval(&row), table.explain(&row).result());
        }}
        fn main() {{ std::thread::Builder::new().stack_size(192 << 10).spawn(run).unwrap().join().unwrap() }}"#
    );
    assert_eq!(Scratch::new("table-stack").write("src/main.rs", program).run(), "Ok(Some(32)) Ok(Some(true))");
}

#[test]
fn a_struct_of_five_hundred_fields() {
    let fields = joined(500, ", ", |i| format!("f{i}: Option<u16>"));
    let rule = joined(500, " and ", |i| format!("f{i} is null"));
    let program = format!(
        "#[derive(rule_runtime::Facts, Default)] struct Wide {{ {fields} }}
         fn main() {{
             let rule = rule_runtime::rule!(<Wide> {rule});
             print!(\"{{:?}} {{}}\", rule.eval(&Wide::default()), rule.fields().len());
         }}"
    );
    let scratch = Scratch::new("many-fields");
    assert_eq!(scratch.write("src/main.rs", program).run(), "Ok(true) 500");
}

#[test]
fn past_a_limit_the_one_error_names_it() {
    let scratch = Scratch::new("past-limits");
    let assert_refused = |call: String, limit: &str| {
        let library = format!("{PRELUDE}pub const RULE: Rule<Row> = {call};");
        let errors = scratch.write("src/lib.rs", library).errors();
        assert_eq!(errors.len(), 1, "{call:.80} gave {errors:#?}");
        assert_mentions(&errors[0], &[limit]);
    };
    let in_tokens = |rule: String| format!("rule!(<Row> {rule})");
    let in_file = |name: &str, rule: String| {
        scratch.write(name, rule);
        format!("include_rule!(<Row> {name:?})")
    };
    assert_refused(in_tokens(nested(129, "(", "n > 1", ")")), "128");
    assert_refused(in_tokens(nested(50_000, "not ", "n > 1", "")), "128");
    assert_refused(in_tokens(nested(50_000, "- ", "n > 1", "")), "128");
    assert_refused(in_tokens(nested(50_000, "n ^ ", "n > 1", "")), "128");
    assert_refused(in_tokens(nested(20_000, "if true then true else ", "true", "")), "128");
    assert_refused(in_file("deep.rule", nested(50_000, "(", "n > 1", ")")), "128");
    assert_refused(in_file("deep.json", nested(20_000, r#"["NOT","#, r#"[">",2,1]"#, "]")), "128");
    assert_refused(in_tokens(chained(100)), "stack of 2 MiB");
    assert_refused(in_tokens(format!("n in [{}]", joined(2000, ", ", |i| format!("n + {i}")))), "stack of 2 MiB");
    let long = joined(50_001, " or ", |_| "n > 1".into());
    assert_refused(in_tokens(long.clone()), "200,000");
    assert_refused(in_file("long.rule", long), "200,000");
    assert_refused(in_file("large.rule", " ".repeat(4 << 20) + "n > 1"), "4 MiB");
}
