//! What a trace records of results, of a table's headings, and of the calls inside a total.

use rule_runtime::{Decision, Facts, Formula, Outcome, decision, formula, rule};

use crate::support::{assert_mentions, assert_omits, steps};

#[derive(Facts)]
struct Claim {
    cents: Vec<u32>,
    #[rule(redact)]
    debts: Vec<u32>,
    years: u8,
}

fn claim(cents: impl IntoIterator<Item = u32>) -> Claim {
    Claim { cents: cents.into_iter().collect(), debts: vec![777], years: 3 }
}

fn taxed(cents: u32) -> Result<u32, &'static str> {
    if cents < 1000 { Ok(cents * 2) } else { Err("too much") }
}

#[test]
fn the_variant_that_a_decision_gave() {
    #[derive(Debug, PartialEq)]
    enum Ruling {
        Refer { reason: &'static str },
        Decline { reason: &'static str },
    }
    let ruling = decision! { <Claim> -> Ruling,
        when years < 5 then Ruling::Refer { reason: "new" };
        otherwise Ruling::Decline { reason: "new" };
    };
    let expected = r#"
= the first row that holds   Refer, "new"
└─ ✓ row 1
   ├─ ✓ years < 5            3 < 5
   ├─ = Ruling::Refer        Refer
   └─ = reason: "new"        "new""#;
    assert_eq!(format!("\n{}", ruling.explain(&claim([]))), expected);
}

#[test]
fn the_steps_of_a_heading_stand_once_before_the_rows() {
    const BAND: Decision<u8, Claim> = decision!(<Claim> -> u8, when years > 6 then 2; otherwise 1;);
    let small = decision!(<Claim> -> u8, | {BAND} | years + 1 | -> | | 2 | - | 9 | | 1 | 4 | 5 | | - | - | 0 |);
    let expected = "
= the first row that holds         5
├─ = {BAND}                        1
│  └─ = the first row that holds   1
│     ├─ ✗ row 1
│     │  └─ ✗ years > 6            3 > 6
│     └─ ✓ otherwise
│        └─ = 1                    1
├─ ✗ row 1
│  └─ ✗ {BAND} == 2                1 == 2
└─ ✓ row 2
   ├─ ✓ {BAND} == 1                1 == 1
   ├─ ✓ years + 1 == 4             4 == 4
   └─ = 5                          5";
    assert_eq!(format!("\n{}", small.explain(&claim([]))), expected);

    macro_rules! table {
        ($($number:literal)*) => {
            decision!(#[functions(taxed)] <Claim> -> Option<u8>, | taxed(years) | -> | $(| $number | $number |)*)
        };
    }
    let large = table!(
        0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39
        40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 66 67 68 69
    );
    let trace = large.explain(&claim([]));
    assert_mentions(&trace, &["taxed(years): 6"]);
    assert_eq!(trace.root().children()[0].values(), ["3", "6"]);
}

#[test]
fn the_first_calls_inside_a_total_and_the_one_that_fails() {
    let total = formula!(#[functions(taxed)] <Claim> -> u32, sum(taxed(part) for part in cents));
    let expected = "
= sum(taxed(part) for part in cents)   24
├─ = taxed(part)                       taxed(5) gives 10
└─ = taxed(part)                       taxed(7) gives 14";
    assert_eq!(format!("\n{}", total.explain(&claim([5, 7]))), expected);
    assert_eq!(total.explain(&claim([])).root().children(), []);

    let failed = total.explain(&claim(0..2000));
    let outcomes = Vec::from_iter(failed.root().children().iter().map(|call| call.outcome()));
    assert_eq!(outcomes, [&[Outcome::Value; 10][..], &[Outcome::Error]].concat());
}

#[test]
fn an_inner_formula_inside_a_filter_shows_once() {
    const LIMIT: Formula<u32, Claim> = formula!(<Claim> -> u32, if years > 1 then 6 else 0);
    let trace = rule!(<Claim> count(cents where (it < {LIMIT})) == 1).explain(&claim([5, 7]));
    assert_eq!(Vec::from_iter(steps(&trace).iter().skip(1).map(|step| step.text())), ["{LIMIT}", "years > 1"]);
}

#[test]
fn no_call_shows_for_a_redacted_list() {
    let total = formula!(#[functions(taxed)] <Claim> -> u32, sum(taxed(debt) for debt in debts));
    assert_omits(total.explain(&claim([])), &["777", "gives"]);
}
