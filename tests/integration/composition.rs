//! Rust spliced into a rule, and rules inside rules.

use std::cell::Cell;

use chrono::NaiveDate;
use rule_runtime::{ErrorKind::*, Facts, Rule, rule};

use crate::support::{Unknown, assert_mentions, date, instant};

#[derive(Facts)]
struct Pilot {
    hours: Option<u32>,
    licensed: NaiveDate,
}

#[derive(Facts)]
struct Flight {
    captain: Pilot,
    trainee: Pilot,
    relief: Option<Pilot>,
    crew: Vec<Pilot>,
    seats: u16,
    sold: u16,
    #[rule(skip)]
    weighings: Cell<u8>,
}

impl Flight {
    fn weigh(&self) -> f64 {
        self.weighings.set(self.weighings.get() + 1);
        41.5
    }
}

fn flight() -> Flight {
    let pilot = |hours| Pilot { hours, licensed: date("2001-04-01") };
    Flight {
        captain: pilot(Some(4000)),
        trainee: pilot(None),
        relief: None,
        crew: vec![pilot(Some(2000)), pilot(Some(10))],
        seats: 180,
        sold: 0,
        weighings: Cell::new(0),
    }
}

const MAX_TONNES: u8 = 70;
const HUBS: [&str; 2] = ["AMS", "OSL"];
const NO_LIMIT: Option<u8> = None;
const SENIOR: Rule<Pilot> = rule!(<Pilot> hours >= 1500);
const NEW: Rule<Pilot> = rule!(<Pilot> licensed is younger than 1 year);
const WIDE: Rule<Flight> = rule!(<Flight> seats > 250);
const SPARSE: Rule<Flight> = rule!(<Flight> seats / sold > 2);
static STAFFED: Rule<Flight> = rule!(<Flight> captain satisfies {SENIOR} and not {WIDE});

#[test]
fn braces_splice_any_rust_expression() {
    answers! { [<flight: Flight>] on (&flight()):
        ({flight.weigh()} < {MAX_TONNES}) => true,
        (seats == {u16::from(MAX_TONNES) * 2 + 40}) => true,
        ({1 + 2} * 3 == 9 and {0.5} * 2 == 1) => true,
        ("AMS" in {HUBS} and {HUBS[1]} == "OSL") => true,
        ({format!("{}-{}", flight.seats, flight.sold)} == "180-0") => true,
        ({flight.crew.iter().filter(|pilot| pilot.hours.is_some()).count()} == 2) => true,
        ({flight.relief.is_none()}) => true,
        ({let spare = flight.seats - flight.sold; spare / 2} == 90) => true,
        (seats > {NO_LIMIT}) => Unknown,
        (captain.licensed < {NaiveDate::MAX}) => true,
        ("{flight.weigh()} < {MAX_TONNES}") => true,
    }
}

#[test]
fn a_splice_runs_once_and_only_if_it_is_reached() {
    let weighings = |rule: Rule<Flight>| {
        let (evaluated, explained) = (flight(), flight());
        assert_eq!(rule.verdict(&evaluated), rule.explain(&explained).result());
        assert_eq!(evaluated.weighings, explained.weighings, "{rule}");
        evaluated.weighings.get()
    };
    assert_eq!(weighings(rule!(<f: Flight> {f.weigh()} is between 1 and 99)), 1);
    assert_eq!(weighings(rule!(<f: Flight> {f.weigh()} in [1, 2, seats])), 1);
    assert_eq!(weighings(rule!(<f: Flight> {f.weigh()} in 1..99)), 1);
    assert_eq!(weighings(rule!(<f: Flight> seats < 1 and {f.weigh()} > 1)), 0);
    assert_eq!(weighings(rule!(<f: Flight> seats > 1 or {f.weigh()} > 1)), 0);
    assert_eq!(weighings(rule!(<f: Flight> (if seats > 1 then 1 else {f.weigh()}) > 0)), 0);
    assert_eq!(weighings(rule!(<f: Flight> captain.hours ?? {f.weigh()} > 0)), 0);
}

#[test]
fn a_rule_uses_another_over_its_subjects_or_a_field() {
    answers! { [<Flight>] on (&flight()):
        ({STAFFED}) => true,
        ({WIDE} or not {STAFFED}) => false,
        ({SPARSE}) => DivisionByZero,
        (trainee satisfies {SENIOR}) => Unknown,
        (relief satisfies {SENIOR}) => Unknown,
        (crew[1] satisfies {SENIOR}) => false,
        (the __captain__ of the **Flight** satisfies {SENIOR}) => true,
        (count(crew where (it satisfies {SENIOR})) == 1) => true,
        (captain satisfies {rule!(<Pilot> hours == 4000)}) => true,
    }
}

#[test]
fn a_rule_over_two_subjects_is_used_over_the_same_two() {
    const OUTRANKS: Rule<Pilot, Pilot> = rule!(<a: Pilot, b: Pilot> a.hours > b.hours);
    let flight = flight();
    answers! { [<left: Pilot, right: Pilot>] on (&flight.captain, &flight.crew[0]):
        ({OUTRANKS} and right satisfies {SENIOR}) => true,
    }
}

#[test]
fn inner_rules_share_the_clock() {
    const NEW_CAPTAIN: Rule<Flight> = rule!(<Flight> captain satisfies {NEW});
    answers! { [<Flight>] at (instant("2001-06-01T00:00:00Z")) on (&flight()):
        (captain satisfies {NEW}) => true,
        ({NEW_CAPTAIN}) => true,
    }
    assert_eq!(NEW_CAPTAIN.eval(&flight()), Ok(false));
}

#[test]
fn inner_rules_appear_in_the_trace() {
    let trace = rule!(<Flight> {STAFFED}).explain(&flight());
    assert_mentions(trace, &["STAFFED", "SENIOR", "4000 >= 1500", "WIDE", "180 > 250"]);
}

#[test]
fn a_null_inside_an_inner_rule_is_missing_by_its_whole_path() {
    let trace = rule!(<Flight> trainee satisfies {SENIOR}).explain(&flight());
    assert_eq!(trace.missing(), ["Flight.trainee.hours"]);
}
