//! The measurements, one table each.

use generate::markdown::print_table;
use generate::tariff::{self, MANY_ROWS, SHAPES};

use crate::Result;
use crate::programs::{self, Usage};
use crate::scratch::{Cost, Mode, Scratch};
use crate::tables;

const FEW_RULES: usize = 50;
const MANY_RULES: usize = 10 * FEW_RULES;
const FEW_NODES: usize = 500;

pub fn check_against_hand_written(scratch: &Scratch) -> Result<()> {
    let by_hand = programs::many_functions(MANY_RULES);
    let rules = programs::many_rules(MANY_RULES, Usage::Whole);
    let costs = scratch.compare(Mode::Check, [&by_hand, &rules])?;
    print_table(
        &format!("{MANY_RULES} four-clause rules against the same logic by hand"),
        &["Measure", "by hand", "`rule!`", "ratio"],
        &cost_rows(Mode::Check, costs),
    );
    Ok(())
}

pub fn ten_times_the_rules(scratch: &Scratch) -> Result<()> {
    let program = |count| programs::many_rules(count, Usage::Whole);
    growth(scratch, "Ten times the rules", FEW_RULES, "rules", program)
}

pub fn ten_times_an_indexable_rule(scratch: &Scratch) -> Result<()> {
    let title = "One indexable `or`, ten times the size";
    growth(scratch, title, FEW_NODES, "nodes", programs::indexable_rule)
}

pub fn ten_times_a_mixed_rule(scratch: &Scratch) -> Result<()> {
    let title = "One mixed rule, ten times the size";
    growth(scratch, title, FEW_NODES, "nodes", programs::mixed_rule)
}

/// What a table adds to a program that has only its types.
pub fn large_tables(scratch: &Scratch) -> Result<()> {
    let without = format!("{}\nfn main() {{}}", tariff::TYPES);
    let with = format!(
        r#"{}
        static TARIFF: rule_runtime::Decision<Rate, Parcel> = rule_runtime::decision!(<Parcel> -> Rate, include "tariff.csv");
        fn main() {{ std::hint::black_box(&TARIFF); }}"#,
        tariff::TYPES
    );
    let mut rows = Vec::new();
    for (shape, count) in SHAPES.into_iter().flat_map(|shape| [(shape, MANY_ROWS), (shape, 10 * MANY_ROWS)]) {
        scratch.write("tariff.csv", &tariff::csv(&shape.rows(count)))?;
        let mut row = vec![shape.name().to_owned(), count.to_string()];
        for mode in [Mode::Check, Mode::Release] {
            let [base, cost] = scratch.compare(mode, [&without, &with])?;
            row.extend([format!("{:.1}", cost.seconds - base.seconds), format!("{:.0}", cost.mebibytes)]);
        }
        rows.push(row);
    }
    let header = ["Shape", "Rows", "`check`, added seconds", "peak MiB", "`--release`, added seconds", "peak MiB"];
    print_table("Large tables", &header, &rows);
    Ok(())
}

/// Under `#[collect]` a table's rows are not searched, so the difference is what the proof takes.
pub fn proofs(scratch: &Scratch) -> Result<()> {
    let collected = tables::program("#[collect]", "Vec<u8>");
    let row = |name: &str, [base, cost]: [Cost; 2]| {
        vec![
            name.into(),
            format!("{:.1}", base.seconds),
            format!("{:.1}", cost.seconds),
            format!("{:.0}", cost.mebibytes),
        ]
    };
    let mut rows = Vec::new();
    for (name, table) in [("regular", tables::regular()), ("irregular", tables::irregular())] {
        scratch.write("table.csv", &table)?;
        rows.push(row(name, scratch.compare(Mode::Check, [&collected, &tables::program("#[unique]", "u8")])?));
    }
    scratch.write("table.csv", &tables::hard())?;
    let [base, _] = scratch.compare(Mode::Check, [&collected; 2])?;
    rows.push(row("too hard", [base, scratch.refusal(&tables::program("", "u8"), "too many cases")?]));
    print_table("Proofs, in `cargo check`", &["Table", "`#[collect]`, seconds", "proved, seconds", "peak MiB"], &rows);
    Ok(())
}

/// Takes the difference between two programs, which cancels the code that all rules share.
pub fn code_size(scratch: &Scratch) -> Result<()> {
    let row = |label: &str, program: fn(usize) -> String| -> Result<_> {
        let few = scratch.executable_size(&program(FEW_RULES))?;
        let many = scratch.executable_size(&program(MANY_RULES))?;
        let each = (many as f64 - few as f64) / (MANY_RULES - FEW_RULES) as f64;
        Ok(vec![label.to_owned(), format!("{each:.0}")])
    };
    let rows = [
        row("by hand", programs::many_functions)?,
        row("`rule!`, only `eval` called", |count| programs::many_rules(count, Usage::EvalOnly))?,
        row("`rule!`, with `explain` and text", |count| programs::many_rules(count, Usage::Whole))?,
    ];
    print_table("Code and data in a stripped release executable", &["Four-clause rule", "bytes each"], &rows);
    Ok(())
}

pub fn clean_build(scratch: &Scratch) -> Result<()> {
    let mut rows = Vec::new();
    for mode in [Mode::Debug, Mode::Release] {
        let seconds = scratch.clean_build(mode)?.seconds;
        rows.push(vec![format!("`cargo {}`", mode.command()), format!("{seconds:.1}")]);
    }
    print_table("Clean build of `rule-runtime` with default features", &["Command", "seconds"], &rows);
    Ok(())
}

fn growth(scratch: &Scratch, title: &str, size: usize, unit: &str, program: fn(usize) -> String) -> Result<()> {
    let sizes = [size, 10 * size];
    let [smaller, larger] = sizes.map(program);
    let mut rows = Vec::new();
    for mode in [Mode::Check, Mode::Release] {
        rows.extend(cost_rows(mode, scratch.compare(mode, [&smaller, &larger])?));
    }
    let [before, after] = sizes.map(|size| format!("{size} {unit}"));
    print_table(title, &["Measure", &before, &after, "growth"], &rows);
    Ok(())
}

fn cost_rows(mode: Mode, costs: [Cost; 2]) -> [Vec<String>; 2] {
    let row = |unit: &str, places: usize, [first, second]: [f64; 2]| {
        vec![
            format!("`cargo {}`, {unit}", mode.command()),
            format!("{first:.places$}"),
            format!("{second:.places$}"),
            format!("{:.1}", second / first),
        ]
    };
    [row("seconds", 2, costs.map(|cost| cost.seconds)), row("peak MiB", 0, costs.map(|cost| cost.mebibytes))]
}
