//! `coverage`: what some inputs leave untested.

use rule_runtime::{Checks, Decision, Facts, Rule, checks, decision, filter, rule};

#[derive(Facts, Default)]
struct Parcel {
    grams: u32,
    zone: Option<&'static str>,
    items: Vec<u32>,
}

#[derive(Facts)]
struct Limits {
    most: u32,
}

fn weighing(grams: u32) -> Parcel {
    Parcel { grams, ..Parcel::default() }
}

fn holding(items: impl IntoIterator<Item = u32>) -> Parcel {
    Parcel { items: items.into_iter().collect(), ..Parcel::default() }
}

#[test]
fn a_rule_misses_the_tests_that_are_not_both_true_and_false() {
    let rule = rule!(<Parcel> grams > 5 and (grams < 100 or zone == "EU") or grams == 1 or false);
    let coverage = rule.coverage(&[weighing(2), weighing(7)]);
    assert_eq!(coverage.missed(), ["grams < 100", "zone == \"EU\"", "grams == 1"]);
    assert_eq!(
        coverage.to_string(),
        "1 of 4 tests came out both true and false for 2 inputs\n\
         never false: grams < 100\n\
         never true or false: zone == \"EU\"\n\
         never true: grams == 1"
    );
    // Unknown is neither true nor false.
    let eu = Parcel { zone: Some("EU"), ..weighing(200) };
    assert_eq!(
        rule.coverage([&weighing(1), &weighing(7), &weighing(200), &eu, &weighing(2)]).missed(),
        ["zone == \"EU\""]
    );
    assert_eq!(rule.coverage([]).missed().len(), 4);
}

#[test]
fn the_tests_of_every_item_count_even_where_a_trace_shows_none() {
    let inputs = [holding(0..50), holding([1])];
    assert_eq!(rule!(<Parcel> all items where (it < 49)).coverage(&inputs).missed(), [""; 0]);
    assert_eq!(rule!(<Parcel> count(items where (it > 20 or it > 70)) > 3).coverage(&inputs).missed(), ["it > 70"]);
}

#[test]
fn the_tests_of_sentences_count_and_an_inner_rule_is_one_test() {
    const HEAVY: Rule<Parcel> = rule!(<Parcel> grams > 5 or grams == 3);
    let inputs = [weighing(2), weighing(7)];
    assert_eq!(rule!(<Parcel> {HEAVY} and grams < 9).coverage(&inputs).missed(), ["grams < 9"]);
    let policy = rule! { <Parcel>
        A **Parcel** ships if the **Parcel** is light and grams > 0.
        A **Parcel** is light if grams < 5.
    };
    assert_eq!(policy.coverage(&inputs).missed(), ["grams > 0"]);
    let indexed = rule!(<Parcel> grams == 1 or grams == 2 or grams == 3 or grams == 4 or grams == 5 or grams == 6);
    assert_eq!(indexed.coverage(&Vec::from_iter((2..8).map(weighing))).missed(), ["grams == 1"]);
}

#[test]
fn several_subjects_come_as_tuples() {
    let (parcel, [low, high]) = (weighing(5), [1, 9].map(|most| Limits { most }));
    let filter = filter!(<Parcel, Limits> grams <= Limits.most);
    assert_eq!(filter.coverage([(&parcel, &low)]).missed(), ["grams <= Limits.most"]);
    assert_eq!(filter.coverage([(&parcel, &low), (&parcel, &high)]).missed(), [""; 0]);
}

#[test]
fn checks_miss_each_entry_that_never_fails() {
    const INNER: Checks<Parcel> = checks!(<Parcel> small: require grams < 900; odd: warn grams != 8;);
    let checks = checks! { <Parcel>
        range: require grams > 1 then even: require grams % 2 == 0 then round: require grams % 4 == 0;
        range: require grams < 100;
        item: for item in items warn item < 9;
        inner: require {INNER};
        require 1 / grams < 2;
    };
    assert_eq!(
        checks.coverage(&[weighing(8), weighing(3)]).missed(),
        ["range", "round", "range", "item", "inner", "check 7"]
    );
    let coverage = checks.coverage(&[weighing(902), holding([1, 9])]);
    assert_eq!(coverage.to_string(), "6 of 7 checks failed for 2 inputs, of which 1 gave an error\nnever failed: even");
}

#[test]
fn a_decision_misses_the_rows_that_never_fire() {
    let list =
        decision!(<Parcel> -> u32, light: when grams < 5 then 10 / grams; when zone == "EU" then 2; otherwise 3;);
    assert_eq!(list.coverage([]).missed(), ["light", "row 2", "otherwise"]);
    assert_eq!(
        list.coverage(&[weighing(0), weighing(7)]).to_string(),
        "1 of 3 rows fired for 2 inputs, of which 1 gave an error\nnever fired: light\nnever fired: row 2"
    );
    let all = decision!(#[collect] <Parcel> -> Vec<u8>, | grams | -> | | > 1 | 1 | | > 2 | 2 | | > 9 | 3 |);
    assert_eq!(all.coverage(&[weighing(5)]).missed(), ["row 3"]);
    let grid = decision!(<Parcel> -> Option<u8>, | grams by zone | EU | - | | < 5 | 1 | 2 |);
    assert_eq!(grid.coverage(&[weighing(1)]).missed(), ["row 1, column 1"]);
}

#[test]
fn two_rows_of_one_name_are_told_apart() {
    let table = decision!(<Parcel> -> u8, "| # name | grams | -> |\n| row 2 | < 5 | 1 |\n| | >= 5 | 2 |");
    assert_eq!(table.coverage(&[weighing(1)]).missed(), ["row 2"]);
    assert_eq!(table.coverage(&[weighing(1), weighing(5)]).missed(), [""; 0]);
}

#[test]
fn a_large_table_names_its_rows_without_any_input() {
    // The table's own data must not hide a constant of this name.
    const GRID: u32 = 1;
    macro_rules! table {
        ($($n:literal)+) => { decision!(<Parcel> -> u32, | grams | -> | $(| $n | $n |)+ | otherwise | {GRID} |) };
    }
    const LARGE: Decision<u32, Parcel> = table!(
        1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35
    );
    assert_eq!(LARGE.coverage([]).missed().len(), 36);
    assert_eq!(LARGE.coverage(&Vec::from_iter((2..=35).map(weighing))).missed(), ["row 1", "otherwise"]);
}
