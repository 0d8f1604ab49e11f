//! `#[rule(redact)]`. Every secret here holds the digits 777, and so does what is computed from it.

use std::collections::BTreeMap;

use rule_runtime::{Facts, Formula, Rule, checks, formula, rule};
use serde_json::{Value, json};

use crate::support::{assert_mentions, assert_omits};

#[derive(Facts)]
struct Card {
    number: u32,
}

#[derive(Facts)]
struct Wallet {
    #[rule(redact)]
    pin: u32,
    open: u8,
}

#[derive(Facts)]
struct Patient {
    age: u8,
    #[rule(redact)]
    income: u32,
    #[rule(redact, rename = "code")]
    insurance_code: Option<String>,
    #[rule(redact)]
    card: Card,
    #[rule(redact)]
    cards: Vec<Card>,
    #[rule(redact)]
    notes: Value,
    wallets: Vec<Wallet>,
    gap: Option<u32>,
}

fn patient() -> Patient {
    Patient {
        age: 41,
        income: 77_700,
        insurance_code: Some("x777".into()),
        card: Card { number: 7770 },
        cards: vec![Card { number: 7771 }],
        notes: json!({"ward": "w777"}),
        wallets: vec![Wallet { pin: 7772, open: 5 }],
        gap: None,
    }
}

const VALID: Rule<Card> = rule!(<Card> number < 10);

macro_rules! keeps_secrets {
    ($(($($rule:tt)+))+) => {$(
        assert_keeps_secrets(rule!(<Patient> $($rule)+));
    )+};
}

fn assert_keeps_secrets(rule: Rule<Patient>) {
    let (trace, verdict) = (rule.explain(&patient()), rule.verdict(&patient()));
    assert_eq!(trace.result(), verdict, "{rule}");
    let stored = serde_json::to_string(&trace).unwrap();
    let error = verdict.as_ref().err().map(ToString::to_string);
    assert_omits(format!("{trace}\n{trace:?}\n{stored}\n{verdict:?}\n{error:?}"), &["777"]);
}

#[test]
fn a_redacted_field_is_read_as_usual_and_its_neighbours_are_shown() {
    let trace = rule!(<Patient> income > age and age > 18 and wallets[0].open == 5).explain(&patient());
    assert_eq!(trace.result(), Ok(Some(true)));
    assert_mentions(trace, &["income > age", "> 41", "41 > 18", "5 == 5"]);
    assert_eq!(formula!(<Patient> -> u32, income + 1).eval(&patient()), Ok(77_701));
}

#[test]
fn values_computed_from_it_are_hidden() {
    keeps_secrets! {
        (income > 1)
        (1 < -income * 10 + age)
        (round(max(income, 1) / 10) between 1 and income)
        (gap ?? income > 1)
        ((if age > 1 then income else 0) > 1)
        (age in [1, income])
        (age in 1..income)
        (upper(code) + age == "a")
        (substr(toString(income), 0, 4) matches "a")
        (income days > 1d)
        ([">", ["+", "$income", 1], 1])
        (A **Patient** pays if @due > 1 and @due > 2. due := income + 1.)
    }
}

#[test]
fn what_lies_inside_it_is_hidden() {
    keeps_secrets! {
        (card.number < 1)
        (card satisfies {VALID})
        (cards[0].number < 1)
        (sum(cards.number) < 1)
        (1 in cards.number)
        (all cards where (number < 1))
        (all cards where (it satisfies {VALID}))
        (all cards.number where (it < 1))
        (notes["ward"] == "a")
    }
}

#[test]
fn it_is_hidden_inside_a_list_that_is_not() {
    keeps_secrets! {
        (wallets[0].pin < 1)
        (wallets is empty)
        (wallets[0] is null)
        (max(wallets.pin) < 1)
        (1 in wallets.pin)
        (all wallets where (pin < 1))
        (all wallets.pin where (it < 1))
        (all [income, 1] where (it < 1))
    }
}

