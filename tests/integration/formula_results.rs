//! Formulas that give enums and literals, explain themselves, and live in files.

use rule_runtime::trace::Outcome;
use rule_runtime::{ErrorKind, Facts, Formula, formula, include_rule, rule};

use crate::support::{NONE, assert_mentions, assert_omits};

#[derive(Facts, Debug, PartialEq)]
enum Route {
    Accept,
    InReview,
}

#[derive(Facts)]
struct Payment {
    cents: u32,
    score: Option<u8>,
    route: Route,
    #[rule(redact)]
    income: u32,
}

const PAYMENT: Payment = Payment { cents: 500, score: None, route: Route::InReview, income: 4321 };

#[test]
fn a_formula_gives_an_enum_or_a_literal() {
    type Label = &'static str;
    values! { [<Payment>] on (&PAYMENT):
        (Route, route) => Route::InReview,
        (Route, if cents > 100 then Route::Accept else route) => Route::Accept,
        (Route, if cents > 900 then "accept" else "in review") => Route::InReview,
        (Option<Route>, if score > 1 then Route::Accept else null) => NONE,
        (&'static str, if cents > 900 then "large" else if cents > 100 then "medium" else "large") => "medium",
        (Option<&'static str>, if cents > 900 then "large" else null) => NONE,
        (Label, size := if cents > 900 then null else "small". @size ?? "large") => "small",
        (Label, if score > 1 then "a" else "b") => ErrorKind::Null,
    }
    const SIZE: Formula<&str, Payment> = formula!(<Payment> -> &'static str, if cents > 100 then "large" else "small");
    const ROUTE: Formula<Route, Payment> = formula!(<Payment> -> Route, route);
    assert_eq!(rule!(<Payment> {SIZE} == "large" and {ROUTE} is "in review").eval(&PAYMENT), Ok(true));
}

#[test]
fn a_formula_explains_itself() {
    let trace = formula!(<Payment> -> u32, base := cents / 10. if cents > 100 then @base + 1 else 0).explain(&PAYMENT);
    assert_eq!(
        format!("\n{trace}"),
        "
= if cents > 100 then @base + 1 else 0   51
├─ ✓ cents > 100                         500 > 100
└─ = base := cents / 10                  50"
    );
    assert_eq!((trace.result(), trace.root().values()), (Ok(Some(true)), &["51".to_owned()][..]));
    assert_eq!(formula!(<Payment> -> bool, cents < 1).explain(&PAYMENT).result(), Ok(Some(false)));
    assert_omits(formula!(<Payment> -> u8, income).explain(&PAYMENT), &["4321"]);
}

#[test]
fn its_trace_says_what_is_missing_or_has_failed() {
    let open = formula!(<Payment> -> Option<u32>, cents * score).explain(&PAYMENT);
    assert_eq!((open.result(), open.missing()), (Ok(None), vec!["Payment.score".to_owned()]));
    let null = formula!(<Payment> -> u32, cents * score).explain(&PAYMENT);
    assert_eq!((null.result().unwrap_err().kind(), null.missing()), (ErrorKind::Null, open.missing()));
    let large = formula!(<Payment> -> u8, cents).explain(&PAYMENT);
    assert_eq!(large.root().outcome(), Outcome::Error);
    assert_mentions(&large, &["500 does not fit u8"]);
    assert_eq!(serde_json::from_str::<rule_runtime::Trace>(&serde_json::to_string(&null).unwrap()).unwrap(), null);
}

#[test]
fn include_stands_for_the_body_in_every_macro() {
    fn doubled(cents: u32) -> u32 {
        2 * cents
    }
    let fee = formula!(#[functions(doubled)] <Payment> -> u32, include "tests/integration/rules/fee.rule");
    assert_eq!(fee.eval(&PAYMENT), Ok(45));
    assert_eq!(rule!(<Payment> include "tests/integration/rules/large.rule").eval(&PAYMENT), Ok(true));
    assert_eq!(include_rule!(<Payment> include "tests/integration/rules/large.rule").eval(&PAYMENT), Ok(true));
}
