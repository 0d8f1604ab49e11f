//! Seeded random input for the token, text and array parsers.
//!
//! Whatever comes in, expansion must end, without a panic. What is accepted must print as text that
//! is accepted too, and prints the same.

mod foreign;
mod sizes;
mod tables;
mod vocabulary;

use proc_macro2::{Literal, TokenStream};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use quote::quote;
use rule_core::language::Function;

use self::vocabulary::{ARRAY_SCALARS, FORMS, HEADER_PARTS, PIECES, TEXT_ONLY, VALUES, entries};
use crate::diagnostic::Report;
use crate::expand;
use crate::input::{Host, Input, Macro};
use crate::lower::print;
use crate::syntax::aliases::{self, ALIASES};
use crate::syntax::spellings::{
    self, AGGREGATES, ARRAY_OPERATORS, INFIX, Infix, MISSPELLINGS, OTHER_AGGREGATES, VERDICTS,
};

/// Tries all the cases if `THOROUGH` is set, as it is in `.ci/run`, and otherwise the first eighth.
fn run(cases: u32, inputs: impl Strategy<Value = String>, test: impl Fn(&str)) {
    let cases = if std::env::var_os("THOROUGH").is_some() { cases } else { cases / 8 };
    // `PROPTEST_CASES` and `PROPTEST_RNG_SEED` ask for a longer or a different run.
    let mut config = Config { failure_persistence: None, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        (config.cases, config.rng_seed) = (cases, RngSeed::Fixed(1));
    }
    let result = TestRunner::new(config).run(&inputs, |input| {
        test(&input);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

fn words() -> Vec<&'static str> {
    let common = [entries(VALUES), entries(PIECES)].concat();
    (common.iter().copied())
        .chain(spellings::each(&INFIX).map(|row| row.1))
        .chain(spellings::each(AGGREGATES).map(|row| row.1))
        .chain(spellings::each(OTHER_AGGREGATES).map(|row| row.1))
        .chain(ALIASES.iter().map(aliases::name))
        .chain(spellings::each(VERDICTS).map(|row| row.1))
        .chain(Function::ALL.iter().map(|function| function.row().name))
        .chain(MISSPELLINGS.iter().map(|slip| slip.0))
        .chain(common.iter().copied())
        .collect()
}

/// The language's words in any order, in balanced brackets.
fn soup(words: Vec<&'static str>) -> impl Strategy<Value = String> {
    let brackets = select(&[("", ""), ("", ""), ("(", ")"), ("[", "]"), ("@{", "}")][..]);
    select(words).prop_map(str::to_owned).prop_recursive(3, 24, 8, move |inner| {
        (prop::collection::vec(inner, 0..8), brackets.clone(), select(&[" ", " ", ""][..]))
            .prop_map(|(parts, (open, close), space)| format!("{open}{}{close}", parts.join(space)))
    })
}

/// Mostly well-formed expressions.
fn expressions() -> impl Strategy<Value = String> {
    let operators: Vec<_> = spellings::each(&INFIX).filter(|row| row.0 != Infix::Where).map(|row| row.1).collect();
    let functions: Vec<_> =
        Function::ALL.iter().map(|function| function.row().name).chain(ALIASES.iter().map(aliases::name)).collect();
    select(entries(VALUES)).prop_map(str::to_owned).prop_recursive(4, 16, 3, move |inner| {
        let filled = (select(entries(FORMS)), prop::collection::vec(inner.clone(), 3)).prop_map(|(form, parts)| {
            let mut parts = parts.into_iter();
            form.split_inclusive('_').map(|piece| piece.replace('_', &parts.next().unwrap_or_default())).collect()
        });
        prop_oneof![
            4 => filled,
            2 => (inner.clone(), select(operators.clone()), inner.clone())
                .prop_map(|(a, operator, b)| format!("({a}) {operator} ({b})")),
            1 => (select(functions.clone()), prop::collection::vec(inner, 1..3))
                .prop_map(|(name, all)| format!("{name}({})", all.join(", "))),
        ]
    })
}

fn arrays() -> impl Strategy<Value = String> {
    let references: Vec<_> = "aa.[]{}()`0é".chars().collect();
    let reference = prop::collection::vec(select(references), 0..8)
        .prop_map(|path| format!("{:?}", format!("${}", String::from_iter(path))));
    let operators: Vec<_> = spellings::each(ARRAY_OPERATORS).map(|row| row.1).chain(["", "$n"]).collect();
    let scalar = select(entries(ARRAY_SCALARS)).prop_map(str::to_owned);
    prop_oneof![5 => scalar, 1 => reference].prop_recursive(3, 12, 2, move |inner| {
        (select(operators.clone()), prop::collection::vec(inner, 0..4))
            .prop_map(|(operator, operands)| format!("[{operator:?}, {}]", operands.join(", ")))
    })
}

/// What `Display` would give, if the input has no mistake.
fn printed(called: Macro, input: TokenStream) -> Option<String> {
    let mut report = Report::default();
    let program = expand::checked(Input::read(Host::COMPILER, called, input, &mut report)?, &mut report)?;
    report.is_clean().then(|| print::program(&program))
}

/// The text that the input prints as, which must itself be accepted and print the same.
fn round_trip(called: Macro, header: &TokenStream, body: &TokenStream) -> Option<String> {
    let text = printed(called, quote!(#header #body))?;
    let again = as_text(&text);
    assert_eq!(printed(called, quote!(#header #again)).as_ref(), Some(&text));
    Some(text)
}

/// `source` as a string literal, and as Rust's tokens if it lexes.
fn bodies(source: &str) -> impl Iterator<Item = TokenStream> {
    std::iter::once(as_text(source)).chain(source.parse().ok())
}

fn as_text(text: &str) -> TokenStream {
    let literal = Literal::string(text);
    quote!(#literal)
}

fn survives(source: &str) {
    for body in bodies(source) {
        for (called, header) in [
            (Macro::Rule, quote!(<Order>)),
            (Macro::Rule, quote!()),
            (Macro::Filter, quote!(#[functions(own)] <Order, user: User>)),
            (Macro::Formula, quote!(#[functions(a::own)] <Order> -> u8,)),
            (Macro::Formula, quote!(#[sql] <Order, user: User> -> Rate,)),
        ] {
            assert!(!expand::expand(Host::COMPILER, called, quote!(#header #body)).is_empty());
        }
        round_trip(Macro::Formula, &quote!(#[functions(own)] <Order> -> bool,), &body);
    }
}

#[test]
fn words_in_any_order() {
    run(1500, soup(words()), survives);
}

#[test]
fn text_with_any_characters() {
    run(1000, soup([words(), TEXT_ONLY.repeat(6)].concat()), survives);
    run(500, prop::collection::vec(any::<char>(), 0..30).prop_map(String::from_iter), survives);
}

#[test]
fn nearly_right_expressions() {
    run(1500, expressions(), survives);
}

#[test]
fn array_rules() {
    run(1000, arrays(), survives);
}

#[test]
fn headers_and_derives() {
    run(
        1000,
        prop::collection::vec(select(entries(HEADER_PARTS)), 0..10).prop_map(|parts| parts.join(" ")),
        |source| {
            let tokens: TokenStream = source.parse().unwrap();
            for called in [Macro::Rule, Macro::Formula, Macro::IncludeRule] {
                assert!(!expand::expand(Host::COMPILER, called, tokens.clone()).is_empty());
            }
            let item = quote! { struct S { #[rule(#tokens)] a: u8, } };
            assert!(!crate::derive_facts(Host::COMPILER, item).is_empty());
        },
    );
}
