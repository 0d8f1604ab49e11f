//! The build's findings against evaluating every input: each is real, and none is missed.
//!
//! Set `PROOFS_SEED` to try other rules.

use std::collections::{BTreeMap, BTreeSet};

use super::by_line;
use super::generate::small::FIELDS;
use super::generate::{self, Condition, Rows, Test};
use crate::cases;
use crate::generated::random::Random;
use crate::scratch::Scratch;

pub const PRELUDE: &str = include_str!("../fixtures/truths.rs");

/// Each input, with the rows that hold for it.
type Truths = Vec<(Vec<&'static str>, Vec<usize>)>;

pub fn random(offset: u64) -> Random {
    Random::seeded(std::env::var("PROOFS_SEED").map_or(0, |seed| seed.parse().unwrap()) * 3 + offset)
}

fn program(name: &str, lines: impl Iterator<Item = String>) -> Scratch {
    let (scratch, body) = (Scratch::new(name), String::from_iter(lines.map(|line| format!("(|| {{ {line}; }})();\n"))));
    scratch
        .write("src/small.rs", include_str!("../fixtures/small.rs"))
        .write("src/main.rs", format!("{PRELUDE}fn main() {{\n{body}}}"));
    scratch
}

/// The errors, or else the warnings, of each of `lines`.
fn said(name: &str, are_errors: bool, lines: Vec<String>) -> Vec<Vec<String>> {
    let count = lines.len();
    let [errors, warnings] = program(name, lines.into_iter()).checked();
    assert!(are_errors || errors.is_empty(), "{}", errors[0].rendered);
    by_line(if are_errors { errors } else { warnings }, PRELUDE.lines().count() + 2, count)
}

/// What evaluation makes of each test, for each value of its field.
struct Verdicts(BTreeMap<String, Vec<Option<bool>>>);

impl Verdicts {
    fn of<'t>(name: &str, tests: impl Iterator<Item = &'t Test>) -> Self {
        let tests = BTreeMap::from_iter(tests.map(|test| (test.infix.clone(), test.field)));
        let line = |(test, field)| format!("print({field}, rule!(#[allow(never_holds, always_holds)] <Small> {test}))");
        let scratch = program(name, tests.iter().map(line));
        Self(tests.into_keys().zip(scratch.run().lines().map(|line| serde_json::from_str(line).unwrap())).collect())
    }

    /// `input` has a value for each of `fields`.
    fn get(&self, test: &Test, fields: &[usize], input: &[&str]) -> Option<bool> {
        let value = input[fields.iter().position(|field| *field == test.field).unwrap()];
        self.0[&test.infix][FIELDS[test.field].values.iter().position(|own| *own == value).unwrap()]
    }

    fn truths(&self, Rows { fields, rows, .. }: &Rows) -> Truths {
        let holds =
            |row: &usize, input: &[&str]| rows[*row].iter().all(|test| self.get(test, fields, input) == Some(true));
        let holding = |input: Vec<_>| (input.clone(), (0..rows.len()).filter(|row| holds(row, &input)).collect());
        inputs(fields).into_iter().map(holding).collect()
    }
}

/// Every combination of the values of these fields.
fn inputs(fields: &[usize]) -> Vec<Vec<&'static str>> {
    fields.iter().fold(vec![Vec::new()], |starts, field| {
        let values = FIELDS[*field].values.iter();
        values.flat_map(|value| starts.iter().map(|start| [start.as_slice(), &[*value]].concat())).collect()
    })
}

/// The rows that a message names, from 0.
fn rows_in(words: &str) -> Vec<usize> {
    let numbers =
        words.split("row ").skip(1).filter_map(|rest| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok());
    numbers.map(|number: usize| number - 1).collect()
}

/// The rows that hold for each input that an error's words describe.
fn shown<'t>(error: &str, fields: &[usize], truths: &'t Truths) -> Vec<&'t (Vec<&'static str>, Vec<usize>)> {
    let input = error.split_once(" for `").map_or("", |(_, rest)| rest.split('`').next().unwrap());
    let plain = |field: &str, value: &str| match field {
        "plan" | "risk" => {
            value.rsplit(':').next().unwrap().to_lowercase().replace(['"', ' '], "").replace("xl", "large")
        }
        _ => value.to_owned(),
    };
    let fits = |values: &[&str]| {
        input.split(" and ").filter(|part| !part.is_empty()).all(|part| {
            let (name, rest) = part.split_once(' ').unwrap();
            let value = values[fields.iter().position(|field| FIELDS[*field].name == name).unwrap()];
            rest.split_once(' ').map_or(value != "null", |(_, wanted)| plain(name, wanted) == plain(name, value))
        })
    };
    truths.iter().filter(|(values, _)| fits(values)).collect()
}

