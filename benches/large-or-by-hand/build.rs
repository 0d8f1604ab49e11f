//! Writes one function for each size of the rule.

use std::path::PathBuf;
use std::{env, fs, io};

use generate::large_or::{Branch, LARGER, SMALLER, branches};
use generate::quoted;

/// rustc takes minutes over one function with all the branches, and seconds over many small ones.
const BRANCHES_PER_FUNCTION: usize = 20;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("branches.rs"), rule("smaller", SMALLER) + &rule("larger", LARGER))
}

fn rule(name: &str, branch_count: usize) -> String {
    let branches: Vec<_> = branches().take(branch_count).collect();
    let mut source = String::new();
    let mut calls = Vec::new();
    for (index, group) in branches.chunks(BRANCHES_PER_FUNCTION).enumerate() {
        let tests: Vec<_> = group.iter().map(test).collect();
        source += "#[inline(never)]\n";
        source += &function(&format!("{name}_{index}"), &tests);
        calls.push(format!("{name}_{index}(region, code)"));
    }
    source + "pub " + &function(name, &calls)
}

fn function(name: &str, alternatives: &[String]) -> String {
    let body = alternatives.join("\n    || ");
    format!("fn {name}(region: &str, code: &str) -> bool {{\n    {body}\n}}\n")
}

fn test(branch: &Branch) -> String {
    let regions = quoted(&branch.regions, " | ");
    let codes = quoted(&branch.codes, " | ");
    format!("(matches!(region, {regions}) && matches!(code, {codes}))")
}
