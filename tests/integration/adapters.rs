//! Fields that are read through an adapter, and methods that are read as fields.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::{BTreeMap, HashSet};

use chrono::{DateTime, TimeZone};
use chrono_tz::{Europe::Berlin, Tz};
use rule_runtime::{Facts, rule};

use crate::support::{Unknown, assert_mentions, assert_omits};

mod vendor {
    pub struct Money {
        pub minor: i64,
        pub currency: String,
    }

    impl Money {
        pub fn is_zero(&self) -> bool {
            self.minor == 0
        }
    }

    pub fn euros(minor: i64) -> Money {
        Money { minor, currency: "EUR".into() }
    }
}

use vendor::{Money, euros};

#[derive(Facts)]
struct Amount {
    minor: i64,
    currency: String,
}

#[derive(Facts)]
#[rule(ordered)]
enum State {
    Open,
    Paid,
}

#[derive(Facts)]
enum Sign {
    Zero,
    Positive(i64),
}

fn minor(money: &Money) -> i64 {
    money.minor
}

fn currency(money: &Money) -> &str {
    &money.currency
}

fn amount(money: &Money) -> Amount {
    Amount { minor: money.minor, currency: money.currency.clone() }
}

fn state(number: &i32) -> Option<State> {
    [State::Open, State::Paid].into_iter().nth(usize::try_from(*number).ok()?)
}

fn states(numbers: &[i32]) -> Vec<Option<State>> {
    numbers.iter().map(state).collect()
}

fn sign(money: &Money) -> Sign {
    if money.is_zero() { Sign::Zero } else { Sign::Positive(money.minor) }
}

fn words(text: &str) -> Vec<&str> {
    text.split(' ').collect()
}

fn split(money: &Money) -> (i64, i64) {
    (money.minor / 100, money.minor % 100)
}

#[derive(Facts)]
struct Cents(#[rule(with = minor)] Money);

#[derive(Facts)]
struct Stage(#[rule(with = state -> Option<State>)] i32);

#[derive(Facts)]
struct Invoice {
    #[rule(with = minor)]
    fee: Money,
    #[rule(with = currency)]
    paid_in: Box<Money>,
    #[rule(with = Money::is_zero)]
    is_free: Money,
    #[rule(with = amount)]
    total: Money,
    #[rule(with = sign)]
    balance: Money,
    #[rule(with = split -> (i64, i64))]
    tip: Money,
    #[rule(with = state)]
    state: i32,
    #[rule(with = state)]
    unknown: i32,
    #[rule(with = states)]
    history: Vec<i32>,
    #[rule(with = words)]
    note: String,
    #[rule(with = ToString::to_string, redact)]
    pin: u16,
    lines: Vec<Cents>,
    stage: Stage,
}

fn invoice() -> Invoice {
    Invoice {
        fee: euros(5),
        paid_in: Box::new(euros(1)),
        is_free: euros(0),
        total: euros(250),
        balance: euros(9),
        tip: euros(120),
        state: 1,
        unknown: 9,
        history: vec![0, 9, 1],
        note: "pay by friday".into(),
        pin: 4321,
        lines: vec![Cents(euros(1)), Cents(euros(2))],
        stage: Stage(0),
    }
}

#[test]
fn an_adapter_may_give_whatever_rules_read() {
    answers! { [<Invoice>] on (&invoice()):
        (fee * 2 == 10 and paid_in == "EUR" and is_free) => true,
        (total.minor == 250 and total.currency == "EUR") => true,
        (balance is Sign::Positive and balance.positive == 9 and tip.0 == 1 and tip.1 == 20) => true,
        (state is State::Paid and state > "open" and stage is "open") => true,
        (unknown is "open") => Unknown,
        (history has null and max(history) is "paid" and note contains "friday" and length(note) == 3) => true,
        (sum(lines) == 3) => true,
    }
    let trace = rule!(<Invoice> pin starts with "9").explain(&invoice());
    assert_omits(&trace, &["4321"]);
}

#[test]
fn an_adapter_serves_generic_structs_variants_and_lists() {
    fn shown(value: &impl ToString) -> String {
        value.to_string()
    }
    #[derive(Facts)]
    struct Page<'a, T: ToString> {
        #[rule(with = shown -> String)]
        key: T,
        #[rule(with = currency)]
        money: &'a Money,
        events: Vec<Event>,
    }
    #[derive(Facts)]
    enum Event {
        Paid(#[rule(with = amount)] Money),
        Moved {
            #[rule(with = state)]
            to: i32,
        },
    }
    let events = (1..=100).map(|minor| Event::Paid(euros(minor))).chain([Event::Moved { to: 1 }]).collect();
    let page = Page { key: 7, money: &euros(1), events };
    answers! { [<Page<u8>>] on (&page):
        (key == "7" and money == "EUR" and sum(events.paid.minor) == 5050 and events.moved.to contains "paid") => true,
    }
}

mod bank {
    use super::*;

    #[derive(Facts)]
    #[rule(methods(
        balance: i64,
        owner: &str,
        pin: u16,
        nickname: Option<&str>,
        initials: Cow<'_, str>,
        #[rule(redact, rename = "wage")] salary: u32,
        entries: &[i64],
        credits: Vec<&i64>,
        tags: HashSet<String>,
        limits: BTreeMap<u8, u8>,
        last: Option<Amount>,
        state: State,
        opened: DateTime<Tz>,
        counted: u8,
    ))]
    pub(super) struct Account {
        entries: Vec<i64>,
        owner: String,
        #[rule(redact)]
        pin: u16,
        pub size: u8,
        pub calls: Cell<u8>,
    }

    impl Account {
        pub fn new() -> Self {
            Self { entries: vec![50, -20], owner: "Ada".into(), pin: 4321, size: 0, calls: Cell::new(0) }
        }
        fn balance(&self) -> i64 {
            self.entries.iter().sum()
        }
        fn owner(&self) -> &String {
            &self.owner
        }
        fn pin(&self) -> u16 {
            self.pin
        }
        fn nickname(&self) -> Option<&str> {
            None
        }
        fn initials(&self) -> Cow<'_, str> {
            self.owner[..1].into()
        }
        fn salary(&self) -> u32 {
            8765
        }
        fn entries(&self) -> &[i64] {
            &self.entries
        }
        fn credits(&self) -> Vec<&i64> {
            self.entries.iter().filter(|entry| **entry > 0).collect()
        }
        fn tags(&self) -> HashSet<String> {
            [self.owner.to_lowercase()].into()
        }
        fn limits(&self) -> BTreeMap<u8, u8> {
            [(1, 2)].into()
        }
        fn last(&self) -> Option<Amount> {
            self.entries.last().map(|minor| amount(&euros(*minor)))
        }
        fn state(&self) -> State {
            State::Open
        }
        fn opened(&self) -> DateTime<Tz> {
            Berlin.with_ymd_and_hms(2027, 3, 27, 9, 0, 0).unwrap()
        }
        fn counted(&self) -> u8 {
            self.calls.replace(self.calls.get() + 1)
        }
    }
}

