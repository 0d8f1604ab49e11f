//! Writes seeded filters over the tests' `Row` and `User`. Set `FILTER_SEED` and `FILTER_COUNT` for others.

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
    let is_leaf = operators.is_empty() || depth == 0 || kind != "condition" && kind != "test" && rng.u8(..5) < 2;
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

fn main() {
    println!("cargo::rerun-if-changed=build");
    let mut rng = Rng::with_seed(setting("FILTER_SEED", 1));
    // Each operator comes once on its own, so that none depends on luck.
    let mut texts = Vec::new();
    for (kind, _, operators) in grammar::KINDS {
        let tested = grammar::TESTED.iter().find(|(own, _)| own == kind).map_or("{}", |(_, test)| test);
        texts.extend(operators.iter().map(|form| test(&tested.replace("{}", form), 0, &mut rng)));
    }
    texts.extend((0..setting("FILTER_COUNT", 60)).map(|_| generate("condition", 4, &mut rng)));
    let filter = |text: &String| {
        let option = ["", "", "", "#[divide_by_zero_is_zero]", "#[ignore_case]"][rng.usize(..5)];
        let filter = format!("filter!({option} #[allow(never_holds, always_holds, ambiguous)] <Row, User> {text:?})");
        // The compiler's time grows with the square of one constant's closures.
        format!("{{ const ONE: Filter<Row, User> = {filter}; ONE }},\n")
    };
    let filters: String = texts.iter().map(filter).collect();
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("filters.rs"), format!("&[\n{filters}]")).unwrap();
}
