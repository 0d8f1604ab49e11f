//! `Rule` and `Error` as Rust values.

use rule_runtime::{Error, ErrorKind, Facts, Formula, Rule, Trace, formula, rule};

use crate::support::assert_mentions;

#[derive(Facts)]
struct Parcel {
    grams: u32,
    padding: Option<u32>,
    pieces: u8,
}

const HEAVY: Rule<Parcel> = rule!(<Parcel> grams + padding * 2 is greater than 1000);
static CHECKS: [Rule<Parcel>; 2] = [HEAVY, rule!(<Parcel> pieces == 0)];
const EACH: Rule<Parcel> = rule!(<Parcel> grams / pieces > 1);

fn parcel(padding: Option<u32>) -> Parcel {
    Parcel { grams: 900, padding, pieces: 0 }
}

#[test]
fn eval_is_true_only_if_the_rule_is_known_to_hold() {
    for (padding, verdict) in [(Some(51), Some(true)), (Some(50), Some(false)), (None, None)] {
        assert_eq!(HEAVY.verdict(&parcel(padding)), Ok(verdict));
        assert_eq!(HEAVY.explain(&parcel(padding)).result(), Ok(verdict));
        assert_eq!(HEAVY.eval(&parcel(padding)), Ok(verdict == Some(true)));
    }
}

#[test]
fn rules_live_in_statics_and_cross_threads() {
    let answers = std::thread::spawn(|| CHECKS.map(|rule| rule.eval(&parcel(None))));
    assert_eq!(answers.join().unwrap(), [Ok(false), Ok(true)]);
}

#[test]
fn rules_are_copy_send_and_sync_even_if_their_subject_is_not() {
    #[derive(Facts)]
    struct Local {
        shared: std::rc::Rc<u8>,
    }
    fn shareable<T: Copy + Send + Sync>(value: T) -> T {
        value
    }
    let local = Local { shared: 3.into() };
    let tripled: Formula<u8, Local> = shareable(formula!(<Local> -> u8, shared * 3));
    assert_eq!(shareable(rule!(<Local> shared == 3)).eval(&local), Ok(true));
    assert_eq!(tripled.eval(&local), Ok(9));
}

#[test]
fn a_trace_outlives_its_facts() {
    let trace: Trace = HEAVY.explain(&parcel(Some(1)));
    let text = std::thread::spawn(move || trace.to_string());
    assert_mentions(text.join().unwrap(), &["902 > 1000"]);
}

#[test]
fn an_error_is_a_comparable_std_error_that_quotes_the_expression() {
    let error: Error = EACH.eval(&parcel(None)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::DivisionByZero);
    assert_eq!(EACH.verdict(&parcel(None)), Err(error.clone()));
    assert_ne!(rule!(<Parcel> 1 / pieces > 1).eval(&parcel(None)), Err(error.clone()));
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert_eq!(boxed.to_string(), "Division by zero in arithmetic expression ($.Parcel.grams / $.Parcel.pieces)");
}

#[test]
fn fields_are_listed_in_order_and_once_each() {
    let rule = rule!(<Parcel> pieces > 0 and __grams__ of **Parcel** / @{Parcel.pieces} > grams);
    assert_eq!(rule.fields(), ["Parcel.pieces", "Parcel.grams"]);
    assert_eq!(HEAVY.fields(), ["Parcel.grams", "Parcel.padding"]);
    assert!(rule!(<Parcel> 1 < 2).fields().is_empty());
}

#[test]
fn chrono_is_re_exported() {
    let leap_day = rule_runtime::chrono::NaiveDate::from_ymd_opt(2028, 2, 29);
    assert_eq!(formula!(-> chrono::NaiveDate, 2028-02-29).eval(&()).ok(), leap_day);
}