use bank::Account;

#[test]
fn methods_are_read_as_fields_wherever_the_type_is_visible() {
    answers! { [<Account>] on (&Account::new()):
        (balance == 30 and owner == "Ada" and initials == "A" and nickname is null and state is "open") => true,
        (entries[1] == -20 and sum(credits) == 50 and "ada" in tags and limits[1] == 2 and last.minor == -20) => true,
        (opened + 1d == "2027-03-28T07:00:00Z") => true,
    }
    assert_eq!(rule!(<Account> balance > size).fields(), ["Account.balance", "Account.size"]);
    let trace = rule!(<Account> balance > 0 and pin > 0 and wage > 0).explain(&Account::new());
    assert_mentions(&trace, &["30 > 0"]);
    assert_omits(&trace, &["4321", "8765"]);
}

#[test]
fn a_method_is_called_only_if_evaluation_reaches_it() {
    let accounts = [Account::new()];
    let filtered = rule!(<all: [Account; 1]> count(all where (size > 0 and counted > 0)) == 0);
    let many = rule! { <Account>
        size == 1 and counted == 1 or size == 2 and counted == 2 or size == 3 and counted == 3
            or size == 4 and counted == 4 or size == 5 and counted == 5 or size == 6 and counted == 6
    };
    assert_eq!((filtered.eval(&accounts), many.eval(&accounts[0])), (Ok(true), Ok(false)));
    assert_eq!(accounts[0].calls.get(), 0);
    assert_eq!(rule!(<all: [Account; 1]> count(all where (size < 1 and counted < 1)) == 1).eval(&accounts), Ok(true));
    assert_eq!(accounts[0].calls.get(), 1);
}

#[test]
fn a_wrapper_with_methods_reads_another_crates_struct() {
    #[derive(Facts)]
    #[rule(methods(is_zero: bool, content: &T))]
    struct Wrapped<T>(Money, T);
    impl<T> Wrapped<T> {
        fn content(&self) -> &T {
            &self.1
        }
    }
    impl<T> std::ops::Deref for Wrapped<T> {
        type Target = Money;
        fn deref(&self) -> &Money {
            &self.0
        }
    }
    assert_eq!(rule!(<Wrapped<u8>> is_zero and content == 3).eval(&Wrapped(euros(0), 3)), Ok(true));
}
