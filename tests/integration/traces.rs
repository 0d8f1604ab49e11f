//! What `explain` records and how it prints.

use rule_runtime::trace::{Outcome, Step, StepKind};
use rule_runtime::{ErrorKind, Facts, Rule, rule};

use crate::support::{assert_mentions, assert_omits};

#[derive(Facts)]
struct Room {
    beds: u8,
    rate: Option<u16>,
}

#[derive(Facts)]
struct Stay {
    nights: u8,
    rate: u16,
    fee: u16,
    city: &'static str,
    pets: u8,
    deposit: Option<u16>,
    rating: Option<u8>,
    suite: Option<Room>,
    rooms: Vec<Room>,
}

fn stay() -> Stay {
    Stay {
        nights: 12,
        rate: 70,
        fee: 9,
        city: "Oslo",
        pets: 0,
        deposit: None,
        rating: None,
        suite: None,
        rooms: [2, 1, 0, 0].map(|beds| Room { beds, rate: None }).into(),
    }
}

const LONG_STAY: Rule<Stay> = rule!(<Stay> nights >= 10 and rate plus fee times 2 > 100 and city in ["Rome", "Oslo"]);

#[test]
fn a_trace_prints_as_an_aligned_tree() {
    let expected = r#"
✗ all of
├─ ✓ nights >= 10               12 >= 10
├─ ✗ rate + fee * 2 > 100       88 > 100
└─ · city in ["Rome", "Oslo"]   skipped"#;
    assert_eq!(LONG_STAY.explain(&stay()).to_string().trim_end(), expected.trim_start());
}

#[test]
fn nested_branches_are_indented_under_their_parent() {
    let trace = rule!(<Stay> (pets > 0 or fee > 0) and (pets > 1 or fee > 10)).explain(&stay());
    let lines = ["\n├─ ✓ any of", "\n│  ├─ ✗ pets > 0", "\n│  └─ ✓ fee > 0", "\n   └─ ✗ fee > 10"];
    assert_mentions(trace, &lines);
}

#[test]
fn the_tree_can_be_walked() {
    let trace = LONG_STAY.explain(&stay());
    let root = trace.root();
    assert_eq!((root.kind(), root.outcome()), (StepKind::All, Outcome::False));
    let [nights, price, city] = root.children() else { panic!("{trace}") };
    assert_eq!((nights.kind(), nights.outcome()), (StepKind::Test, Outcome::True));
    assert_eq!((price.text(), price.outcome()), ("rate + fee * 2 > 100", Outcome::False));
    assert_eq!(price.values(), ["88", "100"]);
    assert_eq!((city.outcome(), city.values().len()), (Outcome::Skipped, 0));
}

#[test]
fn each_construct_has_its_kind_of_step() {
    fn flattened(step: &Step) -> Vec<(StepKind, Outcome)> {
        let inner = step.children().iter().flat_map(flattened);
        std::iter::once((step.kind(), step.outcome())).chain(inner).collect()
    }
    let trace = rule!(<Stay> (deposit > 0 xor not pets > 0) or any rooms where (beds == 2)).explain(&stay());
    let expected = [
        (StepKind::Any, Outcome::True),
        (StepKind::Xor, Outcome::Unknown),
        (StepKind::Test, Outcome::Unknown),
        (StepKind::Not, Outcome::True),
        (StepKind::Test, Outcome::False),
        (StepKind::Quantifier, Outcome::True),
        (StepKind::Item, Outcome::True),
        (StepKind::Test, Outcome::True),
    ];
    assert_eq!(flattened(trace.root()), expected, "{trace}");
}

