//! `then`, `at`, `with`, `warn` and positions in checks.

use std::collections::{BTreeMap, HashMap};

use rule_runtime::trace::Outcome;
use rule_runtime::{Checks, Facts, Failure, MessageValue, checks, formula};
use rust_decimal::Decimal;
use serde_json::{Value, json};

use crate::support::{assert_mentions, assert_omits, decimal};

#[derive(Facts)]
struct Seat {
    row: u32,
    name: String,
}

#[derive(Facts)]
struct Booking {
    email: Option<String>,
    from: u8,
    to: u8,
    price: Decimal,
    seats: Vec<Seat>,
    lead: Seat,
    meals: BTreeMap<String, u8>,
    #[rule(redact)]
    card: u32,
    #[rule(redact)]
    codes: HashMap<String, u8>,
}

#[derive(Facts)]
struct Hall {
    rows: u32,
}

fn booking() -> Booking {
    let seat = |row, name: &str| Seat { row, name: name.into() };
    Booking {
        email: None,
        from: 9,
        to: 4,
        price: decimal("19.90"),
        seats: vec![seat(0, ""), seat(3, "Ida"), seat(70, "")],
        lead: seat(70, "Max"),
        meals: [("fish".into(), 1), ("soup".into(), 9)].into(),
        card: 4_242,
        codes: [("hush".into(), 7), ("mum".into(), 8)].into(),
    }
}

/// The name and the fields of each failure.
fn listed(failures: &[Failure]) -> Vec<String> {
    failures.iter().map(|failure| format!("{} {}", failure.name(), failure.fields().join(" "))).collect()
}

fn values(failure: &Failure) -> Value {
    serde_json::to_value(failure).unwrap()["values"].take()
}

const SEAT: Checks<Seat, Hall> = checks! { <Seat, Hall>
    far:  require row <= Hall.rows otherwise "There are {rows} rows" with rows = Hall.rows;
    name: warn length(name) > 3 otherwise "Is {name} the whole name?";
};

#[test]
fn an_entry_after_then_runs_only_if_the_first_passes() {
    let checks = checks! { <Booking>
        required: require email exists then empty: require email is not empty then at: require email contains "@";
    };
    let failed =
        |email: Option<&str>| listed(checks.check(&Booking { email: email.map(Into::into), ..booking() }).failures());
    assert_eq!(
        [None, Some(""), Some("ida"), Some("a@b")].map(failed),
        [&["required email"][..], &["empty email"], &["at email"], &[]]
    );
}

#[test]
fn then_goes_item_by_item() {
    let checks = checks! { <Booking>
        row: for seat in seats require seat.row > 0 then named: require seat.name is not empty;
        any: require seats is not empty then far: for seat in seats require seat.row < 50;
        when from > 1 require to > 0 then order: require to > from;
        require (if from > 1 then to else 0) > 1 then warn to > 5;
    };
    let report = checks.check(&booking());
    assert_eq!(
        listed(report.failures()),
        ["row seats[0].row", "named seats[2].name", "far seats[2].row", "order to from"]
    );
    assert_eq!(listed(report.warnings()), ["check 8 to"]);
}

#[test]
fn a_false_when_skips_the_entries_after_then_too() {
    let checks = checks! { <Booking>
        when email exists require email is not empty then at: require email contains "@";
        for seat in seats when seat.row > 0 require seat.row < 99 then named: require seat.name is not empty;
    };
    assert_eq!(listed(checks.check(&booking()).failures()), ["named seats[2].name"]);
    let with_email = Booking { email: Some("ida".into()), seats: Vec::new(), ..booking() };
    assert_eq!(listed(checks.check(&with_email).failures()), ["at email"]);

    // A `when` that is unknown may hold, so nothing is skipped.
    let unknown = checks!(<Booking> when email contains "@" require to > 0 then order: require to > from;);
    assert_eq!(listed(unknown.check(&booking()).failures()), ["order to from"]);
}

#[test]
fn at_names_the_fields_to_blame() {
    let checks = checks! { <Booking>
        one: require to > from at to;
        two: require to > from at lead.row, email otherwise "No";
        item: for seat in seats require seat.row < 50 otherwise "No" at seat.name;
    };
    assert_eq!(listed(checks.check(&booking()).failures()), ["one to", "two lead.row email", "item seats[2].name"]);
}

#[test]
fn values_come_in_order_with_their_json_types() {
    let checks = checks! { <Booking>
        require to > from otherwise "{lead.name} {gap} {to + 1} {to} {gap * 2}"
            with gap = from - to, late = to > 1, email = email, price = price, card = card, day = 2027-01-31;
    };
    let report = checks.check(&booking());
    let failure = &report.failures()[0];
    assert_eq!(failure.message(), "Max 5 5 4 10");
    let shown = Vec::from_iter(failure.values().iter().map(|(name, value)| format!("{name}={value}")));
    assert_eq!(
        shown.join(" "),
        "gap=5 late=true email=null price=19.90 card=[redacted] day=2027-01-31 lead.name=Max to=4"
    );
    assert_eq!(failure.values()[0].1, MessageValue::Number("5".into()));
    let expected = json!({
        "gap": 5, "late": true, "email": null, "price": 19.9, "card": "[redacted]", "day": "2027-01-31",
        "lead.name": "Max", "to": 4,
    });
    assert_eq!(values(failure), expected);
}

