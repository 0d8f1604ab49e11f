//! Cells that read differently under each type, such as `5-9`, `Yes` and `1`, against a model of what they mean.
//!
//! Seeded tables of them must give the model's answers as code and as data, and their proofs must find just the gaps and
//! overlaps that the model has.

use super::generated::random::Random;
use super::proofs::by_line;
use super::scratch::Scratch;
use crate::cases;

const PRELUDE: &str = "#![allow(dead_code)]
use rule_runtime::{Facts, decision};
#[derive(Facts)] enum Group { #[rule(rename = \"0-4\")] Low, Under5, Yes, Y }
";

/// A type, values of it that stand for all others, and cells with the indices of the values that each holds for.
struct Column {
    ty: &'static str,
    values: Vec<String>,
    cells: Vec<(&'static str, Vec<usize>)>,
}

type Model<T> = (&'static str, fn(T) -> bool);

fn column<T: Copy>(ty: &'static str, values: &[T], write: fn(T) -> String, cells: &[Model<T>]) -> Column {
    let holding = |holds: fn(T) -> bool| (0..values.len()).filter(|index| holds(values[*index])).collect();
    let cells = cells.iter().map(|(cell, holds)| (*cell, holding(*holds))).collect();
    Column { ty, values: values.iter().copied().map(write).collect(), cells }
}

fn columns() -> Vec<Column> {
    let bands: &[Model<f64>] = &[
        ("0-4", |n| (0.0..=4.0).contains(&n)),
        ("5 to 9", |n| (5.0..=9.0).contains(&n)),
        ("10+", |n| n >= 10.0),
        ("under 5", |n| n < 5.0),
        ("up to 4", |n| n <= 4.0),
        ("over 4 up to 9", |n| n > 4.0 && n <= 9.0),
        ("over 9", |n| n > 9.0),
        ("$5 or more", |n| n >= 5.0),
        ("1-2, 6 – 7", |n| (1.0..=2.0).contains(&n) || (6.0..=7.0).contains(&n)),
        ("not(5-9)", |n| !(5.0..=9.0).contains(&n)),
        ("1", |n| n == 1.0),
        ("!= 6", |n| n != 6.0),
        (">4-<10", |n| n > 4.0 && n < 10.0),
    ];
    let words: &[Model<&str>] = &[
        ("0-4", |word| word == "0-4"),
        ("1-2", |word| word == "1-2"),
        ("1", |word| word == "1"),
        ("4-9, 10+", |word| word == "4-9" || word == "10+"),
        ("not(0-4)", |word| word != "0-4"),
        ("not(1, 1-2)", |word| word != "1" && word != "1-2"),
        ("Yes", |word| word == "Yes"),
        ("not(Y)", |word| word != "Y"),
    ];
    let variants: &[Model<&str>] = &[
        ("0-4", |name| name == "Low"),
        ("under 5", |name| name == "Under5"),
        ("not(0-4)", |name| name != "Low"),
        ("not(under 5)", |name| name != "Under5"),
        ("Yes", |name| name == "Yes"),
        ("Y", |name| name == "Y"),
    ];
    let [yes, no]: [fn(bool) -> bool; 2] = [|truth| truth, |truth| !truth];
    let truths =
        [("Yes", yes), ("y", yes), ("1", yes), ("TRUE", yes), ("No", no), ("N", no), ("0", no), ("not(1)", no)];
    // These are hours from the start of 2027-01-10.
    let midnights: &[Model<u32>] = &[
        ("2027-01-11 00:00:00", |hour| hour == 24),
        ("2027/01/12 0:00", |hour| hour == 48),
        ("not(2027-01-11T00:00:00)", |hour| hour != 24),
        ("<= 2027-01-11 00:00:00", |hour| hour <= 24),
        (">= 2027-01-12 00:00:00", |hour| hour >= 48),
        ("(2027-01-11 00:00..2027-01-13 00:00]", |hour| hour > 24 && hour <= 72),
    ];
    let days: &[Model<u32>] = &[("11 Jan 2027", |hour| hour == 24), ("> 2027/01/11", |hour| hour > 24)];
    let halves = Vec::from_iter((-2..24).map(|half| f64::from(half) / 2.0));
    let day = |hour| format!("\"2027-01-{}\".parse().unwrap()", 10 + hour / 24);
    let moment = |hour| format!("\"2027-01-{}T{:02}:00:00\".parse().unwrap()", 10 + hour / 24, hour % 24);
    vec![
        column("u8", &Vec::from_iter((0..12).map(f64::from)), |n| n.to_string(), bands),
        column("rust_decimal::Decimal", &halves, |n| format!("\"{n}\".parse().unwrap()"), bands),
        column("f64", &[halves.as_slice(), &[f64::NAN]].concat(), |n| format!("\"{n}\".parse().unwrap()"), bands),
        column(
            "&'static str",
            &["0-4", "1-2", "1", "2", "4-9", "10+", "Yes", "Y", "yes"],
            |word| format!("{word:?}"),
            words,
        ),
        column("Group", &["Low", "Under5", "Yes", "Y"], |name| format!("Group::{name}"), variants),
        column("bool", &[false, true], |truth| truth.to_string(), &truths),
        column("rule_runtime::chrono::NaiveDate", &[0, 24, 48, 72, 96], day, &[midnights, days].concat()),
        column("rule_runtime::chrono::NaiveDateTime", &Vec::from_iter((0..9).map(|half| 12 * half)), moment, midnights),
    ]
}

/// A few cells of one column.
struct Table<'c> {
    column: &'c Column,
    cells: Vec<&'c (&'static str, Vec<usize>)>,
}

