//! What a trace says of the items of lists and maps, and of the definitions that they need.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rule_runtime::{Facts, Rule, rule};

use crate::support::{assert_mentions, date, item_names, steps};

#[derive(Facts)]
struct Shelf {
    heights: Vec<u8>,
    depth: Option<u8>,
}

#[derive(Facts)]
struct Library {
    shelves: Vec<Shelf>,
    wings: BTreeMap<&'static str, Shelf>,
    floors: BTreeMap<i8, u8>,
    visits: BTreeMap<NaiveDate, u8>,
    loans: Vec<u8>,
    gaps: Vec<Option<u8>>,
    nothing: Vec<u8>,
    staffed: Option<bool>,
    budget: Option<u8>,
    rooms: u8,
}

fn library() -> Library {
    let shelf = |heights: &[u8]| Shelf { heights: heights.into(), depth: None };
    Library {
        shelves: vec![shelf(&[1, 2]), shelf(&[]), shelf(&[3])],
        wings: [("east", shelf(&[4])), ("a\"\nb", shelf(&[5]))].into(),
        floors: [(-1, 0), (3, 8)].into(),
        visits: [(date("2027-06-01"), 9)].into(),
        loans: (0..30).collect(),
        gaps: vec![None, None],
        nothing: Vec::new(),
        staffed: None,
        budget: None,
        rooms: 3,
    }
}

#[test]
fn an_item_is_named_by_the_path_that_reads_it() {
    let cases: [(Rule<Library>, &[&str]); 7] = [
        (rule!(<Library> all floors where (it < 9)), &["floors[-1]", "floors[3]"]),
        (rule!(<Library> all visits where (it < 99)), &["visits[2027-06-01]"]),
        (rule!(<Library> all (loans where (it > 27)) where (it > 0)), &["loans[28]", "loans[29]"]),
        (
            rule!(<Library> all shelves.heights where (it > 0)),
            &["shelves[0].heights[0]", "shelves[0].heights[1]", "shelves[2].heights[0]"],
        ),
        (
            rule!(<Library> all wings where (all heights where (it > 0))),
            &[r#"wings["a\"\nb"]"#, r#"wings["a\"\nb"].heights[0]"#, r#"wings["east"]"#, r#"wings["east"].heights[0]"#],
        ),
        (rule!(<Library> any shelves where (any heights where (it == 1))), &["shelves[0]", "shelves[0].heights[0]"]),
        (rule!(<Library> all shelves[2].heights where (it > 0)), &["shelves[2].heights[0]"]),
    ];
    for (rule, names) in cases {
        assert_eq!(item_names(&rule.explain(&library())), names, "{rule}");
    }
}

#[test]
fn a_sentence_shows_its_steps_once_wherever_it_was_first_needed() {
    let rules = [
        rule! { <Library> big. A **Library** is big if rooms > 2 and rooms < 9.
        A **Library** opens if count(loans where (it > 1 and $big)) > 0 and $big. },
        rule! { <Library> big. A **Library** is big if rooms > 2 and rooms < 9.
        A **Library** opens if count(loans where ($big)) > 0. },
        rule! { <Library> big. A **Library** is big if rooms > 2 and rooms < 9.
        A **Library** opens if all loans where (it < 20 or $big) and $big. },
        rule! { <Library> big. A **Library** is big if rooms > 2 and rooms < 9.
        A **Library** opens if all loans where (it < 20 or $big). },
        rule! { <Library> big. A **Library** is big if rooms > 2 and rooms < 9.
        A **Library** opens if all loans where ($big) and $big. },
    ];
    for rule in rules {
        let trace = rule.explain(&library());
        assert_eq!(steps(&trace).iter().filter(|step| step.text() == "rooms > 2").count(), 1, "{trace}");
        assert_mentions(trace, &["3 > 2"]);
    }
}

#[test]
fn an_open_rule_says_what_is_missing() {
    let cases: [(Rule<Library>, &[&str]); 8] = [
        (rule!(<Library> any [budget, rooms] where (it > 5)), &["Library.budget"]),
        (rule!(<Library> min(gaps) > 1), &["Library.gaps"]),
        (rule!(<Library> any gaps where (it > 1)), &["Library.gaps"]),
        (rule!(<Library> avg(nothing) > 1), &["Library.nothing"]),
        (rule!(<Library> max(shelves.depth) > 1), &["Library.shelves.depth"]),
        (rule!(<Library> max(loans where (it > Library.budget)) > 1), &["Library.budget"]),
        (rule!(<Library> (budget > 1 and rooms > 9) or staffed), &["Library.staffed"]),
        (
            rule! { <Library> run. A **Library** is run if staffed.
            A **Library** opens if count(loans where ($run)) == 0 and $run. },
            &["Library.staffed"],
        ),
    ];
    for (rule, missing) in cases {
        assert_eq!(rule.explain(&library()).missing(), missing, "{rule}");
    }
}