#[test]
fn values_are_computed_only_on_failure() {
    let checks = checks!(<Booking> require from > to with share = 1 / (to - 4););
    assert!(checks.check(&booking()).passed());
    let report = checks.check(&Booking { from: 0, ..booking() });
    assert_eq!(
        (report.failures()[0].outcome(), values(&report.failures()[0])),
        (Outcome::False, json!({"share": "[error]"}))
    );
}

#[test]
fn a_warning_fails_nothing() {
    let checks = checks! { <Booking>
        order: warn to > from otherwise "Backwards";
        unknown: warn email contains "@";
        broken: warn 1 / (to - 4) > 0;
    };
    let report = checks.check(&booking());
    assert!(report.passed() && report.failures().is_empty() && checks.validate(&booking()).is_ok());
    let outcomes = Vec::from_iter(report.warnings().iter().map(Failure::outcome));
    assert_eq!(outcomes, [Outcome::False, Outcome::Unknown, Outcome::Error]);
    assert!(report.to_string().starts_with("warning: order: Backwards\n"), "{report}");
    assert_eq!(checks.explain(&booking()).result(), Ok(Some(true)));

    let both = checks!(<Booking> warn to > from; require to > 99;).validate(&booking()).unwrap_err();
    assert_eq!((both.failures().len(), both.warnings().len()), (1, 1));
}

#[test]
fn applied_checks_bring_in_their_failures_and_warnings() {
    let checks = checks!(<Booking, Hall> require {SEAT}(lead, Hall); for seat in seats warn {SEAT}(seat, Hall););
    let report = checks.check(&booking(), &Hall { rows: 50 });
    assert_eq!(listed(report.failures()), ["far lead.row Hall.rows"]);
    assert_eq!(
        (report.failures()[0].pointers(), values(&report.failures()[0])),
        (&["/lead/row".into()][..], json!({"rows": 50}))
    );
    let warnings = [
        "name lead.name",
        "name seats[0].name",
        "name seats[1].name",
        "far seats[2].row Hall.rows",
        "name seats[2].name",
    ];
    assert_eq!(listed(report.warnings()), warnings);

    let report = checks!(<Booking, Hall> require {SEAT}(lead, Hall);).check(&booking(), &Hall { rows: 99 });
    assert_eq!((report.passed(), listed(report.warnings())), (true, vec!["name lead.name".to_owned()]));
}

#[test]
fn a_position_counts_from_zero_and_is_a_maps_key() {
    let checks = checks! { <Booking>
        for (n, seat) in seats where (seat.row > 0) require seat.name is not empty otherwise "Seat {n + 1}";
        for (meal, count) in meals require count < 5 otherwise "Too much {meal}";
    };
    let report = checks.check(&booking());
    assert_eq!(report.to_string(), "check 1: Seat 3\ncheck 2: Too much soup");
    assert_eq!(listed(report.failures()), ["check 1 seats[2].name", r#"check 2 meals["soup"]"#]);
    answers! { [<Booking>] on (&booking()):
        (all (n, seat) in seats where (n == 0 or seat.row > seats[n - 1].row)) => true,
        (any (meal, count) in meals where (meal == "soup" and count == 9)) => true,
        (none (n, seat) in seats where (n > 2)) => true,
        (sum(n * seat.row for (n, seat) in seats) == 143) => true,
    }
    let keys = formula!(<Booking> -> Vec<String>, (meal for (meal, count) in meals where (count > 1)));
    assert_eq!(keys.eval(&booking()), Ok(vec!["soup".into()]));
}

#[test]
fn nothing_redacted_reaches_a_report() {
    let checks = checks! { <Booking>
        for (key, code) in codes require code < 5 otherwise "{key} {code}" with again = key;
        for (key, code) in codes warn code < 5 otherwise "{key}";
        require card < 5 otherwise "{twice}" with twice = 2 * card;
    };
    let report = checks.check(&booking());
    assert_eq!((report.failures().len(), report.warnings().len()), (2, 1));
    for text in [format!("{report:?}"), serde_json::to_string(&report.problem()).unwrap()] {
        assert_omits(text, &["hush", "mum", "7", "8", "4242"]);
    }
}

#[test]
fn a_name_may_repeat_or_be_quoted_and_entries_print_as_written() {
    let checks = checks! { <Booking>
        /// House rule 4.
        required: require email exists at email, to otherwise "Say {n}" with n = from + 1
            then "email.short": warn length(email) > 5;
        /// House rule 5.
        required: for (n, seat) in seats require seat.row >= n + 1;
    };
    assert_eq!(listed(checks.check(&booking()).failures()), ["required email to", "required seats[0].row"]);
    let text = r#"required: require email is not null at email, to otherwise "Say {n}" with n = from + 1 then "email.short": warn length(email) > 5;
required: for (n, seat) in seats require seat.row >= n + 1;"#;
    assert_eq!(checks.to_string(), text);
    assert_mentions(checks.explain(&booking()), &["required, then email.short (warning)"]);
}

#[test]
fn fields_may_have_the_names_of_the_clauses() {
    #[derive(Facts)]
    struct Alarm {
        at: u8,
        warn: bool,
        with: u8,
    }
    let checks = checks! { <Alarm>
        require at > with at at with with = with;
        require warn;
        when (not warn) warn at is at least 5;
    };
    let report = checks.check(&Alarm { at: 1, warn: false, with: 2 });
    assert_eq!(listed(report.failures()), ["check 1 at", "check 2 warn"]);
    assert_eq!(listed(report.warnings()), ["check 3 at"]);
}