#[test]
fn errors_do_not_quote_it() {
    keeps_secrets! {
        (toInteger(code) > 1)
        (toDecimal(trim(code) + "y") > 1)
        (toDateOnly(code) > 2020-01-01)
        (toDuration(notes["ward"]) > 1d)
        (notes["ward"] * 2 > 1)
        (income / (age - 41) > 1)
        (income ^ income > 1)
        (A **Patient** pays if toInteger(@id) > 1. id := lower(code).)
    }
    let error = formula!(<Patient> -> u8, income + 1).eval(&patient()).unwrap_err();
    assert_omits(format!("{error} {error:?}"), &["777"]);
}

#[derive(Facts)]
struct SignUp {
    #[rule(redact)]
    password: String,
    repeated: String,
    common: Vec<String>,
    age: u8,
}

fn sign_up() -> SignUp {
    SignUp { password: "p777".into(), repeated: "p777".into(), common: vec!["abc".into(), "p777".into()], age: 41 }
}

fn same(text: &str) -> &str {
    text
}

#[test]
fn a_value_that_is_matched_with_it_is_hidden_in_every_step() {
    const REPEATED: Formula<String, SignUp> = formula!(<SignUp> -> String, repeated);
    const TYPED: Rule<SignUp> = rule!(<SignUp> repeated is not empty);
    macro_rules! traces {
        ($(($($rule:tt)+))+) => { [$(rule!(#[functions(same)] <SignUp> $($rule)+).explain(&sign_up())),+] };
    }
    let traces = traces! {
        (password == repeated)
        (repeated != lower(password))
        (password in common)
        (common contains password)
        (common overlaps [password, "x"])
        (password starts with repeated)
        (password == {"p7".to_owned() + "77"} or true)
        (same(repeated) == password)
        ({REPEATED} == password)
        ({TYPED} and repeated == password and repeated != "x")
        (any word in common where (word is not empty and word == password))
        (common[1] != "x" and any common where (it == SignUp.password))
        (A **SignUp** passes if @again != "x" and @again == password. again := trim(repeated).)
    };
    for trace in traces {
        assert_omits(format!("{trace}\n{trace:?}"), &["777"]);
    }
    let trace = rule!(<SignUp> password == repeated and password != "abc" and age > 18).explain(&sign_up());
    assert_mentions(trace, &["[redacted] == [redacted]", r#"[redacted] != "abc""#, "41 > 18"]);
    assert_mentions(rule!(<SignUp> repeated in common).explain(&sign_up()), &[r#""p777" in ["abc", "p777"]"#]);
}

#[test]
fn a_failure_hides_what_it_has_matched_with_it() {
    #[derive(Facts)]
    struct Taken {
        uses: BTreeMap<String, u8>,
    }
    let checks = checks! { <SignUp, Taken>
        require repeated != password otherwise "{upper(repeated)} at {age}";
        for word in common require word != password otherwise "{word} of {common}";
        for word in keys(Taken.uses) require word != password otherwise "{Taken.uses[word]}";
        require Taken.uses[repeated] > 5 or repeated != password;
    };
    let report = checks.check(&sign_up(), &Taken { uses: [("p777".into(), 1)].into() });
    assert_eq!((report.failures().len(), report.failures()[0].message()), (4, "[redacted] at 41"));
    assert_omits(format!("{report:?}"), &["777"]);
}

#[test]
fn an_item_that_it_has_picked_is_hidden_as_under_where() {
    let picked =
        checks!(<SignUp> for word in common when length(word) <= length(password) require age < 9 otherwise "{word}";);
    let filtered = checks!(<SignUp> for word in common where (length(word) <= length(password)) require age < 9 otherwise "{word}";);
    assert_eq!(picked.check(&sign_up()), filtered.check(&sign_up()));
    assert_eq!(picked.check(&sign_up()).to_string(), "check 1: [redacted]");
    assert_omits(picked.explain(&sign_up()), &["common[", "4 <="]);

    let nested = checks!(<SignUp> for a in common for b in common when a == password require toInteger(b) > 1 otherwise "{a} {b}";);
    assert_omits(format!("{:?}", nested.check(&sign_up())), &["777", "abc", "common["]);
}
