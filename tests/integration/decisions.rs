//! `decision!` as a list of rows.

use chrono::NaiveDate;
use std::sync::atomic::{AtomicBool, Ordering};

use rule_runtime::{Decision, ErrorKind, Facts, decision, rule};
use rust_decimal::Decimal;

use crate::support::{assert_mentions, assert_omits, date, decimal, instant};

#[derive(Facts, Debug, PartialEq)]
enum Route {
    Accept,
    Review,
    Block,
}

#[derive(Facts, Default)]
struct Payment {
    country: Option<String>,
    cents: u64,
    #[rule(redact)]
    score: Option<u32>,
}

fn pay(country: Option<&str>, cents: u64) -> Payment {
    Payment { country: country.map(Into::into), cents, score: None }
}

const ROUTE: Decision<Route, Payment> = decision! { <Payment> -> Route,
    blocked: when country in ["KP", "IR"] then Route::Block;
    when cents > 1_000_000 then "review";
    otherwise Route::Accept;
};

#[test]
fn the_first_row_that_holds_gives_the_value() {
    let payments = [pay(Some("KP"), 2_000_000), pay(Some("US"), 2_000_000), pay(None, 5)];
    assert_eq!(
        payments.each_ref().map(|payment| ROUTE.eval(payment).unwrap()),
        [Route::Block, Route::Review, Route::Accept]
    );
    assert_eq!(
        payments.each_ref().map(|payment| ROUTE.fired(payment).unwrap()),
        [["blocked"], ["row 2"], ["otherwise"]]
    );
}

#[test]
fn a_verdict_is_open_only_if_an_unknown_row_could_have_changed_it() {
    assert_eq!((ROUTE.verdict(&pay(None, 5)), ROUTE.verdict(&pay(Some("US"), 5))), (Ok(None), Ok(Some(Route::Accept))));
    let alike = decision!(<Payment> -> u8, when country == "US" then 1; when cents > 9 then 1; otherwise 2;);
    assert_eq!([10, 9].map(|cents| alike.verdict(&pay(None, cents))), [Ok(Some(1)), Ok(None)]);
    let later = decision!(<Payment> -> u8, when cents > 9 then 1; when country == "US" then 2; otherwise 3;);
    assert_eq!(later.verdict(&pay(None, 10)), Ok(Some(1)));
}

