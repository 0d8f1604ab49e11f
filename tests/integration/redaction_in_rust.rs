//! Redaction where the user's own Rust reads a struct: in a function, and in braces. Every secret holds the digits 777.

#![allow(dead_code)] // The fields are read only through `Debug`.

use std::collections::HashMap;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::sync::Mutex;

use rule_runtime::{Dialect, Facts, Rule, checks, filter, rule};

use crate::support::{assert_mentions, assert_omits};

#[derive(Facts, Debug, Default)]
struct Card {
    #[rule(redact)]
    pin: Pin,
}

#[derive(Facts, Debug)]
struct Pin(u32);

impl Default for Pin {
    fn default() -> Self {
        Self(7770)
    }
}

#[derive(Facts, Debug, Default)]
struct Skipped {
    #[rule(redact, skip)]
    pin: Pin,
}

#[derive(Facts, Debug, Default)]
struct SkippedCard {
    #[rule(skip)]
    card: Mutex<Card>,
}

/// Stands for a wrapper from another crate.
#[derive(Debug, Default)]
struct Json<T>(T);

#[derive(Facts, Debug, Default)]
struct Foreign {
    card: Json<Box<Card>>,
}

#[derive(Facts, Debug, Default)]
struct Page<T> {
    items: [T; 1],
}

type Cards = HashMap<String, (u8, Page<Card>)>;

#[derive(Facts, Debug, Default)]
struct Aliased {
    cards: Cards,
}

#[derive(Facts, Debug, Default)]
struct Token(String, #[rule(skip, redact)] Pin);

#[derive(Facts, Debug)]
enum Payment {
    Cash,
    Saved { token: Token },
}

#[derive(Facts, Debug, Default)]
struct Person {
    employer: Option<Box<Company>>,
    friends: Vec<Person>,
}

#[derive(Facts, Debug, Default)]
struct Company {
    staff: Vec<Person>,
    card: Card,
}

/// Declares a chain of structs, each of which holds the next.
macro_rules! chain {
    ($last:ident) => {};
    ($outer:ident $inner:ident $($rest:ident)*) => {
        #[derive(Facts, Debug, Default)]
        struct $outer {
            inner: $inner,
        }
        chain!($inner $($rest)*);
    };
}

chain!(Deep D1 D2 D3 D4 D5 D6 D7 D8 D9 D10 D11 D12 D13 D14 D15 D16 D17 D18 D19 Card);

#[derive(Facts, Debug, Default)]
struct Id<T>(u8, PhantomData<T>);

/// It holds itself, and names a type that has a secret, but has none.
#[derive(Facts, Debug, Default)]
struct Open {
    children: Vec<Open>,
    card: Id<Card>,
    numbers: Page<u8>,
}

/// The error of a function that quotes its argument, and the trace of Rust in braces that does.
macro_rules! outputs {
    ($type:ty, $value:expr) => {{
        fn refuse(value: &$type) -> Result<bool, String> {
            Err(format!("{value:?}"))
        }
        let error = rule!(#[functions(refuse)] <value: $type> refuse(value)).eval(&$value).unwrap_err();
        [error.to_string(), rule!(<value: $type> {format!("{:?}", value)} == "").explain(&$value).to_string()]
    }};
}

#[test]
fn a_redacted_field_is_found_wherever_a_struct_holds_it() {
    let person = Person { employer: Some(Box::default()), friends: Vec::new() };
    let aliased = Aliased { cards: [("a".into(), Default::default())].into() };
    let outputs = [
        outputs!(Skipped, Skipped::default()),
        outputs!(SkippedCard, SkippedCard::default()),
        outputs!(Foreign, Foreign::default()),
        outputs!(Page<Page<Card>>, Page::default()),
        outputs!(Aliased, aliased),
        outputs!(Payment, Payment::Saved { token: Token::default() }),
        outputs!(Person, person),
        outputs!(Deep, Deep::default()),
    ];
    for output in outputs.as_flattened() {
        assert_omits(output, &["777"]);
        assert_mentions(output, &["[redacted]"]);
    }
}

#[test]
fn a_struct_without_one_is_shown() {
    fn generic<T: Debug>() -> Rule<Page<T>> {
        rule!(<page: Page<T>> {page.items.len()} > 5)
    }
    for output in [outputs!(Open, Open::default()), outputs!(Page<Json<u8>>, Page::default())].as_flattened() {
        assert_omits(output, &["[redacted]"]);
    }
    assert_mentions(generic::<u8>().explain(&Page::default()), &["1 > 5"]);
}

#[test]
fn slices_and_optional_parameters_are_searched_too() {
    #[derive(Facts, Default)]
    struct Wallet {
        pages: [Page<Card>; 1],
        card: Card,
    }
    fn all(pages: &[Page<Card>]) -> String {
        format!("{pages:?}")
    }
    fn maybe(card: Option<&Card>) -> String {
        format!("{card:?}")
    }
    let rule = rule!(#[functions(all, maybe)] <Wallet> all(pages) == "" or maybe(card) == "");
    assert_omits(rule.explain(&Wallet::default()), &["777"]);
}

#[test]
fn braces_are_redacted_only_if_they_use_such_a_subject() {
    #[derive(Facts)]
    struct Row {
        code: u32,
    }
    let (card, open) = (Card::default(), Page::<u8>::default());
    let rule = rule!(<card: Card, open: Page<u8>> {format!("{card:?}")} == "" or {open.items.len() + 40} > 50);
    assert_omits(rule.explain(&card, &open), &["777"]);
    assert_mentions(rule.explain(&card, &open), &["41 > 50"]);

    let report = checks!(<card: Card> require @number < 5 otherwise "{@number}"; number := {card.pin.0}.).check(&card);
    assert_eq!(report.failures()[0].message(), "[redacted]");
    let sql = filter!(<Row, card: Card> code == {card.pin.0}).sql(Dialect::Postgres, &card).unwrap();
    assert_omits(format!("{sql} {sql:?}"), &["777"]);
}
