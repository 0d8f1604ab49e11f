//! `fingerprint`: which version of a rule has decided.

use std::collections::HashSet;

use chrono::{NaiveDate, NaiveTime, Utc};
use rule_runtime::{Facts, Rule, Trace, checks, decision, filter, formula, rule};
use rust_decimal::Decimal;

#[derive(Facts, Default)]
struct Parcel {
    grams: u32,
    length: u32,
    zone: String,
    share: Decimal,
    sent: NaiveDate,
    at: NaiveTime,
    items: Vec<u32>,
}

/// Each line has spellings of one program, and no two lines have the same.
macro_rules! assert_groups {
    ($($($program:expr),+;)+) => {{
        let mut seen = HashSet::new();
        $(
            let group = [$($program.fingerprint()),+];
            assert!(group.iter().all(|other| *other == group[0]), "{group:?} for {}", stringify!($($program),+));
            assert!(seen.insert(group[0].clone()), "an earlier line has that of {}", stringify!($($program),+));
        )+
    }};
}

#[test]
fn it_follows_the_meaning_of_a_rule_and_not_its_spelling() {
    assert_groups! {
        rule!(<Parcel> grams > 1000), rule!(<Parcel> "Parcel.Grams   is more than 1_000 -- heavy"),
            rule!(<p: Parcel> (p.grams) > 0x3E8), filter!(<Parcel> grams > 1000.0),
            rule!(A **Parcel** is heavy if the __grams__ of the **Parcel** is greater than 1000.),
            rule!(<Parcel> most := 1000. grams > @most);
        rule!(<Parcel> grams > 1001);
        rule!(<Parcel> grams >= 1000);
        rule!(<Parcel> length > 1000);
        rule!(<Parcel> grams != 1), rule!(<Parcel> not grams == 1);
        rule!(<Parcel> grams between 1 and 2), rule!(<Parcel> grams in 1..=2);
        rule!(<Parcel> grams in 1..2);
        rule!(<Parcel> share < 15 percent), rule!(<Parcel> share < 0.150);
        rule!(<Parcel> sent > 2027-01-31), rule!(<Parcel> sent > "2027-01-31");
        rule!(<Parcel> sent is within 30d), rule!(<Parcel> sent is within 30 days);
        rule!(<Parcel> grams - length - 1 > 0), rule!(<Parcel> (grams minus length) - 1 > 0);
        rule!(<Parcel> grams - (length - 1) > 0);
        rule!(<Parcel> grams > 1 and length > 1 or share > 1), rule!(<Parcel> (grams > 1 && length > 1) || share > 1);
        rule!(<Parcel> grams > 1 and (length > 1 or share > 1));
        rule!(<Parcel> any items where (it > 1)), rule!(<Parcel> any item in items where (item > 1));
        rule!(<Parcel> all items where (it > 1));
        rule!(<Parcel> zone == "eu");
        rule!(<Parcel> zone == "EU"), rule!(<Parcel> "zone is 'EU'");
    }
}