#[test]
fn with_no_row_an_option_is_none_and_any_other_type_an_error() {
    let optional = decision!(<Payment> -> Option<u8>, when cents > 9 then null; when country == "US" then 1;);
    assert_eq!(
        [pay(None, 10), pay(None, 1)].map(|payment| (optional.eval(&payment), optional.verdict(&payment))),
        [(Ok(None), Ok(Some(None))), (Ok(None), Ok(None))]
    );
    assert_eq!(optional.fired(&pay(None, 1)), Ok(Vec::new()));
    // The build takes a function to give the same answer twice.
    fn fickle(_: u64) -> bool {
        static ANSWER: AtomicBool = AtomicBool::new(false);
        ANSWER.fetch_not(Ordering::Relaxed)
    }
    let misled = decision!(#[functions(fickle)] <Payment> -> u8, when fickle(1) then 1; when not fickle(1) then 2;);
    assert_eq!(misled.eval(&pay(None, 0)).unwrap_err().kind(), ErrorKind::NoRow);
    let partial =
        decision!(<Payment> -> u8, when country starts with "U" then 1; when score > 1 then 2; when score <= 1 then 3;);
    for (country, missing) in [(None, "Payment.country"), (Some("FR"), "Payment.score")] {
        let error = partial.eval(&pay(country, 0)).unwrap_err();
        assert_eq!(
            (error.kind(), partial.fired(&pay(country, 0)), partial.verdict(&pay(country, 0))),
            (ErrorKind::Null, Err(error.clone()), Ok(None))
        );
        assert_mentions(error, &[missing]);
    }
}

#[test]
fn collecting_gives_every_row_that_holds() {
    let fees = decision! { #[collect] <Payment> -> Vec<Decimal>,
        base: when cents > 0 then 0.30;
        abroad: when country != "US" then round(2 percent of cents / 100, 2);
        otherwise 0;
    };
    assert_eq!(fees.eval(&pay(Some("FR"), 12_345)), Ok(vec![decimal("0.30"), decimal("2.47")]));
    assert_eq!(
        [pay(Some("FR"), 1), pay(Some("US"), 0)].map(|payment| fees.fired(&payment).unwrap()),
        [vec!["base", "abroad"], vec!["otherwise"]]
    );
    assert_eq!((fees.eval(&pay(None, 1)), fees.verdict(&pay(None, 1))), (Ok(vec![decimal("0.30")]), Ok(None)));
}

#[test]
fn a_unique_decision_refuses_two_rows() {
    let unique = decision!(#[unique] <Payment> -> u8, even: when cents % 2 == 0 then 1; us: when country starts with "U" then 2; otherwise 3;);
    assert_eq!(
        [pay(None, 2), pay(None, 1), pay(Some("US"), 1)].map(|payment| unique.verdict(&payment)),
        [Ok(Some(1)), Ok(None), Ok(Some(2))]
    );
    let error = unique.eval(&pay(Some("US"), 2)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::SeveralRows);
    assert_mentions(error, &["`even` and `us`"]);
}

#[test]
fn an_error_ends_the_decision_and_only_the_chosen_result_is_computed() {
    let share =
        decision!(<Payment> -> u8, when cents == 0 then 0; when 100 / (cents - 1) > 1 then 1000 / cents; otherwise 1;);
    let kinds = [0, 1, 2, 10].map(|cents| share.eval(&pay(None, cents)).map_err(|error| error.kind()));
    assert_eq!(kinds, [Ok(0), Err(ErrorKind::DivisionByZero), Err(ErrorKind::Conversion), Ok(100)]);
}

#[derive(Debug, PartialEq)]
struct Hold<'a> {
    route: Route,
    note: &'a str,
    cents: Option<u32>,
    until: NaiveDate,
}

#[derive(Debug, PartialEq)]
enum Action {
    Queue { name: String },
    Refund { cents: u64 },
}

#[test]
fn a_row_can_give_a_struct_or_a_variant_with_fields() {
    let hold = decision! { <Payment> -> Option<Hold<'static>>,
        when cents > 99 then Hold { route: "block", note: if cents > 999 then "huge" else "big", cents, until: today() + 1d };
        when if cents > 9 then true else false then Hold { until: 2027-01-31, cents: null, note: "", route: Route::Review };
        otherwise null;
    }
    .at(instant("2027-03-01T00:00:00Z"));
    assert_eq!(
        hold.eval(&pay(None, 100)),
        Ok(Some(Hold { route: Route::Block, note: "big", cents: Some(100), until: date("2027-03-02") }))
    );
    assert_eq!(
        hold.eval(&pay(None, 10)),
        Ok(Some(Hold { route: Route::Review, note: "", cents: None, until: date("2027-01-31") }))
    );
    assert_eq!(hold.eval(&pay(None, 0)), Ok(None));
    let action = decision!(<Payment> -> Action, "when cents > 9 then Action::Queue { name: lower(country) }; otherwise Action::Refund { cents: {1 + 1} }");
    assert_eq!(
        [10, 0].map(|cents| action.eval(&pay(Some("US"), cents))),
        [Ok(Action::Queue { name: "us".into() }), Ok(Action::Refund { cents: 2 })]
    );
}

#[test]
fn a_trace_lists_the_rows_that_were_tried() {
    let trace = ROUTE.explain(&pay(None, 2_000_000));
    let expected = r#"= the first row that holds        Review
├─ ? blocked
│  └─ ? country in ["KP", "IR"]   null in ["KP", "IR"]
└─ ✓ row 2
   ├─ ✓ cents > 1_000_000         2000000 > 1000000
   └─ = "review"                  Review"#;
    assert_eq!(
        (trace.to_string().as_str(), trace.result(), trace.missing()),
        (expected, Ok(None), vec!["Payment.country".to_owned()])
    );
    assert_eq!(serde_json::from_str::<rule_runtime::Trace>(&serde_json::to_string(&trace).unwrap()).unwrap(), trace);
}

#[test]
fn a_value_chosen_by_a_redacted_field_is_redacted() {
    const LIMIT: Decision<u64, Payment> = decision!(<Payment> -> u64, when score > 700 then cents * 3; otherwise 0;);
    let payment = Payment { score: Some(765), ..pay(None, 111) };
    assert_omits(LIMIT.explain(&payment), &["765", "333"]);
    assert_omits(rule!(<Payment> {LIMIT} > 5).explain(&payment), &["765", "333"]);
}

#[test]
fn a_rule_can_use_a_decision() {
    assert_eq!(rule!(<Payment> {ROUTE} == Route::Block).eval(&pay(Some("IR"), 0)), Ok(true));
    assert_eq!(
        decision!(<Payment> -> u8, outer: when {ROUTE} is "accept" then 1; otherwise 2;).fired(&pay(None, 0)),
        Ok(vec!["outer"])
    );
}

#[test]
fn rows_print_as_text_that_reads_back() {
    let inline = decision!(#[unique] <Payment> -> u64, euros := cents / 100. big: when @euros is greater than 9 then round(@euros); otherwise 0);
    let text = decision!(<Payment> -> u64, "#[unique] euros := cents / 100.\nbig: when @euros > 9 then round(@euros);\notherwise 0;");
    assert_eq!(
        [inline.to_string(), text.to_string()],
        ["#[unique] euros := cents / 100.\nbig: when @euros > 9 then round(@euros);\notherwise 0;"; 2]
    );
    assert_eq!((text.eval(&pay(None, 1250)), text.fields()), (Ok(13), &["Payment.cents"][..]));
}

#[test]
fn a_path_that_starts_with_a_keyword_is_printed_in_brackets() {
    #[derive(Facts)]
    struct Slot {
        when: (u8, u8),
    }
    let decision = decision!(<Slot> -> u8, when (1 + when.0 > 5) then 1; otherwise 2);
    assert_mentions(decision, &["when (1 + when.0 > 5) then 1"]);
}

#[test]
fn a_trace_shows_the_key_that_a_result_sorts_by() {
    #[derive(Facts)]
    struct Batch {
        payments: Vec<Payment>,
    }
    let least = decision!(<Batch> -> Option<u64>, otherwise first(sort(payments, "cents")).cents;);
    let trace = least.explain(&Batch { payments: vec![pay(None, 7), pay(None, 5)] }).to_string();
    assert!(trace.contains(r#"= first(sort(payments, "cents", true)).cents   5"#), "{trace}");
}