#[test]
fn gaps_overlaps_and_hidden_rows() {
    let random = random(0);
    let all = Vec::from_iter((0..cases(120)).map(|_| Rows::new(&random)));
    let verdicts = Verdicts::of("brute-cells", all.iter().flat_map(|rows| rows.rows.iter().flatten()));
    let decisions =
        |header: &str| Vec::from_iter(all.iter().map(|rows| format!("decision!({header}, {})", rows.written())));
    let faulty = [decisions("<Small> -> u8"), decisions("#[unique] <Small> -> Option<u8>")].concat();
    let errors = said("brute-errors", true, faulty);
    let warnings = said("brute-hidden", false, decisions("#[allow(never_holds, always_holds)] <Small> -> Option<u8>"));
    let mut counts = [0; 3];
    for (number, rows) in all.iter().enumerate() {
        let truths = &verdicts.truths(rows);
        let (gaps, overlaps, text) = (&errors[number], &errors[all.len() + number], rows.written());
        // Null counts as a value of a field that is tested for it.
        let has_null_test =
            |field: usize| rows.rows.iter().flatten().any(|test| test.field == field && test.is_of_null());
        let is_known = |values: &[&str]| {
            values.iter().zip(&rows.fields).all(|(value, field)| *value != "null" || has_null_test(*field))
        };
        let has_gap = truths.iter().any(|(values, holding)| is_known(values) && holding.is_empty());
        assert_eq!(gaps.len(), usize::from(has_gap), "{text}: {gaps:?}");
        for gap in gaps {
            let shown =
                Vec::from_iter(shown(gap, &rows.fields, truths).into_iter().filter(|(values, _)| is_known(values)));
            let is_real = gap.contains("no row holds")
                && !shown.is_empty()
                && shown.iter().all(|(_, holding)| holding.is_empty());
            assert!(is_real, "{text}: {gap}");
        }
        assert_eq!(
            overlaps.len(),
            usize::from(truths.iter().any(|(_, holding)| holding.len() > 1)),
            "{text}: {overlaps:?}"
        );
        for overlap in overlaps {
            let (shown, named) = (shown(overlap, &rows.fields, truths), rows_in(overlap));
            let are_held = shown.iter().all(|(_, holding)| named.iter().all(|row| holding.contains(row)));
            assert!(named.len() == 2 && !shown.is_empty() && are_held, "{text}: {overlap}");
        }
        let inputs_of =
            |row: usize| truths.iter().map(|(_, holding)| holding).filter(move |holding| holding.contains(&row));
        let mut warned = BTreeSet::new();
        for warning in &warnings[number] {
            let named = rows_in(warning);
            let hides = |row: &usize| *row < named[0] && (named[1..].contains(row) || warning.contains(" more hold"));
            assert!(inputs_of(named[0]).all(|holding| holding.iter().any(hides)), "{text}: {warning}");
            warned.insert(named[0]);
        }
        let mut hidden = (0..rows.rows.len())
            .filter(|row| inputs_of(*row).count() > 0 && inputs_of(*row).all(|holding| holding[0] != *row));
        // Past twenty, warnings are dropped.
        assert!(hidden.all(|row| warned.contains(&row)) || warned.len() >= 20, "{text}: only {warned:?}");
        counts
            .iter_mut()
            .zip([gaps, overlaps, &warnings[number]])
            .for_each(|(count, found)| *count += found.len().min(1));
    }
    assert!(
        counts.iter().all(|count| (cases(15)..cases(105)).contains(count)),
        "too lopsided to show much: {counts:?}"
    );
}

#[test]
fn conditions_that_never_or_always_hold() {
    let random = random(1);
    let condition = |fields: Vec<usize>| (Condition::new(&fields, 1 + random.below(3), &random), fields);
    let all = Vec::from_iter((0..cases(250)).map(|_| condition(generate::fields(1 + random.below(3) / 2, &random))));
    let tests = all.iter().flat_map(|(condition, _)| condition.parts()).filter_map(|part| match part {
        Condition::Test(test) | Condition::Defaulted(test, _) => Some(test),
        _ => None,
    });
    let verdicts = Verdicts::of("brute-tests", tests);
    let warnings =
        said("brute-warnings", false, all.iter().map(|(own, _)| format!("rule!(<Small> {})", own.written())).collect());
    let mut counts = [0; 2];
    for ((condition, fields), warnings) in all.iter().zip(warnings) {
        let (text, inputs) = (condition.written(), inputs(fields));
        // Whether some part is never true, or with 1 never false.
        let lacks = |side: usize| {
            let has = |part: &Condition, input: &[&str]| {
                part.verdict(&|test| verdicts.get(test, fields, input)) == Some(side == 0)
            };
            condition.parts().iter().any(|part| !inputs.iter().any(|input| has(part, input)))
        };
        for warning in &warnings {
            let side = usize::from(warning.contains("always_holds"));
            assert!(lacks(side), "{text}: {warning}");
            counts[side] += 1;
        }
        let is_understood = fields.iter().all(|field| FIELDS[*field].is_roomy);
        assert!(!(is_understood && (lacks(0) || lacks(1)) && warnings.is_empty()), "{text} has no warning");
    }
    assert!(
        counts.iter().all(|count| (cases(20)..cases(200)).contains(count)),
        "too lopsided to show much: {counts:?}"
    );
}
