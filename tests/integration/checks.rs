//! `checks!`: every failure, with its message and its fields.

use std::collections::HashMap;

use chrono::NaiveDate;
use rule_runtime::fact::{Fact, kind};
use rule_runtime::{Checks, ErrorKind, Facts, Outcome, Report, checks};

use crate::support::{assert_omits, date, instant};

#[derive(Facts, Default)]
struct Line {
    sku: String,
    qty: u32,
    stock: Option<u32>,
    tags: Vec<String>,
}

#[derive(Facts, Default)]
struct Order {
    age: Option<u8>,
    business: Option<bool>,
    vat_id: Option<String>,
    lines: Vec<Line>,
    gifts: Option<Vec<Line>>,
    limits: HashMap<String, u32>,
    parts: u32,
    when: Option<NaiveDate>,
    #[rule(redact)]
    debts: Vec<u32>,
}

fn line(sku: &str, qty: u32, stock: Option<u32>) -> Line {
    Line { sku: sku.into(), qty, stock, tags: vec!["new".into(), sku.to_lowercase()] }
}

fn order() -> Order {
    Order { age: Some(30), business: Some(false), lines: vec![line("TEA", 1, Some(9))], ..Order::default() }
}

/// Each failure as its outcome, its message and its fields.
fn told(report: Report) -> Vec<String> {
    let failures = report.failures().iter();
    failures.map(|failure| format!("{:?}: {} {:?}", failure.outcome(), failure.message(), failure.fields())).collect()
}

const CHECKOUT: Checks<Order> = checks! { <Order>
    adult: require age >= 18 otherwise "You must be 18 or over, not {age}";
    vat: when business require vat_id exists otherwise "A business needs a VAT number";
    stock: for line in lines require line.qty <= line.stock otherwise "Only {line.stock} of {line.sku} left";
};

fn faulty() -> Order {
    Order {
        age: Some(17),
        business: Some(true),
        lines: vec![line("TEA", 1, Some(9)), line("MUG", 3, Some(2)), line("JAM", 1, None)],
        ..order()
    }
}

#[test]
fn every_failure_is_reported_in_order() {
    assert_eq!((CHECKOUT.validate(&order()), CHECKOUT.check(&order()).passed()), (Ok(()), true));
    assert_eq!(
        told(CHECKOUT.check(&faulty())),
        [
            r#"False: You must be 18 or over, not 17 ["age"]"#,
            r#"False: A business needs a VAT number ["vat_id"]"#,
            r#"False: Only 2 of MUG left ["lines[1].qty", "lines[1].stock"]"#,
            r#"Unknown: Only null of JAM left ["lines[2].qty", "lines[2].stock"]"#,
        ]
    );
    let error: Box<dyn std::error::Error + Send + Sync> = CHECKOUT.validate(&faulty()).unwrap_err().into();
    assert_eq!(error.to_string().lines().nth(2), Some("stock: Only 2 of MUG left"));
}

#[test]
fn an_unknown_when_fails_unless_the_requirement_holds() {
    let outcomes = |business, vat_id: Option<&str>| {
        let report = CHECKOUT.check(&Order { business, vat_id: vat_id.map(Into::into), ..order() });
        report.failures().first().map(|failure| failure.outcome())
    };
    let found =
        [outcomes(None, None), outcomes(None, Some("FR1")), outcomes(Some(false), None), outcomes(Some(true), None)];
    assert_eq!(found, [Some(Outcome::Unknown), None, None, Some(Outcome::False)]);
}

