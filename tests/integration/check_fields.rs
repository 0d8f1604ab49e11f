//! The fields of a failure are paths in the subject, however the check has reached them.

use std::cell::Cell;
use std::collections::HashMap;

use rule_runtime::{Checks, Facts, checks};
use serde_json::json;

#[derive(Facts)]
struct Line {
    sku: &'static str,
    qty: u32,
    tags: Vec<&'static str>,
}

#[derive(Facts)]
struct Cart {
    lines: Vec<Line>,
    saved: Option<Vec<Line>>,
    gift: Option<Line>,
    sample: Line,
    stock: HashMap<&'static str, u32>,
    extras: serde_json::Value,
    codes: &'static str,
    at: u8,
    #[rule(redact)]
    secret: &'static str,
}

fn cart() -> Cart {
    let line = |sku, qty| Line { sku, qty, tags: vec!["new", sku] };
    Cart {
        lines: vec![line("tea", 4), line("mug", 0), line("jam", 9)],
        saved: None,
        gift: None,
        sample: line("cup", 0),
        stock: [("tea", 5), ("mug", 0), ("jam", 2)].into(),
        extras: json!({ "wrap": true, "x": 1 }),
        codes: "a,b",
        at: 1,
        secret: "mug",
    }
}

/// The fields of each failure, with `;` between failures.
fn fields(checks: Checks<Cart>) -> String {
    checks.check(&cart()).failures().iter().map(|failure| failure.fields().join(" ")).collect::<Vec<_>>().join("; ")
}

macro_rules! assert_fields {
    ($(($($entry:tt)*) => $expected:expr,)+) => {
        $(assert_eq!(fields(checks!(<Cart> $($entry)*;)), $expected, "{}", stringify!($($entry)*));)+
    };
}

#[test]
fn an_item_keeps_its_place_through_a_function() {
    assert_fields! {
        (for l in sort(lines, "qty") require l.qty > 0) => "lines[1].qty",
        (for l in limit(sort(lines where (qty > 0), "sku"), 1, false) require l.qty > 5) => "lines[0].qty",
        (for tag in distinct(lines.tags) require tag != "jam") => "lines[2].tags[1]",
        (for n in sort(stock, false) require n > 0) => r#"stock["mug"]"#,
        (for key in keys(stock) require stock[key] > 0 and key != "") => r#"stock["mug"]"#,
        (for key in keys(extras) require length(key) > 1) => r#"extras["x"]"#,
        (for n in [l.qty for l in lines] require n > 0) => "lines[1].qty",
        (for n in [l.qty * 2 for l in lines] require n > 0) => "lines[1]",
        (for n in [at, sample.qty] require n > 0) => "sample.qty",
    }
}

#[test]
fn a_choice_gives_the_path_that_was_taken() {
    assert_fields! {
        (for l in saved ?? lines require l.qty > 0) => "lines[1].qty",
        (for l in (if at > 0 then lines else saved) require l.qty > 0) => "lines[1].qty",
        (require (gift ?? sample).qty > 0) => "sample.qty",
        (require first(sort(lines, "qty")).qty > 0 or last(lines).qty == 0) => "lines[1].qty lines[2].qty",
        (require (lines where (qty > 0))[1].sku == "") => "lines[2].sku",
        (require lines[at].qty > 0) => "lines[1].qty at",
        (for l in lines require stock[l.sku] > 0) => r#"stock["mug"] lines[1].sku"#,
    }
}

#[test]
fn a_named_value_is_followed() {
    const STOCKED: Checks<Line> = checks!(<Line> require qty > 0;);
    assert_fields! {
        (all := saved ?? lines; cheap := sort(@all, "qty"); for l in @cheap require l.qty > 0) => "lines[1].qty",
        (own := sample; require @own.qty > 0) => "sample.qty",
        (least := first(sort(lines, "qty")); require @least satisfies {STOCKED}) => "lines[1].qty",
    }
}

#[test]
fn what_is_stored_nowhere_gives_the_fields_that_it_is_made_of() {
    assert_fields! {
        (for code in split(codes, ",") require code == "a") => "codes",
        (for n in stock[lines.sku] require n > 0) => "stock lines.sku",
        (require all l in lines where (stock[l.sku] > 0)) => "lines stock lines.sku",
        (require first(lines where (qty > 99)).sku == "") => "lines.sku lines lines.qty",
    }
}

#[test]
fn a_redacted_value_chooses_no_path() {
    assert_fields! {
        (require stock[secret] > 0) => "stock secret",
        (require first(l for l in lines where (l.sku == secret)).qty > 0) => "lines.qty lines lines.sku secret",
        (require (if secret == "mug" then sample else gift).qty > 0) => "secret sample gift",
    }
}

#[test]
fn finding_a_path_calls_no_function_of_the_users() {
    thread_local!(static CALLS: Cell<u32> = const { Cell::new(0) });
    fn favourite(codes: &str) -> String {
        CALLS.set(CALLS.get() + 1);
        codes.to_owned()
    }
    let checks = checks!(#[functions(favourite)] <Cart> require at == 0 and stock[favourite(codes)] > 0;);
    assert_eq!((fields(checks).as_str(), CALLS.get()), ("at stock codes", 0));
}
