//! The user's own functions, called by name.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicU32, Ordering};

use chrono::{Datelike, NaiveDate, TimeDelta};
use rule_runtime::{ErrorKind, Facts, formula, rule};
use rust_decimal::Decimal;

use crate::support::{Unknown, assert_mentions, assert_omits, date};

#[derive(Facts, Clone, Copy, Debug, PartialEq)]
enum Tier {
    Basic,
    Gold,
}

#[derive(Facts)]
enum Method {
    Card(u8),
}

#[derive(Facts)]
struct Person {
    #[rule(redact)]
    salary: u32,
}

#[derive(Facts)]
struct Address {
    floor: u8,
}

#[derive(Facts)]
struct Account {
    iban: &'static str,
    #[rule(redact)]
    secret: &'static str,
    note: Option<String>,
    count: u8,
    tier: Tier,
    method: Method,
    opened: NaiveDate,
    holder: Person,
    address: Option<Address>,
    sizes: Vec<u8>,
}

fn account() -> Account {
    Account {
        iban: "GB00X",
        secret: "hunter2",
        note: None,
        count: 5,
        tier: Tier::Gold,
        method: Method::Card(4),
        opened: date("2027-01-31"),
        holder: Person { salary: 54321 },
        address: Some(Address { floor: 3 }),
        sizes: vec![2, 4],
    }
}

impl Address {
    fn above(&self, floors: u8) -> Self {
        Self { floor: self.floor + floors }
    }
}

mod bank {
    pub fn country(iban: &str) -> &str {
        &iban[..2]
    }

    pub fn is_valid(iban: &str) -> bool {
        iban.len() == 5
    }
}

fn half(number: u8) -> Result<u8, String> {
    if number.is_multiple_of(2) { Ok(number / 2) } else { Err(format!("{number} is\nodd")) }
}

fn refuse(text: &str) -> Result<bool, String> {
    Err(format!("not {text}"))
}

fn lower(text: Option<&str>) -> usize {
    text.map_or(99, str::len)
}

fn mixed(whole: i64, float: f64, exact: Decimal, truth: bool, day: NaiveDate, time: TimeDelta) -> String {
    format!("{whole} {float} {exact} {truth} {} {}", day.day(), time.num_hours())
}

fn upgraded(tier: &Tier, other: Option<Tier>) -> Tier {
    other.unwrap_or(*tier)
}

fn digits(Method::Card(digits): &Method) -> u8 {
    *digits
}

fn salary(person: &Person) -> u32 {
    person.salary
}

fn holders_salary(account: &Account) -> u32 {
    account.holder.salary
}

fn parts(text: &str) -> Vec<&str> {
    text.split('0').collect()
}

fn spread(sizes: &[u8]) -> Option<u8> {
    Some(sizes.iter().max()? - sizes.iter().min()?)
}

fn answer() -> Option<u8> {
    Some(42)
}