#[test]
fn an_error_fails_its_check_and_no_other() {
    let checks = checks! { <Order>
        share := 10 / parts.
        require @share > 1;
        for line in lines require 6 / (line.qty - 1) > 9;
        when @share > 1 require true;
        require parts > 0 otherwise "{@share} each";
        require parts == 0;
    };
    let report = checks.check(&Order { lines: vec![line("A", 1, None), line("B", 2, None)], ..order() });
    let found: Vec<_> = (report.failures().iter())
        .map(|failure| (failure.name(), failure.outcome(), failure.error().map(|error| error.kind())))
        .collect();
    let (error, zero) = (Outcome::Error, Some(ErrorKind::DivisionByZero));
    let expected = [
        ("check 1", error, zero),
        ("check 2", error, zero),
        ("check 2", Outcome::False, None),
        ("check 3", error, zero),
        ("check 4", Outcome::False, zero),
    ];
    assert_eq!(found, expected);
    assert_eq!(told(report.clone())[0], r#"Error: @share > 1 ["parts"]"#);
    assert_eq!(report.failures()[4].message(), "[error] each");
    assert_eq!(checks.explain(&order()).result().unwrap_err().kind(), ErrorKind::DivisionByZero);
}

#[test]
fn fields_have_the_real_positions_of_items() {
    let order =
        Order { limits: ["d", "b", "c", "a"].into_iter().map(String::from).zip([0, 0, 1, 0]).collect(), ..faulty() };
    let fields = |checks: Checks<Order>| {
        checks.check(&order).failures().iter().map(|failure| failure.fields().join(" ")).collect::<Vec<_>>()
    };
    assert_eq!(
        fields(checks!(<Order> for line in lines for tag in line.tags require tag != "mug" or line.qty < 2;)),
        ["lines[1].tags[1] lines[1].qty"]
    );
    assert_eq!(
        fields(checks!(<Order> for line in lines where (line.qty > 1) require line.sku == "";)),
        ["lines[1].sku"]
    );
    assert_eq!(
        fields(checks!(<Order> for tag in lines.tags when tag == "jam" require tag == "";)),
        ["lines[2].tags[1]"]
    );
    assert_eq!(
        fields(checks!(<Order> for limit in limits require limit > 0;)),
        [r#"limits["a"]"#, r#"limits["b"]"#, r#"limits["d"]"#]
    );
    assert_eq!(fields(checks!(<Order> require all lines where (qty > Order.parts + 5);)), ["lines lines.qty parts"]);
}

#[test]
fn a_second_subject_keeps_its_name() {
    let report = checks!(<Order, most: Line> for line in lines require line.qty <= most.qty;)
        .check(&faulty(), &line("", 2, None));
    assert_eq!(told(report), [r#"False: line.qty <= most.qty ["lines[1].qty", "most.qty"]"#]);
}

#[test]
fn a_missing_list_fails_once() {
    let checks = checks!(<Order> for gift in gifts require gift.qty == 1 otherwise "{gift.sku} for {age}";);
    assert_eq!(told(checks.check(&order())), [r#"Unknown: null for 30 ["gifts"]"#]);
    assert_eq!(checks.explain(&order()).missing(), ["Order.gifts"]);
    assert!(checks.check(&Order { gifts: Some(Vec::new()), ..order() }).passed());
}

#[test]
fn a_false_when_passes_although_the_list_is_missing() {
    let checks = checks! { <Order>
        guarded: for gift in gifts when gifts exists require gift.qty == 1;
        partly: for gift in gifts when gift.qty > 1 and not (age > 18 or gift.sku == "") require false;
        outer: for line in lines for gift in gifts when any tag in line.tags where (tag == "gift") require gift.qty == 1;
        failing: for n in limit(lines, 1 % parts) when parts > 0 require false;
    };
    let outcomes = |checks: Checks<Order>, order: Order| {
        let failures = checks.check(&order).failures().iter().map(|failure| failure.outcome()).collect::<Vec<_>>();
        (failures, checks.explain(&order).result().unwrap())
    };
    assert_eq!(outcomes(checks, order()), (vec![], Some(true)));

    let by_item = checks!(<Order> for gift in gifts when gift.stock exists require gift.qty == 1;);
    assert_eq!(outcomes(by_item, order()), (vec![Outcome::Unknown], None));
    let business = checks!(<Order> for gift in gifts when business require gift.qty == 1;);
    assert_eq!(outcomes(business, Order { business: Some(true), ..order() }), (vec![Outcome::Unknown], None));
    assert_eq!(business.explain(&Order { business: None, ..order() }).missing(), ["Order.gifts", "Order.business"]);
    assert_eq!(business.explain(&order()).to_string().lines().nth(2), Some("   └─ ✗ when"));
}

#[test]
fn the_list_of_a_loop_may_have_a_default() {
    let with_gifts = Order { gifts: Some(vec![line("A", 1, None), line("B", 2, None)]), ..order() };
    let checks = checks!(<Order> for gift in gifts ?? [] where (gift.sku != "") require gift.qty == 1;);
    assert!(checks.check(&order()).passed());
    assert_eq!(told(checks.check(&with_gifts)), [r#"False: gift.qty == 1 ["gifts[1].qty"]"#]);
    answers! { [<Order>] on (&order()):
        (any gift in gifts ?? [] where (gift.qty > 0)) => false,
        (all gift in gifts ?? lines where (gift.sku == "TEA")) => true,
        (sum(gift.qty for gift in gifts ?? gifts ?? []) == 0) => true,
    }
}

#[test]
fn a_message_prints_the_items_of_a_list() {
    let message = |checks: Checks<Order>| {
        checks.check(&Order { debts: vec![1, 3], ..faulty() }).failures()[0].message().to_owned()
    };
    let computed =
        checks!(<Order> require false otherwise "{(lines where (qty < 3)).sku} {[abs(l.qty) for l in lines]}";);
    assert_eq!(message(computed), r#"["TEA", "JAM"] [1, 3, 1]"#);
    let hidden = checks!(<Order> require false otherwise "{(lines where (qty in Order.debts)).sku} {[1, sum(debts)]}";);
    assert_eq!(message(hidden), "[redacted] [1, [redacted]]");
    assert_eq!(message(checks!(<Order> require false otherwise "{[1 / (l.qty - 1) for l in lines]}";)), "[error]");
    let long = Order { lines: (0..200).map(|qty| line("", qty, None)).collect(), ..order() };
    assert!(checks!(<Order> require false otherwise "{lines.qty}";).check(&long).to_string().ends_with("98, 99, …]"));
}

#[test]
fn a_name_in_capitals_in_a_message_is_a_field_or_else_a_constant() {
    const MAX: u32 = 3;
    const PARTS: u32 = 99;
    static SHOP: &str = "Tea & Co";
    let checks = checks!(<Order> require parts > {MAX} otherwise "{MAX} {MAX + age} {SHOP} {PARTS} { {PARTS} } {AGE}";);
    assert_eq!(checks.check(&order()).failures()[0].message(), "3 33 Tea & Co 0 99 30");
    assert!(checks.to_string().ends_with(r#""{MAX} {MAX + age} {SHOP} {PARTS} { {PARTS} } {AGE}";"#));
    assert_eq!(checks.fields(), ["Order.parts", "Order.age"]);

    #[derive(Facts)]
    struct Parcel {
        sku: &'static str,
    }
    impl Parcel {
        const SMALL: Checks<Self> = checks!(<Self> require false otherwise "{SKU} is over {MAX}";);
    }
    assert_eq!(Parcel::SMALL.check(&Parcel { sku: "TEA" }).to_string(), "check 1: TEA is over 3");

    fn of_any<T: for<'a> Fact<'a, Kind = kind::record<Parcel>>>(parcel: &T) -> String {
        checks!(<T> require false otherwise "{SKU} is over {MAX}";).check(parcel).to_string()
    }
    assert_eq!(of_any(&Box::new(Parcel { sku: "TEA" })), "check 1: TEA is over 3");
}

#[test]
fn a_message_takes_any_expression() {
    let checks = checks!(<Order> require false otherwise "{{{upper(lines[0].sku) + '}'}}} {lines.qty} {age * 1.5} {vat_id} {when + 1d} {if business then 'b' else 'p'}";);
    let order = Order { when: Some(date("2027-01-31")), ..order() };
    assert_eq!(checks.check(&order).failures()[0].message(), "{TEA}} [1] 45.0 null 2027-02-01 p");
}

#[test]
fn text_from_data_stays_text_on_one_line() {
    let order = Order { lines: vec![line("a\nstock: {age}\u{1b}[2J\u{202e} Müller", 3, Some(2))], ..order() };
    assert_eq!(CHECKOUT.check(&order).to_string(), r"stock: Only 2 of a\nstock: {age}\u{1b}[2J\u{202e} Müller left");
    assert_eq!(checks!(<Order> require false otherwise "two\nlines";).check(&order).to_string().lines().count(), 1);
}

#[test]
fn a_redacted_list_shows_neither_its_items_nor_their_number() {
    let checks = checks!(<Order> for debt in debts require debt < 100 otherwise "{debt} of {count(debts)}";);
    let order = Order { debts: vec![1, 777, 888], ..order() };
    assert_eq!(told(checks.check(&order)), [r#"False: [redacted] of [redacted] ["debts"]"#]);
    assert_omits(checks.explain(&order), &["777", "[1]"]);
}

#[test]
fn a_trace_shows_each_entry() {
    let trace = CHECKOUT.explain(&faulty());
    let expected = "\
✗ all of
├─ ✗ adult
│  └─ ✗ age >= 18                   17 >= 18
├─ ✗ vat
│  ├─ ✓ when
│  │  └─ ✓ business                 true
│  └─ ✗ vat_id is not null          null is not null
└─ ✗ stock
   ├─ ✓ lines[0]
   │  └─ ✓ line.qty <= line.stock   1 <= 9
   ├─ ✗ lines[1]
   │  └─ ✗ line.qty <= line.stock   3 <= 2
   └─ ? lines[2]
      └─ ? line.qty <= line.stock   1 <= null";
    assert_eq!((trace.to_string().as_str(), trace.result()), (expected, Ok(Some(false))));
    assert_eq!(CHECKOUT.explain(&Order { age: None, ..order() }).missing(), ["Order.age"]);
}

#[test]
fn checks_print_as_text_that_reads_back() {
    const TEXT: &str = "n := count(lines).\nAn **Order** is big if @n > 2.\nsmall: when the **Order** is big require (when is null) otherwise \"{{{@n}}}\";";
    let inline = checks!(<Order> n := count(lines); An **Order** is big if @n > 2. small: when the **Order** is big require when is null otherwise "{{{@n}}}");
    let text = checks!(<Order> "n := count(lines).\nAn **Order** is big if @n > 2.\nsmall: when the **Order** is big require (when is null) otherwise \"{{{@n}}}\";");
    assert_eq!([inline.to_string(), text.to_string()], [TEXT; 2]);
    assert_eq!(text.fields(), ["Order.lines", "Order.when"]);
}

#[test]
fn the_clock_can_be_set() {
    let checks =
        checks!(<Order> require when > today() otherwise "after {today()}";).at(instant("2027-03-01T00:00:00Z"));
    assert_eq!(
        checks.check(&Order { when: Some(date("2027-03-01")), ..order() }).to_string(),
        "check 1: after 2027-03-01"
    );
}

#[test]
fn a_report_serializes_and_reads_back() {
    let report = CHECKOUT.check(&Order { age: None, ..order() });
    let json = r#"{"failures":[{"name":"adult","message":"You must be 18 or over, not null","fields":["age"],"outcome":"unknown","error":null,"pointers":["/age"],"values":{"age":null}}]}"#;
    assert_eq!(serde_json::to_string(&report).unwrap(), json);
    assert_eq!(serde_json::from_str::<Report>(json).unwrap(), report);
}
