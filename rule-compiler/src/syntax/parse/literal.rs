//! Numbers, dates, durations and variants.

use proc_macro2::TokenStream;
use quote::quote_spanned;
use rule_core::reading::{self, UNITS};

use super::cursor::Parser;
use super::hints::nearest_unit;
use crate::diagnostic::listed;
use crate::input::names::identifier;
use crate::input::{Rust, Token};
use crate::syntax::literal::{self, split_suffix};
use crate::syntax::print::Level;
use crate::syntax::tree::{Expr, Node, Temporal};

impl Parser<'_> {
    /// `5`, `1.50` or `5d`.
    pub fn number(&mut self, token: &Token) -> Expr {
        self.skip(1);
        let written = &token.text;
        if literal::is_number(written) {
            return Node::Number(written.clone()).at(token.place);
        }
        if let Some(value) = literal::duration(&written.replace('_', "")) {
            return Node::Temporal { written: written.clone(), value }.at(token.place);
        }
        let (count, suffix) = split_suffix(written);
        let message = if reading::period(&format!("1{suffix}")).is_some() {
            format!("`{written}` is too long, or no whole number of months or days; write it in a unit that fits")
        } else if let Some(unit) = nearest_unit(&suffix.to_lowercase()) {
            format!("`{written}` has an unknown unit; did you mean `{count} {unit}`?")
        } else {
            let units = listed(UNITS.map(|(suffix, ..)| suffix));
            format!("`{written}` is neither a number nor a duration; the units are {units}")
        };
        self.invalid(token.place, message)
    }

    pub fn date(&mut self, token: &Token) -> Expr {
        self.skip(1);
        let written = &token.text;
        if let Some(date) = reading::date(written) {
            return Node::Temporal { written: written.clone(), value: Temporal::Date(date) }.at(token.place);
        }
        if let Some((day, _)) = written.split_once('T') {
            let (start, mut text) = (self.position() - 1, written.clone());
            while let [sign, digits, ..] = self.rest()
                && sign.is_any(&[":", "+", "-"])
                && digits.text.starts_with(|c: char| c.is_ascii_digit())
                && (sign.is(":") || digits.text.len() == 2 && self.is_ahead(2, ":"))
            {
                text.extend([sign.text.as_str(), &digits.text]);
                self.skip(2);
            }
            let text = if literal::temporal(&text).is_some() { text } else { format!("{day}T09:30:00Z") };
            return self.suggest(start, "a date with a time is written in quotes", format!("\"{text}\""), Level::Atom);
        }
        let message = if reading::looks_like_date(written) {
            literal::impossible_date(written)
        } else {
            let padded: Vec<_> = written.split('-').map(|part| format!("{part:0>2}")).collect();
            format!("write the date as `{}`, or for a subtraction put spaces around each `-`", padded.join("-"))
        };
        self.invalid(token.place, message)
    }

    /// `Status::Active`, or a struct or a variant with its fields.
    pub fn variant(&mut self) -> Expr {
        let (first, start, mut tokens, mut written) = (self.position(), self.here(), TokenStream::new(), String::new());
        while let Some(token) = self.peek() {
            let span = token.place.first;
            if token.is("::") {
                tokens.extend(quote_spanned!(span=> ::));
            } else if !written.is_empty() && !written.ends_with("::") {
                if token.is("{") || token.is("(") && self.can_build(&written) {
                    return self.built(Rust { tokens, written }, start);
                }
                if token.is("(") {
                    return self.path_call(first);
                }
                break;
            } else if let Some(mut name) = identifier(token.name(), span).filter(|_| token.is_word()) {
                if ["crate", "self", "super"].contains(&token.text.as_str()) {
                    name = proc_macro2::Ident::new(&token.text, span);
                }
                tokens.extend(quote_spanned!(span=> #name));
            } else if token.text == "$crate" {
                return self.fail(token.place, "write a path from `$crate` in braces: `{$crate::Status::Active}`");
            } else {
                break;
            }
            written.push_str(&token.text);
            self.skip(1);
            if written.ends_with("::::") {
                break;
            }
        }
        let is_unfinished = written.ends_with("::");
        let variant = Node::Variant(Rust { tokens, written }).at(self.since(start));
        if is_unfinished { self.expected_with("the name of a variant", vec![variant]) } else { variant }
    }
}
