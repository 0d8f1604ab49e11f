//! The measurements, one table each.

use generate::markdown::print_table;
use generate::tariff::{self, MANY_ROWS, SHAPES};

use crate::Result;
use crate::clauses::{Conditions, simple, varied};
use crate::programs::{self, Usage};
use crate::scratch::{Cost, Mode, Scratch, least_of};
use crate::tables;
use crate::workbooks;

const RULES: usize = 200;
const FEW_RULES: usize = 50;
const MANY_RULES: usize = 10 * FEW_RULES;

/// Makes a program of the given size.
type Shape = fn(usize) -> String;

pub fn against_hand_written(scratch: &Scratch) -> Result<()> {
    for (name, conditions) in [("simple", simple as Conditions), ("varied", varied)] {
        // The one by hand, and the one with rules. Each edit gives the middle rule other literals and clauses.
        let programs = |edit: usize| {
            let numbers = (0..RULES).map(|number| if number == RULES / 2 { number + edit * RULES } else { number });
            [programs::functions(conditions, numbers.clone()), programs::rules(conditions, numbers, Usage::Whole)]
        };
        let (before, after) = (programs(0), programs(1));
        let built = |mode| scratch.compare(mode, [&before[0], &before[1]]);
        let row = |label: &str, [by_hand, rules]: [Cost; 2]| {
            let ratio = format!("{:.1}", rules.seconds / by_hand.seconds);
            let times = [by_hand.seconds, rules.seconds, rules.waited].map(|seconds| format!("{seconds:.2}"));
            let [by_hand, ours, waited] = times;
            vec![label.into(), by_hand, ours, ratio, waited, format!("{:.0}", rules.mebibytes)]
        };
        let rows = [
            row("`cargo check`", built(Mode::Check)?),
            row("debug", built(Mode::Debug)?),
            row("debug, after editing one rule", least_of(|side| scratch.edit(&before[side], &after[side]))?),
            row("release", built(Mode::Release)?),
        ];
        let header = ["Build", "by hand, s", "`rule!`, s", "ratio", "time waited, s", "peak MiB"];
        print_table(&format!("{RULES} {name} rules against the same logic by hand"), &header, &rows);
    }
    Ok(())
}

pub fn ten_times_the_size(scratch: &Scratch) -> Result<()> {
    let shapes: [(&str, usize, Shape); 7] = [
        ("varied rules", MANY_RULES, |count| programs::rules(varied, 0..count, Usage::Whole)),
        ("branches of an `or`, looked up", 300, programs::indexable_or),
        ("branches of an `or`, of four clauses", 300, programs::mixed_or),
        ("checks", 200, programs::checks),
        ("`else if` branches", 100, programs::else_ifs),
        ("`when` rows", 100, programs::when_rows),
        ("formula cells", 5000, programs::formula_cells),
    ];
    let mut rows = Vec::new();
    for (name, size, program) in shapes {
        let (mut row, mut peak) = (vec![format!("{size} {name}")], 0_f64);
        for mode in [Mode::Check, Mode::Debug, Mode::Release] {
            let [tenth, whole] = scratch.compare(mode, [&program(size / 10), &program(size)])?;
            row.extend([whole.seconds, whole.seconds / tenth.seconds].map(|figure| format!("{figure:.1}")));
            peak = peak.max(whole.mebibytes);
        }
        row.push(format!("{peak:.0}"));
        rows.push(row);
    }
    let header = ["Program", "check, s", "growth", "debug, s", "growth", "release, s", "growth", "peak MiB"];
    print_table("Against a tenth of the size", &header, &rows);
    Ok(())
}

/// What each derive adds to structs that have none.
pub fn derive(scratch: &Scratch) -> Result<()> {
    let mut rows = Vec::new();
    for derives in ["rule_runtime::Facts", "Debug, Clone, PartialEq"] {
        let [without, with] = ["", &format!("#[derive({derives})]")].map(|attribute| programs::structs(50, attribute));
        let [base, cost] = scratch.compare(Mode::Check, [&without, &with])?;
        rows.push(vec![format!("`{derives}`"), format!("{:.2}", cost.seconds - base.seconds)]);
    }
    print_table("1,000 fields in `cargo check`", &["Derive", "added seconds"], &rows);
    Ok(())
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
        scratch.write("tariff.csv", tariff::csv(&shape.rows(count)))?;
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

/// What a table adds to a program that has only its types, from a CSV file and from a workbook.
pub fn workbooks(_: &Scratch) -> Result<()> {
    let (scratch, without) = (Scratch::create(&["xlsx"])?, format!("{}\nfn main() {{}}", workbooks::TYPES));
    let mut rows = Vec::new();
    for table in workbooks::tables() {
        scratch.write("table.csv", table.csv())?;
        scratch.write("table.xlsx", table.workbook()?)?;
        let mut row = vec![table.name.to_owned()];
        for file in ["table.csv", "table.xlsx"] {
            let [base, cost] = scratch.compare(Mode::Check, [&without, &table.program(file)])?;
            row.push(format!("{:.1}", cost.seconds - base.seconds));
        }
        rows.push(row);
    }
    print_table("Workbooks, in `cargo check`", &["Table", "CSV, added seconds", "`.xlsx`, added seconds"], &rows);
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
    scratch.write("table.csv", tables::hard())?;
    let [base, _] = scratch.compare(Mode::Check, [&collected; 2])?;
    rows.push(row("too hard", [base, scratch.refusal(&tables::program("", "u8"), "too many cases")?]));
    print_table("Proofs, in `cargo check`", &["Table", "`#[collect]`, seconds", "proved, seconds", "peak MiB"], &rows);
    Ok(())
}

/// Takes the difference between two programs, which cancels the code that all rules share.
pub fn code_size(scratch: &Scratch) -> Result<()> {
    let row = |label: &str, program: Shape| -> Result<_> {
        let few = scratch.executable_size(&program(FEW_RULES))?;
        let many = scratch.executable_size(&program(MANY_RULES))?;
        let each = (many as f64 - few as f64) / (MANY_RULES - FEW_RULES) as f64;
        Ok(vec![label.to_owned(), format!("{each:.0}")])
    };
    let rows = [
        row("by hand", |count| programs::functions(simple, 0..count))?,
        row("`rule!`, only `eval` called", |count| programs::rules(simple, 0..count, Usage::EvalOnly))?,
        row("`rule!`, with `explain` and text", |count| programs::rules(simple, 0..count, Usage::Whole))?,
    ];
    print_table("Code and data in a stripped release executable", &["Four-clause rule", "bytes each"], &rows);
    Ok(())
}

pub fn clean_build(scratch: &Scratch) -> Result<()> {
    let mut rows = Vec::new();
    for mode in [Mode::Debug, Mode::Release] {
        let Cost { seconds, waited, .. } = scratch.clean_build(mode)?;
        rows.push(vec![format!("`cargo {}`", mode.command()), format!("{seconds:.1}"), format!("{waited:.1}")]);
    }
    print_table(
        "Clean build of `rule-runtime` with default features",
        &["Command", "seconds", "time waited, s"],
        &rows,
    );
    Ok(())
}