#[test]
fn arguments_are_converted_as_a_formulas_result_is() {
    answers! { [#[functions(bank::country, bank::is_valid, half, lower, mixed, answer, parts, spread)] <Account>] on (&account()):
        (is_valid(iban) and isValid("12345") and country(iban) == "GB") => true,
        ("country(upper('fr') + iban) == 'FR'") => true,
        (half(count + 1) == 3 and half(8 / 2) == 2 and answer() == 42 and spread(sizes) == 2) => true,
        (mixed(count, 1 / 4, 1.50, count > 1, "2027-02-03", 2d) == "5 0.25 1.50 true 3 48") => true,
        (parts(iban) == ["GB", "", "X"] and sum(half(size) for size in sizes) == 3) => true,
        (half(count) > 0) => ErrorKind::Function,
        (half(count * 100) > 0) => ErrorKind::Conversion,
        (half(2.5) > 0) => ErrorKind::Conversion,
        (country(note) == "GB") => Unknown,
        (country(null) == "GB") => Unknown,
        (lower(note) == 99 and lower(null) == 99 and lower(iban) == 5) => true,
    }
}

#[test]
fn structs_and_enums_go_in_and_come_out() {
    answers! { [#[functions(upgraded, digits, Address::above)] <Account>] on (&account()):
        (upgraded(tier, null) is Tier::Gold and upgraded("basic", tier) is "gold") => true,
        (upgraded(Tier::Gold, "basic") is "basic" and digits(method) == 4) => true,
        (above(above(address, 1), count).floor == 9) => true,
    }
    assert_eq!(
        formula!(#[functions(upgraded)] <Account> -> Tier, upgraded(tier, "basic")).eval(&account()),
        Ok(Tier::Basic)
    );
}

#[test]
fn no_call_is_made_for_null_or_after_a_failure() {
    static CALLS: AtomicU32 = AtomicU32::new(0);
    fn counted(_: u8, _: &str) -> bool {
        CALLS.fetch_add(1, Ordering::Relaxed) == 0
    }
    answers! { [#[functions(counted)] <Account>] on (&account()):
        (counted(1, note)) => Unknown,
        (counted(300, iban)) => ErrorKind::Conversion,
        ((count / (count - 5) > 1) == counted(1, iban)) => ErrorKind::DivisionByZero,
        (count > 1 or counted(1, iban)) => true,
    }
    assert_eq!(CALLS.load(Ordering::Relaxed), 0);
}

#[test]
fn a_call_is_a_step_with_its_arguments() {
    let rule = rule!(#[functions(bank::country, bank::is_valid)] <Account> is_valid(iban) and country(note) == "GB");
    let trace = rule.explain(&account());
    assert_eq!(
        format!("\n{trace}"),
        r#"
? all of
├─ ✓ is_valid(iban)          is_valid("GB00X") gives true
└─ ? country(note) == "GB"   null == "GB"
   └─ ? country(note)        country(null) gives null"#
    );
    assert_eq!(trace.missing(), ["Account.note"]);
    assert_eq!(rule.to_string(), r#"is_valid(iban) and country(note) == "GB""#);
    assert_eq!(rule.fields(), ["Account.iban", "Account.note"]);
}

#[test]
fn an_error_quotes_the_call_and_stays_on_one_line() {
    let error = rule!(#[functions(half)] <Account> half(count) > 0).eval(&account()).unwrap_err();
    assert_eq!(error.to_string(), r"A function failed in expression (half($.Account.count)): 5 is\nodd");
}

#[test]
fn redaction_carries_through() {
    let rule = rule! { #[functions(bank::country, refuse, salary, holders_salary)] <Account>
        country(secret) != "x" and salary(holder) > 1 and holders_salary(Account) > 1 and refuse(secret)
    };
    let trace = rule.explain(&account());
    assert_mentions(&trace, &["[redacted] > 1"]);
    assert_omits(format!("{trace:?} {:?}", rule.eval(&account())), &["hu", "54321"]);
}

#[test]
fn a_redacted_newtype_is_seen_inside_lists_maps_and_tuples() {
    #[derive(Facts, PartialEq, Eq, PartialOrd, Ord)]
    struct Pin(#[rule(redact)] u32);
    macro_rules! assert_hidden {
        ($($type:ty = $value:expr),+) => {$({
            #[derive(Facts)]
            struct Card {
                pins: $type,
            }
            fn leak(_: &Card) -> u32 {
                54321
            }
            let trace = rule!(#[functions(leak)] <Card> leak(Card) > 1).explain(&Card { pins: $value });
            assert_mentions(&trace, &["[redacted] > 1"]);
            assert_omits(format!("{trace:?}"), &["54321"]);
        })+};
    }
    assert_hidden!(
        Vec<Pin> = vec![Pin(54321)],
        BTreeSet<Pin> = [Pin(54321)].into(),
        BTreeMap<u8, Pin> = [(1, Pin(54321))].into(),
        BTreeMap<Pin, u8> = [(Pin(54321), 1)].into(),
        (u8, Pin) = (1, Pin(54321))
    );
}