impl Table<'_> {
    /// Its subject and a decision `TABLE`. `padding` rows follow that hold for nothing but a negative `pad`.
    fn written(&self, option: &str, output: &str, padding: usize) -> String {
        let rows = self.cells.iter().enumerate().map(|(row, (cell, _))| format!("| {cell} | - | {row} |\n"));
        let padding = (1..=padding).map(|pad| format!("| - | -{pad} | 99 |\n"));
        let text = String::from_iter(["| value | pad | -> |\n".to_owned()].into_iter().chain(rows).chain(padding));
        format!(
            "#[derive(Facts)] struct Input {{ value: {}, pad: i8 }} let table = decision!({option} \
             #[allow(unreachable, never_holds, always_holds)] <Input> -> {output}, {text:?});",
            self.column.ty
        )
    }

    /// For each value, the rows that hold.
    fn answers(&self) -> Vec<Vec<usize>> {
        let rows = |value| (0..self.cells.len()).filter(|row| self.cells[*row].1.contains(&value)).collect();
        (0..self.column.values.len()).map(rows).collect()
    }
}

fn tables(columns: &[Column], count: usize) -> Vec<Table<'_>> {
    let random = Random::seeded(4);
    let table = |column| {
        let column: &Column = column;
        Table {
            column,
            cells: (0..2 + random.below(2)).map(|_| &column.cells[random.below(column.cells.len())]).collect(),
        }
    };
    columns.iter().cycle().take(count).map(table).collect()
}

fn program(name: &str, lines: impl Iterator<Item = String>) -> Scratch {
    let (scratch, body) = (Scratch::new(name), String::from_iter(lines.map(|line| format!("(|| {{ {line} }})();\n"))));
    scratch.write("src/main.rs", format!("{PRELUDE}fn main() {{\n{body}}}"));
    scratch
}

#[test]
fn small_and_large_tables_give_the_models_answers() {
    let columns = columns();
    let tables = tables(&columns, cases(96));
    let twins = || tables.iter().flat_map(|table| [(table, 0), (table, 33)]);
    let lines = twins().map(|(table, padding)| {
        let (decision, values) = (table.written("#[collect]", "Vec<u8>", padding), table.column.values.join(", "));
        format!(
            "{decision} println!(\"{{:?}}\", [{values}].map(|value| table.eval(&Input {{ value, pad: 0 }}).unwrap()));"
        )
    });
    let printed = program("readings-answers", lines).run();
    assert_eq!(printed.lines().count(), twins().count());
    for ((table, padding), line) in twins().zip(printed.lines()) {
        assert_eq!(line, format!("{:?}", table.answers()), "{}", table.written("", "", padding));
    }
}

#[test]
fn proofs_find_the_models_gaps_and_overlaps() {
    let columns = columns();
    let tables = tables(&columns, cases(240));
    let lines =
        tables.iter().flat_map(|table| [table.written("", "u8", 0), table.written("#[unique]", "Option<u8>", 0)]);
    let [errors, _] = program("readings-proofs", lines).checked();
    let (errors, mut complete) = (by_line(errors, PRELUDE.lines().count() + 2, 2 * tables.len()), 0);
    for (table, found) in tables.iter().zip(errors.chunks(2)) {
        let (answers, written) = (table.answers(), table.written("", "", 0));
        let (has_gap, has_overlap) = (answers.iter().any(Vec::is_empty), answers.iter().any(|rows| rows.len() > 1));
        for (errors, is_faulty, words) in [(&found[0], has_gap, "no row holds"), (&found[1], has_overlap, "both hold")]
        {
            assert_eq!(errors.len(), usize::from(is_faulty), "{written}: {errors:?}");
            assert!(errors.iter().all(|error| error.contains(words)), "{written}: {errors:?}");
        }
        complete += usize::from(!has_gap);
    }
    assert!((tables.len() / 10..tables.len() * 9 / 10).contains(&complete), "too lopsided to show much: {complete}");
}

#[test]
fn thousands_of_bands_inside_one_another_are_proved() {
    let rows = String::from_iter((1..=2000).map(|most| format!("| up to {most} | 1 |\n")));
    let lines = ["over 2000", "over 2001"].into_iter().map(|last| {
        let text = format!("| value | -> |\n{rows}| {last} | 2 |");
        format!("#[derive(Facts)] struct Input {{ value: u32 }} let _ = decision!(<Input> -> u8, {text:?});")
    });
    let [errors, _] = program("readings-nested", lines).checked();
    assert!(matches!(&errors[..], [only] if only.words.contains("no row holds for `value == 2001`")), "{errors:#?}");
}
