//! An inner decision that missing values leave open.

use rule_runtime::{Checks, Decision, ErrorKind, Facts, Formula, Outcome, Rule, checks, decision, formula, rule};

use crate::support::Unknown;

#[derive(Facts, Debug, PartialEq)]
enum Band {
    Low,
    High,
}

#[derive(Facts)]
struct Driver {
    points: Option<u8>,
    age: Option<u8>,
    cars: Vec<u8>,
}

fn driver(points: Option<u8>) -> Driver {
    Driver { points, age: Some(30), cars: vec![1, 2] }
}

const BAND: Decision<Band, Driver> = decision!(<Driver> -> Band, when points > 6 then Band::High; otherwise Band::Low;);
const LOADING: Decision<u32, Driver> = decision!(<Driver> -> u32, | {BAND} | -> | | high | 50 | | - | 10 |);
const PREMIUM: Formula<u32, Driver> = formula!(<Driver> -> u32, 100 + {LOADING});
const SAFE: Rule<Driver> = rule!(<Driver> {BAND} == Band::Low);
const INSURABLE: Checks<Driver> = checks!(<Driver> require {PREMIUM} < 120;);

#[test]
fn it_is_unknown_to_a_rule_at_any_depth() {
    answers! { [<Driver>] on (&driver(None)):
        ({BAND} != Band::High) => Unknown,
        ({PREMIUM} < 120) => Unknown,
        (not {SAFE} or not {INSURABLE}) => Unknown,
        (all car in cars where (car < {LOADING})) => Unknown,
        ({BAND} == Band::High or age > 20) => true,
    }
    let cheap = rule!(<Driver> {PREMIUM} < 120);
    assert_eq!(cheap.explain(&driver(None)).missing(), ["Driver.points"]);
    assert_eq!(cheap.verdict(&driver(Some(1))), Ok(Some(true)));
}

#[test]
fn it_is_unknown_to_checks() {
    assert_eq!(INSURABLE.check(&driver(None)).failures()[0].outcome(), Outcome::Unknown);
    assert_eq!(INSURABLE.explain(&driver(None)).missing(), ["Driver.points"]);
}

#[test]
fn a_decision_has_the_inner_value_for_eval_and_none_for_verdict() {
    let decisions: [Decision<u32, Driver>; 5] = [
        LOADING,
        decision!(<Driver> -> u32, when {SAFE} then 10; otherwise 50;),
        decision!(<Driver> -> u32, when {INSURABLE} then 10; otherwise 50;),
        decision!(<Driver> -> u32, when age > 20 then {PREMIUM} - 100; otherwise 50;),
        decision!(#[unique] <Driver> -> u32, when age > 20 then {LOADING}; when age <= 20 then 50;),
    ];
    for decision in decisions {
        let (open, trace) = (driver(None), decision.explain(&driver(None)));
        assert_eq!((decision.eval(&open), decision.verdict(&open)), (Ok(10), Ok(None)), "{decision}");
        assert_eq!((trace.result(), trace.missing()), (Ok(None), vec!["Driver.points".to_owned()]), "{decision}");
        assert_eq!(trace.root().values(), ["10"], "{decision}");
        assert_eq!(decision.verdict(&driver(Some(9))), Ok(Some(50)), "{decision}");
    }
    assert_eq!((PREMIUM.eval(&driver(None)), LOADING.fired(&driver(None))), (Ok(110), Ok(vec!["row 2"])));
    assert_eq!(decision!(<Driver> -> Option<u32>, when true then {LOADING};).verdict(&driver(None)), Ok(None));
}

#[test]
fn a_verdict_stands_if_the_open_decision_cannot_change_it() {
    let young = decision!(<Driver> -> Option<u8>, when {BAND} == Band::High and age < 25 then 1; otherwise null;);
    assert_eq!((young.verdict(&driver(None)), young.explain(&driver(None)).result()), (Ok(Some(None)), Ok(Some(true))));
}

#[test]
fn it_hides_no_error_of_another_formula() {
    const AGE: Formula<u8, Driver> = formula!(<Driver> -> u8, age);
    let verdict = rule!(<Driver> {BAND} == Band::High or {AGE} > 1).verdict(&Driver { age: None, ..driver(None) });
    assert_eq!(verdict.map_err(|error| error.kind()), Err(ErrorKind::Null));
}
