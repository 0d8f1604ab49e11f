//! Writes seeded filters and computed values over the tests' `Row` and `User`.
//!
//! Set `FILTER_SEED` and `FILTER_COUNT` for others.

mod grammar;

use std::path::Path;
use std::{env, fs};

use fastrand::Rng;

fn setting(name: &str, usual: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(usual, |value| value.parse().unwrap())
}

/// A `kind` whose `‹parts›` are filled in, with operators to this depth.
fn generate(kind: &str, depth: u32, rng: &mut Rng) -> String {
    let (_, leaves, operators) = grammar::KINDS.iter().find(|(name, ..)| *name == kind).unwrap();
    let is_leaf =
        operators.is_empty() || depth == 0 || !["condition", "test", "related"].contains(&kind) && rng.u8(..5) < 2;
    let forms = if is_leaf { leaves } else { operators };
    let form = forms[rng.usize(..forms.len())];
    if ["condition", "test"].contains(&kind) {
        test(form, depth.saturating_sub(1), rng)
    } else {
        fill(form, depth.saturating_sub(1), rng)
    }
}

/// A condition of that form which reads the row, if the form can. The tests of redaction rely on that: the outcome of
/// any other may show.
fn test(form: &str, depth: u32, rng: &mut Rng) -> String {
    let reads_row = |text: &String| {
        let mut words = text.split(|letter: char| !letter.is_alphanumeric() && letter != '.');
        words.any(|word| grammar::COLUMNS.split(' ').any(|column| column == word))
    };
    (0..100).map(|_| fill(form, depth, rng)).find(reads_row).unwrap_or_else(|| fill(form, depth, rng))
}

fn fill(form: &str, depth: u32, rng: &mut Rng) -> String {
    let parts = form.split(['‹', '›']).enumerate();
    parts.map(|(place, part)| if place % 2 == 0 { part.into() } else { generate(part, depth, rng) }).collect()
}

const ALLOWED: &str = "#[allow(never_holds, always_holds, unreachable, ambiguous)]";

fn pick<'f>(forms: &[&'f str], rng: &mut Rng) -> &'f str {
    forms[rng.usize(..forms.len())]
}

/// A decision of this many rows. Most of its cells are `-`, so that the rows often hold.
fn table(rows: usize, rng: &mut Rng) -> String {
    let headings = grammar::CELLS.iter().map(|(heading, _)| (*heading).to_owned());
    let mut lines =
        vec![Vec::from_iter(headings.chain(grammar::OUTCOMES.iter().map(|(field, _)| format!("-> {field}"))))];
    for _ in 0..rows {
        let mut cells = vec!["-"; grammar::CELLS.len()];
        for _ in 0..2 + rows / 20 {
            let column = rng.usize(..cells.len());
            cells[column] = pick(grammar::CELLS[column].1, rng);
        }
        cells.extend(grammar::OUTCOMES.iter().map(|(_, forms)| pick(forms, rng)));
        lines.push(cells.into_iter().map(String::from).collect());
    }
    let text: String = lines.iter().map(|cells| format!("| {} |\n", cells.join(" | "))).collect();
    let table = format!("decision!(#[sql] {ALLOWED} <Row, User> -> Option<Offer>, {text:?})");
    format!("{{ const ONE: Computed<Option<Offer>, Row, User> = {table}; ONE }},\n")
}

fn formulas(count: u64, rng: &mut Rng) -> String {
    let mut formulas = String::new();
    for (kind, types) in grammar::RESULTS {
        for ty in types.iter().cycle().take(types.len() * count as usize) {
            let formula =
                format!("formula!(#[sql] {ALLOWED} <Row, User> -> {ty}, {:?})", test(&format!("‹{kind}›"), 2, rng));
            formulas +=
                &format!("{{ const ONE: Computed<{ty}, Row, User> = {formula}; |trial| trial.judge(&ONE) }},\n");
        }
    }
    formulas
}

/// The largest table that `#[sql]` takes.
fn tariff() -> String {
    let row = |row: i32| format!("| {} | [{}..{}) | {row} |\n", row < 1000, row % 1000 - 500, row % 1000 - 499);
    format!("| open | qty | -> |\n{}", String::from_iter((0..2000).map(row)))
}

fn write(name: &str, text: &str) {
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join(name), text).unwrap();
}

fn main() {
    println!("cargo::rerun-if-changed=build");
    let mut rng = Rng::with_seed(setting("FILTER_SEED", 1));
    // Each operator comes once on its own, so that none depends on luck.
    let mut texts = Vec::new();
    for (kind, _, operators) in grammar::KINDS {
        let tested = grammar::TESTED.iter().find(|(own, _)| own == kind).map_or("{}", |(_, test)| test);
        texts.extend(operators.iter().map(|form| test(&tested.replace("{}", form), 0, &mut rng)));
    }
    let count = setting("FILTER_COUNT", 60);
    texts.extend((0..count).map(|_| generate("condition", 4, &mut rng)));
    texts.extend((0..count / 2).map(|_| generate("related", 3, &mut rng)));
    let filter = |text: &String| {
        let option = ["", "", "", "#[divide_by_zero_is_zero]", "#[ignore_case]"][rng.usize(..5)];
        let filter = format!("filter!({option} {ALLOWED} <Row, User> {text:?})");
        // The compiler's time grows with the square of one constant's closures.
        format!("{{ const ONE: Filter<Row, User> = {filter}; ONE }},\n")
    };
    let filters: String = texts.iter().map(filter).collect();
    write("filters.rs", &format!("&[\n{filters}]"));
    write("formulas.rs", &format!("&[\n{}]", formulas(count / 20, &mut rng)));
    let tables = (0..count / 15).map(|number| table([6, 60][number as usize % 2], &mut rng));
    write("tables.rs", &format!("&[\n{}]", String::from_iter(tables)));
    write("tariff.md", &tariff().replacen('\n', "\n|-|-|-|\n", 1));
}