#[test]
fn braces_in_a_value_or_a_literal_stay_text() {
    let trace = rule!(<Stay> city + "{}" == "{} {0}").explain(&stay());
    assert_mentions(trace, &[r#"city + "{}" == "{} {0}""#, r#""Oslo{}" == "{} {0}""#]);
}

#[test]
fn a_comparison_shows_both_sides() {
    let shown = |rule: Rule<Stay>| rule.explain(&stay());
    assert_mentions(shown(rule!(<Stay> rate / 4 < nights * 2)), &["17.5 < 24"]);
    assert_mentions(shown(rule!(<Stay> upper(city) == "OSLO")), &[r#""OSLO" == "OSLO""#]);
    assert_mentions(shown(rule!(<Stay> deposit > fee)), &["null > 9"]);
    assert_mentions(shown(rule!(<Stay> nights between fee and rate)), &["12", "9 and 70"]);
    assert_mentions(shown(rule!(<Stay> 3 in rooms.beds)), &["3 in [2, 1, 0, 0]"]);
    assert_mentions(shown(rule!(<Stay> 2027-01-30 + nights days > 2027-01-01)), &["2027-02-11 >"]);
    assert_mentions(shown(rule!(<Stay> ["<", ["+", "$fee", 1], "$rate"])), &["10 < 70"]);
    assert_mentions(shown(rule!(<Stay> 1 + 1 == 2)), &["1 + 1 == 2", "2 == 2"]);
}

#[test]
fn the_branch_not_taken_is_skipped() {
    let trace = rule!(<Stay> if pets > 0 then fee > 20 else fee > 5).explain(&stay());
    assert_mentions(&trace, &["0 > 0", "9 > 5", "· fee > 20"]);
    assert_omits(trace, &["9 > 20"]);
}

#[test]
fn a_quantifier_names_the_item_that_decided_it() {
    let trace = rule!(<Stay> all rooms where (beds > 0)).explain(&stay());
    assert_mentions(&trace, &["rooms[2]", "0 > 0"]);
    assert_omits(trace, &["rooms[3]"]);
    assert_mentions(rule!(<Stay> none rooms where (beds == 1)).explain(&stay()), &["rooms[1]"]);
}

#[test]
fn an_error_keeps_the_steps_before_it() {
    let trace = rule!(<Stay> nights > 1 and (fee > 99 or fee / pets > 1) and rate > 1).explain(&stay());
    assert_eq!(trace.result().unwrap_err().kind(), ErrorKind::DivisionByZero);
    assert!(trace.missing().is_empty());
    assert_mentions(&trace, &["12 > 1", "9 > 99", "fee / pets > 1", "Division by zero"]);
    assert_omits(trace, &["70 > 1"]);
}

#[test]
fn missing_lists_the_nulls_that_left_the_rule_open() {
    macro_rules! missing {
        ($(($($rule:tt)+) => [$($path:literal),*],)+) => {
            crate::support::cases::assert_rows(&[$((
                stringify!($($rule)+),
                rule!(<Stay> $($rule)+).explain(&stay()).missing().join(" "),
                <[&str]>::join(&[$($path),*], " "),
            )),+])
        };
    }
    missing! {
        (rating > 3 and deposit > 0 and rating < 9) => ["Stay.rating", "Stay.deposit"],
        (deposit + rating > fee) => ["Stay.deposit", "Stay.rating"],
        (not deposit > 0) => ["Stay.deposit"],
        (deposit > 0 or nights > 1) => [],
        (deposit > 0 and nights < 1) => [],
        ((deposit > 0 or nights > 1) and rating > 3) => ["Stay.rating"],
        ((deposit > 0 and nights < 1) or rating > 3) => ["Stay.rating"],
        (deposit is null and rating > 3) => ["Stay.rating"],
        ((deposit ?? 0) + rating > 3) => ["Stay.rating"],
        (deposit ?? rating > 3) => ["Stay.deposit", "Stay.rating"],
        (rating in [deposit, 1]) => ["Stay.rating"],
        (sum(rooms.rate) > rating) => ["Stay.rating"],
        (if rating > 3 then deposit > 0 else true) => ["Stay.rating"],
        (suite.beds > 1) => ["Stay.suite.beds"],
        (all rooms where (rate > 1)) => ["Stay.rooms.rate"],
        ([">", "$deposit", 0]) => [],
        (A **Stay** is safe if @cover > 1. cover := deposit * 2.) => ["Stay.deposit"],
        (A **Stay** is safe if (@cover > 1 or true) and @cover > 2. cover := deposit * 2.) => ["Stay.deposit"],
        (A **Stay** is safe if ($paid or true) and $paid. paid. A **Stay** is paid if deposit > 0.) => ["Stay.deposit"],
    }
}

#[test]
fn text_prints_in_its_own_script_and_cannot_steer_a_terminal() {
    #[derive(Facts)]
    struct Message {
        text: &'static str,
        json: serde_json::Value,
    }
    for (text, shown) in [
        ("สวัสดี हिन्दी e\u{301} 👩\u{200d}🔬", "สวัสดี हिन्दी e\u{301} 👩\u{200d}🔬"),
        ("a\n\u{1b}[2J\u{7f}\u{85}\u{2029}\u{202e}\u{2067}", r"a\n\u{1b}[2J\u{7f}\u{85}\u{2029}\u{202e}\u{2067}"),
    ] {
        let message = Message { text, json: serde_json::json!([{ text: text }]) };
        assert_eq!(rule!(<Message> text is empty).explain(&message).root().values(), [format!("\"{shown}\"")]);
        let printed = rule!(<Message> json is empty).explain(&message).to_string();
        assert_eq!(printed.replace(r"\u001b", r"\u{1b}").matches(shown).count(), 2, "{printed}");
    }
}