#[test]
fn options_types_and_messages_count() {
    assert_groups! {
        rule!(<Parcel> zone == "EU"), rule!(#[allow(never_holds)] <Parcel> zone is exactly "EU");
        rule!(#[ignore_case] <Parcel> zone == "EU"), rule!(<Parcel> zone == "EU" ignoring case);
        formula!(<Parcel> -> Decimal, grams / length), formula!(<Parcel> -> rust_decimal::Decimal, grams / length);
        formula!(<Parcel> -> u32, grams / length);
        formula!(<Parcel> -> String, zone + 4.50);
        formula!(<Parcel> -> String, zone + 4.5);
        rule!(<Parcel> share in [1, 4.50]), rule!(<Parcel> share in [1.0, 4.5]);
        formula!(#[divide_by_zero_is_zero] <Parcel> -> u32, grams / length);
        checks!(<Parcel> require grams > 1;), checks!(<Parcel> "/// Why\nrequire grams is more than 1;");
        checks!(<Parcel> warn grams > 1;);
        checks!(<Parcel> light: require grams > 1;);
        checks!(<Parcel> require grams > 1 otherwise "{grams}";);
        checks!(<Parcel> require grams > 1 otherwise "{length}";);
        checks!(<Parcel> require grams > 1 at length;);
        checks!(<Parcel> when length > 1 require grams > 1;);
        checks!(<Parcel> require length > 1 then require grams > 1;);
        checks!(<Parcel> require length > 1; require grams > 1;);
    }
}

#[test]
fn a_table_keeps_it_in_any_layout() {
    macro_rules! table {
        ($text:literal) => { decision!(<Parcel> -> Option<Decimal>, $text) };
    }
    assert_groups! {
        decision!(<Parcel> -> Option<Decimal>, | zone | grams | -> | | EU, UK | 1-9 | 4.50 | | EU, UK | 10+ | 6 |),
            table!("| grams | # why | zone | -> |\n| [1..9] | a | UK,\"EU\" | 4.5 |\n| >=10 | b | EU, UK | €6.00 |"),
            table!("| zone | grams >= | grams <= | -> |\n| EU, UK | 1 | 9 | 4.5 |\n| EU, UK | 10 | - | 6 |"),
            table!("| zone by grams | 1 to 9 | >= 10 |\n| EU, UK | 4.5 | 6 |");
        table!("| zone | grams | -> |\n| EU, UK | 1-9 | 4.51 |\n| EU, UK | 10+ | 6 |");
        table!("| zone | grams | -> |\n| EU, UK | 10+ | 6 |\n| EU, UK | 1-9 | 4.5 |");
        table!("| zone | grams | -> |\n| EU, UK | [1..9) | 4.5 |\n| EU, UK | 10+ | 6 |");
        table!("| zone | length | -> |\n| EU, UK | 1-9 | 4.5 |\n| EU, UK | 10+ | 6 |");
        table!("| zone | grams | -> |\n| not(EU, UK) | 1-9 | 4.5 |\n| EU, UK | 10+ | 6 |");
        table!("| zone | -> |\n| 7 | 1 |");
        table!("| zone | -> |\n| 007 | 1 |");
        table!("| # name | zone | -> |\n| seven | 7 | 1 |");
        table!("| grams | -> |\n| > length | (grams*2) |"), table!("| grams | -> |\n| >length | (grams times 2) |");
        table!("| at | -> |\n| [22:00..06:00] | 1 |");
        decision!(#[allow(never_holds)] <Parcel> -> Option<Decimal>, "| at | -> |\n| >= 22:00 and <= 06:00 | 1 |");
        decision!(<Parcel> -> Option<String>, | zone | -> | | EU | 1.10 |);
        decision!(<Parcel> -> Option<String>, | zone | -> | | EU | 1.1 |);
        decision!(<Parcel> -> Vec<u8>, when grams > 1 then [1]; otherwise [];);
        decision!(<Parcel> -> Vec<u8>, when grams > 1 then [1]; otherwise [2];);
    }
}

#[test]
fn an_inner_rule_counts_by_its_content_and_other_rust_by_its_code() {
    macro_rules! outer {
        ($name:ident, $($inner:tt)+) => {{
            const $name: Rule<Parcel> = rule!(<Parcel> $($inner)+);
            const MIDDLE: Rule<Parcel> = rule!(<Parcel> {$name} or length > 1);
            rule!(<Parcel> Parcel satisfies {MIDDLE})
        }};
    }
    const LOW: u32 = 1;
    const HIGH: u32 = 2;
    assert_groups! {
        outer!(HEAVY, grams > 5), outer!(WEIGHTY, grams is more than 5);
        outer!(HEAVY, grams > 6);
        rule!(<Parcel> grams > {LOW + 1}), rule!(<Parcel> "grams > { LOW+1 }");
        rule!(<Parcel> grams > {HIGH + 1});
        rule!(<Parcel> grams in {LOW}..{HIGH} or length > {LOW});
        rule!(<Parcel> grams in {LOW}..{HIGH} or length > {HIGH});
        rule!(<p: Parcel> {p.grams} > 1);
        rule!(<p: Parcel> {p.length} > 1);
    }
}

#[derive(Facts)]
struct Link {
    next: Option<Box<Link>>,
}

/// Users store these, so they must not differ between machines, profiles or runs.
#[test]
fn it_is_the_same_everywhere() {
    static LINKED: Rule<Link> = rule!(<Link> next is null or next satisfies {LINKED});
    let table = decision!(<Parcel> -> Option<u8>, | zone | sent | -> | | EU, UK | >= 2027-01-01 | 1 |);
    assert_eq!(
        [rule!(<Parcel> grams > 5).fingerprint(), table.fingerprint(), LINKED.fingerprint()],
        ["rvmfgvrdrdscbssc", "djgjhmkshjpksnmr", "npbqrcckmfktvvqj"]
    );
}

#[test]
fn every_trace_has_it_and_keeps_it_when_stored() {
    const HEAVY: Rule<Parcel> = rule!(<Parcel> grams > 5);
    macro_rules! traced {
        ($($rule:expr),+) => { [$(($rule.fingerprint(), $rule.at(Utc::now()).explain(&Parcel::default()))),+] };
    }
    for (fingerprint, trace) in traced!(
        rule!(<Parcel> {HEAVY} or first(items) > 1),
        formula!(<Parcel> -> u32, 1 / grams),
        checks!(<Parcel> require {HEAVY};),
        decision!(<Parcel> -> u8, when {HEAVY} then 1; otherwise 2;)
    ) {
        let from_json: Trace = serde_json::from_str(&serde_json::to_string(&trace).unwrap()).unwrap();
        let (from_bytes, end): (Trace, u8) =
            postcard::from_bytes(&postcard::to_allocvec(&(&trace, 7_u8)).unwrap()).unwrap();
        for read in [&trace, &from_json, &from_bytes] {
            assert_eq!(
                (read.fingerprint(), read.remaining(), read, end),
                (Some(&*fingerprint), trace.remaining(), &trace, 7)
            );
        }
    }
}
