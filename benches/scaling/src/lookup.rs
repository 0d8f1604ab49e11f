//! `in` a large set, against that set's own `contains`.

use std::collections::{BTreeSet, HashSet};
use std::hint::black_box;

use chrono::{DateTime, Days, NaiveDate, Utc};
use generate::markdown::print_table;
use rule_runtime::{Facts, rule};

use crate::SIZES;
use crate::timing::fastest;

const PROBES: u32 = 4096;

#[derive(Facts, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Id(u64);

#[derive(Facts, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Sku(String);

fn id(number: u32) -> Id {
    Id(number.into())
}

fn sku(number: u32) -> Sku {
    Sku(format!("SKU-{number:07}"))
}

fn day(number: u32) -> NaiveDate {
    NaiveDate::default() + Days::new(number.into())
}

fn instant(number: u32) -> DateTime<Utc> {
    DateTime::UNIX_EPOCH + Days::new(number.into())
}

/// The row for a set of the keys that `$key` makes. About half of the probes are in it.
macro_rules! row {
    ($set:ident<$type:ty>, $key:ident) => {{
        #[derive(Facts)]
        struct Probe<'a> {
            key: $type,
            keys: &'a $set<$type>,
        }
        let name = concat!("`", stringify!($set), "<", stringify!($type), ">`").to_owned();
        let figures = SIZES.map(|size| {
            let keys = (0..size).map(|number| $key(2 * number)).collect();
            let mut random = fastrand::Rng::with_seed(1);
            let probes: Vec<_> =
                (0..PROBES).map(|_| Probe { key: $key(random.u32(..2 * size)), keys: &keys }).collect();
            compared(&probes, |probe| rule!(<Probe> key in keys).eval(probe) == Ok(true), |probe| {
                probe.keys.contains(&probe.key)
            })
        });
        [name].into_iter().chain(figures.into_iter().flatten()).collect()
    }};
}

fn compared<P>(probes: &[P], rule: impl Fn(&P) -> bool, by_hand: impl Fn(&P) -> bool) -> [String; 2] {
    assert!(probes.iter().all(|probe| rule(probe) == by_hand(probe)), "the rule and `contains` disagree");
    let [rule, by_hand] = fastest([&|| pass(probes, &rule), &|| pass(probes, &by_hand)]);
    [format!("{:.1}", rule * 1e9 / f64::from(PROBES)), format!("{:.2}", rule / by_hand)]
}

fn pass<P>(probes: &[P], test: impl Fn(&P) -> bool) {
    black_box(black_box(probes).iter().filter(|probe| test(probe)).count());
}

pub fn print() {
    let rows = [
        row!(HashSet<Id>, id),
        row!(BTreeSet<Id>, id),
        row!(HashSet<Sku>, sku),
        row!(BTreeSet<Sku>, sku),
        row!(HashSet<NaiveDate>, day),
        row!(BTreeSet<NaiveDate>, day),
        row!(HashSet<DateTime<Utc>>, instant),
    ];
    let header = ["`key in keys`", "10,000, ns", "÷ `contains`", "100,000, ns", "÷ `contains`"];
    print_table("Look-up in a set", &header, &rows);
}
