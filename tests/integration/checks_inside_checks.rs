//! One set of checks used by another, or by a rule.

use rule_runtime::{Checks, ErrorKind, Facts, Rule, checks, rule};

use crate::support::assert_omits;

#[derive(Facts, Clone, Copy)]
struct Person {
    age: u8,
    jobs: Option<u8>,
}

#[derive(Facts)]
struct Booking {
    buyer: Option<Person>,
    guests: Vec<Person>,
    insured: Option<bool>,
    #[rule(redact)]
    guarantor: Person,
}

const PERSON: Checks<Person> = checks! { <Person>
    adult: require age >= 18 otherwise "{age} is too young";
    busy: require 6 / jobs > 1;
};
const ADULT: Rule<Person> = rule!(<Person> age >= 18);

const GOOD: Person = Person { age: 30, jobs: Some(1) };
const YOUNG: Person = Person { age: 17, jobs: None };
const IDLE: Person = Person { age: 30, jobs: Some(0) };

fn booking(buyer: Option<Person>) -> Booking {
    Booking { buyer, guests: vec![GOOD, YOUNG], insured: None, guarantor: YOUNG }
}

fn told(checks: Checks<Booking>, booking: &Booking) -> Vec<String> {
    let report = checks.check(booking);
    report
        .failures()
        .iter()
        .map(|failure| format!("{:?} {failure} {}", failure.outcome(), failure.fields().join(" ")))
        .collect()
}

#[test]
fn failures_are_brought_in_with_their_paths_extended() {
    const BUYER: Checks<Booking> = checks!(<Booking> require buyer satisfies {PERSON};);
    const ALL: Checks<Booking> =
        checks!(<Booking> require {BUYER}; for guest in guests require guest satisfies {PERSON};);
    let expected = [
        "Error busy: 6 / jobs > 1 (Division by zero in arithmetic expression (6 / $.Person.jobs)) buyer.jobs",
        "False adult: 17 is too young guests[1].age",
        "Unknown busy: 6 / jobs > 1 guests[1].jobs",
    ];
    assert_eq!(told(ALL, &booking(Some(IDLE))), expected);
    assert_eq!(told(BUYER, &booking(None)), ["Unknown check 1: buyer satisfies {PERSON} buyer"]);
    assert!(BUYER.check(&booking(Some(GOOD))).passed());
}

#[test]
fn a_message_of_its_own_or_a_rule_gives_one_failure() {
    let checks = checks!(<Booking> require buyer satisfies {PERSON} otherwise "No"; require buyer satisfies {ADULT};);
    assert_eq!(
        told(checks, &booking(Some(YOUNG))),
        ["False check 1: No buyer", "False check 2: buyer satisfies {ADULT} buyer"]
    );
}

#[test]
fn an_unknown_when_leaves_them_unknown() {
    let checks = checks!(<Booking> when insured require buyer satisfies {PERSON};);
    assert_eq!(told(checks, &booking(Some(YOUNG)))[0], "Unknown adult: 17 is too young buyer.age");
}

#[test]
fn a_redacted_subject_stays_out_of_their_messages() {
    const GUARANTOR: Checks<Booking> = checks!(<Booking> require guarantor satisfies {PERSON};);
    assert_eq!(told(GUARANTOR, &booking(None))[0], "False adult: [redacted] is too young guarantor.age");
    assert_omits(GUARANTOR.explain(&booking(None)), &["17"]);
}

#[test]
fn in_a_rule_they_are_a_condition() {
    let rule = rule!(<Booking> buyer satisfies {PERSON});
    for (buyer, expected) in [
        (GOOD, Ok(Some(true))),
        (YOUNG, Ok(Some(false))),
        (Person { jobs: None, ..GOOD }, Ok(None)),
        (IDLE, Err(ErrorKind::DivisionByZero)),
    ] {
        let booking = booking(Some(buyer));
        assert_eq!(
            [rule.verdict(&booking), rule.explain(&booking).result()]
                .map(|verdict| verdict.map_err(|error| error.kind())),
            [expected; 2]
        );
    }
    assert_eq!(rule.explain(&booking(Some(Person { jobs: None, ..GOOD }))).missing(), ["Booking.buyer.jobs"]);
}
