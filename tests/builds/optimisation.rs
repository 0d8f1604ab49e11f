//! Optimising changes no answer, error or trace.
//!
//! `eval` and `verdict` index large tables and literal lists, while `explain` takes the plain route.
//! `compile_and_run` compares the three, and these tests compare them with a model.

use super::generated::tables::{Dialect, Field, Field::*, Table, Test};
use super::generated::{Report, assert_answers_include, compile_and_run, random::Random, record::records};

const DIALECTS: [Dialect; 3] = [Dialect::Infix, Dialect::Array, Dialect::IgnoringCase];

fn assert_match_the_model(name: &str, tables: &[Table]) -> Vec<Report> {
    let rules: Vec<_> = tables.iter().map(Table::source).collect();
    let (reports, records) = (compile_and_run(name, &rules), records());
    for (table, report) in tables.iter().zip(&reports) {
        for (record, run) in records.iter().zip(&report.runs) {
            let (answer, branches_tried) = table.answer(record);
            let answer =
                answer.map_or_else(String::from, |known| known.map_or("unknown".into(), |known| known.to_string()));
            assert_eq!(run.answer, answer, "{}\n{record:?}", report.text);
            if table.branches.len() > 1 {
                assert_eq!(run.branches_tried, branches_tried, "{}\n{record:?}", report.text);
            }
        }
    }
    reports
}

fn regular_branch(random: &Random, fields: &[Field]) -> Vec<Test> {
    fields.iter().map(|field| Test::one_of(random, *field, 1 + random.below(3))).collect()
}

/// Now and then a test is dropped, moved, repeated, negated or one that can fail.
fn irregular_branch(random: &Random, fields: &[Field]) -> Vec<Test> {
    let mut tests = regular_branch(random, fields);
    let place = random.below(tests.len());
    match random.below(16) {
        0 if tests.len() > 1 => drop(tests.remove(place)),
        1 => tests.reverse(),
        2 => tests.push(Test::one_of(random, fields[place], 6)),
        3 => tests.push(Test::none_of(random, fields[place], 2)),
        4 => tests.insert(random.below(tests.len() + 1), Test::Divides),
        _ => {}
    }
    tests
}

#[test]
fn tables_over_the_same_fields() {
    let random = Random::seeded(4);
    let shapes: [(&[Field], usize); 9] = [
        (&[Code], 12),
        (&[Region, Code], 70),
        (&[Small, Signed], 24),
        (&[Stage, Region, Small], 40),
        (&[Signed, Stage], 16),
        (&[Price, Code], 16),
        (&[JsonText, Small], 20),
        (&[Region, JsonNumber], 20),
        (&[Code, Signed, Stage], 130),
    ];
    let mut tables = Vec::new();
    for (index, (fields, length)) in shapes.into_iter().enumerate() {
        let table = |dialect, branch: fn(&Random, &[Field]) -> Vec<Test>| Table {
            dialect,
            branches: (0..length).map(|_| branch(&random, fields)).collect(),
        };
        tables.push(table(DIALECTS[(index + 1) % 3], regular_branch));
        tables.push(table(DIALECTS[index / 2 % 2], irregular_branch));
    }
    let reports = assert_match_the_model("tables", &tables);
    assert_answers_include(&reports, &["true", "false", "unknown", "DivisionByZero", "Type"]);
}

#[test]
fn long_literal_lists() {
    let random = Random::seeded(5);
    let mut tables = Vec::new();
    for field in [Code, Region, Small, Signed, Price, Stage, JsonText, JsonNumber] {
        for dialect in DIALECTS {
            let tests = [Test::one_of, Test::none_of].map(|test| test(&random, field, random.pick(&[4, 9, 40, 300])));
            tables.extend(tests.map(|test| Table { dialect, branches: vec![vec![test]] }));
        }
    }
    assert_answers_include(&assert_match_the_model("lists", &tables), &["true", "false", "unknown"]);
}
