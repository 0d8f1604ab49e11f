//! No panic on other languages' words, nor on what an editor is given.

use quote::quote;

use super::sizes::expansion;
use super::{VALUES, entries, run, soup, survives};
use crate::expand::expand;
use crate::input::{Host, Macro};

const WORDS: &str = "| |x| x x. => lambda : ? ?. if then else for in CASE WHEN THEN END AND OR IF like not ilike \"a%_\" \
    . .map .any .len .unwrap_or :: ::<u8> Utc::now Duration::days matches! vec! m! as i64 ago from now % of percent 10 30 \
    , ; = * ** & $ return let select match interval date new Date Some None timedelta any sum where between to < and \
    {1} {1,2} .. 2026-01-01T09 is";

#[test]
fn foreign_words_in_any_order() {
    let words = WORDS.split(' ').chain(entries(VALUES).into_iter().take(8)).collect();
    run(2500, soup(words), |source| {
        survives(source);
        if let Ok(body) = source.parse::<proc_macro2::TokenStream>() {
            assert!(!expand(Host { is_editor: true, ..Host::COMPILER }, Macro::Rule, quote!(<Order> #body)).is_empty());
        }
    });
}

#[test]
fn english_words_in_any_order() {
    let words = "x is not no must be at least one of the last range in between either or and less than Held 5 days ? .";
    run(2500, soup(words.split(' ').collect()), survives);
}

#[test]
fn foreign_syntax_may_be_repeated_without_end() {
    let foreign = ["return ", "x.f().", "case x and ", "& ", "x ? 1 : ", "x.len() > 0 and ", "x = 1 or ", "10% of "];
    let english =
        ["is not ", "x is either 1 or ", "x > 1 and less than 5 and ", "x is A or ", "x is in the last 1d or "];
    let is_refused = |piece: &str| expansion(Macro::Rule, piece.repeat(20_000) + "x").contains("compile_error");
    assert_eq!(foreign.into_iter().chain(english).find(|piece| !is_refused(piece)), None);
}

#[test]
fn advice_that_repeats_an_operand_does_not_double_with_each_bracket() {
    let text = "0 < (".repeat(40) + "n" + &") < 9".repeat(40);
    let expansion = expand(Host::COMPILER, Macro::Rule, quote!(<Order> #text)).to_string();
    assert!(expansion.contains("compile_error") && expansion.len() < 1 << 20);
}
