//! Rules that a plain implementation would answer in quadratic time or memory.

use std::collections::HashMap;

use generate::markdown::print_table;
use rule_runtime::{Facts, Rule, rule};

use crate::SIZES;
use crate::timing::fastest;

#[derive(Facts)]
struct Line {
    quantity: u32,
    parts: [u64; 2],
}

#[derive(Facts)]
struct Batch {
    sent: Vec<u64>,
    returned: Vec<u64>,
    names: Vec<String>,
    blocked: Vec<String>,
    lines: Vec<Line>,
    weights: HashMap<u32, f64>,
    body: String,
    phrase: String,
}

/// Every search in it runs to the end: the lists share no item, and the phrase fails only at its last letter.
fn batch(size: u32) -> Batch {
    let mut random = fastrand::Rng::with_seed(1);
    let mut numbers = |parity| (0..size).map(|_| random.u64(..1 << 40) * 2 + parity).collect::<Vec<_>>();
    let (sent, returned) = (numbers(0), numbers(1));
    let named = |numbers: &[u64]| numbers.iter().map(|number| format!("Item-{number}")).collect();
    Batch {
        names: named(&sent),
        blocked: named(&returned),
        lines: (0..)
            .zip(&sent)
            .map(|(place, &part)| Line { quantity: 1 + place % 9, parts: [part, part + 2] })
            .collect(),
        sent,
        returned,
        weights: (0..size).map(|key| (key, random.f64())).collect(),
        body: "é".repeat(size as usize),
        phrase: "É".repeat(size as usize / 2) + "x",
    }
}

const POLICY: Rule<Batch> = rule! { <Batch>
    A **Batch** ships if all lines where (quantity > 0 and $stocked).
    stocked. A **Batch** is stocked if all lines where (quantity < 10).
};

/// A name, and a run that must give true.
type Case = (&'static str, fn(&Batch) -> bool);

macro_rules! evaluated {
    ($($rule:tt)+) => { |batch| rule!(<Batch> $($rule)+).eval(batch) == Ok(true) };
}

const CASES: [Case; 14] = [
    ("`overlaps`, integers", evaluated!(sent does not overlap returned)),
    ("`overlaps`, text, ignoring case", evaluated!(names does not overlap blocked ignoring case)),
    ("`contains all of`", evaluated!(sent contains all of sent)),
    ("`in` a list, for each item", evaluated!(none sent where (it in Batch.returned))),
    ("`overlaps`, for each item", evaluated!(none lines where (parts overlaps Batch.returned))),
    ("an average, for each item", evaluated!(all lines where (quantity < 2 * avg(Batch.lines.quantity)))),
    ("`sort`, integers", evaluated!(first(sort(sent)) == min(sent))),
    ("`distinct`, text", evaluated!(length(distinct(names)) == length(names))),
    ("`distinct`, structs", evaluated!(length(distinct(lines)) == length(lines))),
    ("`intersect`", evaluated!(length(intersect(sent, sent)) == length(sent))),
    ("float sum of a hash map", evaluated!(sum(weights) > 0)),
    ("long phrase, ignoring case", evaluated!(body does not contain phrase ignoring case)),
    ("`explain`, policy over a list", |batch| POLICY.explain(batch).result() == Ok(Some(true))),
    ("`explain`, hash map", |batch| {
        rule!(<Batch> all weights where (it < 1)).explain(batch).result() == Ok(Some(true))
    }),
];

pub fn print() {
    let [smaller, larger] = SIZES.map(batch);
    let rows = CASES.map(|(name, run)| {
        let runs = [&smaller, &larger].map(|batch| move || assert!(run(batch), "{name} gives the wrong answer"));
        let milliseconds = fastest([&runs[0], &runs[1]]).map(|seconds| seconds * 1e3);
        let kibibytes = runs.map(|run| allocation_counter::measure(run).bytes_max as f64 / 1024.0);
        [name.to_owned()].into_iter().chain(cells(milliseconds, 2)).chain(cells(kibibytes, 0)).collect()
    });
    let header = ["Rule", "10,000, ms", "100,000, ms", "growth", "10,000, KiB", "100,000, KiB", "growth"];
    print_table("Ten times the items", &header, &rows);
}

fn cells([before, after]: [f64; 2], places: usize) -> [String; 3] {
    let growth = if before > 0.0 { format!("{:.1}", after / before) } else { "–".to_owned() };
    [format!("{before:.places$}"), format!("{after:.places$}"), growth]
}
