//! A table gives what trying each of its rows gives, be it code or data with an index, and whatever its columns' kinds.

#[allow(dead_code)] // The build script uses the rest.
mod model;
mod sizes;
#[allow(dead_code)] // The build script uses the rest.
mod twins;

use std::net::IpAddr;

use chrono::{NaiveTime, TimeDelta};
use fastrand::Rng;
use model::{Column, Hits, STEPS, Table};
use rule_runtime::{Decision, ErrorKind, Facts, decision};
use rust_decimal::Decimal;

use crate::support::parsed;

#[derive(Facts, Clone, Copy)]
enum Level {
    Level0,
    Level1,
    Level2,
    Level3,
    Level4,
    Level5,
    Level6,
}

#[derive(Facts, Default)]
struct Subject {
    count: Option<i8>,
    word: Option<String>,
    price: Option<Decimal>,
    level: Option<Level>,
    ratio: Option<f32>,
    day: Option<jiff::civil::Date>,
    code: Option<String>,
    time: Option<NaiveTime>,
    wait: Option<TimeDelta>,
    ip: Option<IpAddr>,
    id: Option<uuid::Uuid>,
    release: Option<semver::Version>,
}

impl Subject {
    fn set(&mut self, column: Column, step: u32) {
        use Level::*;
        let text = column.spelt(step);
        match column.name {
            "count" => self.count = Some(parsed(&text)),
            "word" => self.word = Some(text),
            "price" => self.price = Some(parsed(&text)),
            "level" => self.level = Some([Level0, Level1, Level2, Level3, Level4, Level5, Level6][step as usize / 4]),
            "ratio" => self.ratio = Some(parsed(&text)),
            "day" => self.day = Some(parsed(&text)),
            "code" => self.code = Some(text),
            "time" => self.time = Some(parsed(&text)),
            "wait" => self.wait = Some(TimeDelta::days(step.into())),
            "ip" => self.ip = Some(parsed(&text)),
            "id" => self.id = Some(parsed(&text)),
            _ => self.release = Some(parsed(&text)),
        }
    }
}

enum Compiled {
    One(Decision<Option<u32>, Subject>),
    Every(Decision<Vec<u32>, Subject>),
}

/// What `eval` gives, whether `verdict` gives the same, and the rows that fired.
type Answers = Result<(Vec<u32>, bool, Vec<String>), ErrorKind>;

fn answers<T: IntoIterator<Item = u32> + PartialEq>(decision: Decision<T, Subject>, subject: &Subject) -> Answers {
    let value = decision.eval(subject).map_err(|error| error.kind())?;
    let is_sure = decision.verdict(subject).unwrap().is_some_and(|verdict| verdict == value);
    Ok((value.into_iter().collect(), is_sure, decision.fired(subject).unwrap().into_iter().map(String::from).collect()))
}

fn by_trying_each_row(table: &Table, values: &[Option<u32>]) -> Answers {
    let (mut fired, mut unknown) = (Vec::new(), Vec::new());
    for (number, row) in table.rows.iter().enumerate() {
        match row.holds(&table.columns, values) {
            Some(true) if table.hits == Hits::Unique && !fired.is_empty() => return Err(ErrorKind::SeveralRows),
            Some(true) => fired.push((row.result, format!("row {}", number + 1))),
            Some(false) => {}
            None => unknown.push(row.result),
        }
        if table.hits == Hits::First && !fired.is_empty() {
            break;
        }
    }
    let (results, names): (Vec<_>, _) = fired.into_iter().unzip();
    let is_sure = match table.hits {
        Hits::First => unknown.iter().all(|result| results.contains(result)),
        Hits::Unique => unknown.is_empty() || !results.is_empty(),
        Hits::Collect => unknown.is_empty(),
    };
    Ok((results, is_sure, names))
}

#[test]
fn a_table_gives_what_trying_each_row_gives() {
    let (compiled, mut rng) = (include!(concat!(env!("OUT_DIR"), "/tables.rs")), Rng::with_seed(7));
    for (number, (table, compiled)) in model::tables().iter().zip(compiled).enumerate() {
        let mut hits = 0;
        for round in 0..600 {
            let values: Vec<_> = table.columns.iter().map(|_| (rng.u8(..12) > 0).then(|| rng.u32(..=STEPS))).collect();
            let mut subject = Subject::default();
            table
                .columns
                .iter()
                .zip(&values)
                .for_each(|(column, step)| step.iter().for_each(|step| subject.set(*column, *step)));
            let (expected, is_explained) = (by_trying_each_row(table, &values), round % 20 == 0);
            let (found, trace) = match compiled {
                Compiled::One(decision) => {
                    (answers(decision, &subject), is_explained.then(|| decision.explain(&subject)))
                }
                Compiled::Every(decision) => {
                    (answers(decision, &subject), is_explained.then(|| decision.explain(&subject)))
                }
            };
            assert_eq!(found, expected, "table {number}, steps {values:?}");
            if let (Some(trace), Ok((results, is_sure, _))) = (trace, &expected) {
                assert_eq!(trace.result(), Ok(is_sure.then_some(!results.is_empty())), "{trace}");
                assert_eq!(trace.missing().is_empty(), *is_sure, "{trace}");
                assert!(trace.root().children().len() <= results.len() + 6, "{trace}");
            }
            hits += usize::from(expected.is_ok_and(|(results, ..)| !results.is_empty()));
        }
        assert!(hits > 0, "no row of table {number} ever held");
    }
}
