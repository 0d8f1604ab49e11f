//! The values in cells. One without quotes keeps each of its readings, until its column's kind picks one.

use std::ops::Range;

use rule_core::question::Class;
use rule_core::quoting::{defused, quoted};
use rule_core::reading::looks_like_date;

use super::cell::Reading;
use super::numbers::{Oddity, number};
use super::scan::{bracketed, trimmed};
use crate::ast::{Expr, Node, Operand};
use crate::diagnostic::shortened;
use crate::source::{Notation, closing_quotes};
use crate::{cells, literal};

const SPREADSHEET_ERRORS: &[&str] =
    &["#N/A", "#NAME?", "#REF!", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#ERROR!", "Err:5", "####"];

/// Whether it is like `1.23457E+11`, which has lost digits, and not like `4.50E+01`.
fn is_shortened(text: &str) -> bool {
    let Some((mantissa, exponent)) = text.split_once("E+") else { return false };
    let Some((_, places)) = mantissa.split_once(['.', ',']) else { return false };
    exponent.len() > 1
        && exponent.parse().is_ok_and(|exponent: usize| exponent > places.len())
        && number(&text.replace(',', ".")).is_some()
}

/// What is wrong with taking `text` for a value, if it was surely meant as something else.
fn misreading(text: &str, is_result: bool) -> Option<String> {
    let is_any = |phrases: &[&str]| phrases.iter().any(|phrase| text.eq_ignore_ascii_case(phrase));
    let advice = match text.as_bytes() {
        [] => return Some("expected a value; remove the comma, or write `\"\"` for empty text".into()),
        [b'#' | b'E', ..] if SPREADSHEET_ERRORS.iter().any(|error| text.starts_with(error)) => {
            "is a spreadsheet's error; mend the cell".into()
        }
        [b'0'..=b'9' | b'-' | b'+', ..] if is_shortened(text) => {
            "is how a spreadsheet shortens a long number; write all its digits".into()
        }
        _ if is_result && is_any(&["-", "–", "—"]) => "could be no value; write `null` for that".to_owned(),
        [b'=', ..] if is_result => {
            "is a spreadsheet's formula; write one of ours in brackets, as in `(grams * 2)`".into()
        }
        _ if is_result => return None,
        b"*" | b"_" | b"-" | b"--" => "could mean any value; for that, write `-` alone in the cell".into(),
        [b'n' | b'N' | b'i' | b'I', ..] if is_any(&["not null", "is not null", "is null"]) => {
            "is a test; write `null` or `!= null`".into()
        }
        _ if text.contains(['"', '“']) || text.contains(" '") => {
            "is neither one value nor a comparison; write a condition in brackets, as in `(it starts with \"A\")`"
                .into()
        }
        _ if text.starts_with("it ") || text.starts_with("it.") => {
            format!("looks like a condition; put it in brackets: `({text})`")
        }
        _ => return None,
    };
    let shown = shortened(text, 60);
    Some(format!("`{}` {advice}. If it is text, write `{}`", defused(&shown), quoted(&shown)))
}

/// Whether it is `Tier::Gold` or `{LIMIT}`.
fn is_rust(text: &str) -> bool {
    let is_name =
        |name: &str| name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    text.starts_with('{') && text.ends_with('}')
        || text.contains(':')
            && text.contains("::")
            && text.split("::").all(is_name)
            && text.parse::<std::net::IpAddr>().is_err()
}

/// `9:00` or `2027-01-31 17:30`, as spreadsheets write them and ISO 8601 does not.
fn loose_time(text: &str) -> Option<Node> {
    let (day, time) = text.split_once(' ').map_or((String::new(), text), |(day, time)| (format!("{day}T"), time));
    let strict = format!("{day}{}{time}", if time.find(':')? == 1 { "0" } else { "" });
    let value = literal::temporal(&strict).filter(|_| literal::temporal(text).is_none())?;
    Some(Node::Temporal { written: quoted(&strict), value })
}

/// Whether it is shaped like `03/04/2027` or `3.4.27`, which as an expression would be arithmetic or a path.
fn is_local_date(text: &str) -> bool {
    let is_part = |part: &str| matches!(part.len(), 1 | 2 | 4) && part.bytes().all(|byte| byte.is_ascii_digit());
    ['/', '.'].into_iter().any(|mark| text.split(mark).count() == 3 && text.split(mark).all(is_part))
}

impl Reading<'_, '_> {
    /// A result cell, and how it prints.
    pub fn result(mut self) -> (Operand, String) {
        let whole = 0..self.text.len();
        if whole.is_empty() {
            return (cells::operand(Node::Null.at(self.cell.place)), "null".into());
        }
        let inside = bracketed(&self.text, whole.clone()).filter(|_| self.text.starts_with('('));
        let operand = match inside.and_then(|inside| number(&self.text[inside])) {
            Some(digits) if self.notation.is_spreadsheet() && !digits.starts_with('-') => {
                let message =
                    format!("a spreadsheet may put a negative number in brackets; write `-{digits}` or `{digits}`");
                self.refused(whole, message)
            }
            _ if self.text.starts_with('(') => cells::operand(self.expression(whole)),
            _ => self.value(whole, true),
        };
        let written = match &operand.value.node {
            Node::Text(text) if text.contains(['\n', '\t']) => quoted(text),
            Node::Text(_) => self.cell.text.clone(),
            _ => self.text,
        };
        (operand, written)
    }

    /// A value that stands alone.
    pub fn value(&mut self, part: Range<usize>, is_result: bool) -> Operand {
        let text = &self.text[part.clone()];
        if text.chars().next().and_then(closing_quotes).is_some() || is_rust(text) {
            return self.quoted(part);
        }
        match misreading(text, is_result) {
            Some(message) => self.refused(part, message),
            None => self.unquoted(part, is_result),
        }
    }

    /// What follows an operator, or the end of a range: an expression, in which a number or a date is written as in a cell.
    pub fn operand(&mut self, part: Range<usize>) -> Operand {
        if let Some(oddity) = self.oddity(&part).filter(|oddity| !oddity.is_decimal) {
            return self.refused(part, oddity.doubt.clone());
        }
        let text = &self.text[part.clone()];
        if text.starts_with(|c: char| c.is_ascii_hexdigit() || matches!(c, '-' | '+' | '.' | ':' | '−' | '–')) {
            if let Some(message) = misreading(text, true).filter(|_| text.contains("E+")) {
                return self.refused(part, message);
            }
            let operand = self.unquoted(part.clone(), false);
            if operand.literal.as_ref().is_some_and(|literal| literal.class != Class::Text || is_local_date(text)) {
                return operand;
            }
        }
        self.quoted(part)
    }

    /// An expression, which is most often one quoted text.
    fn quoted(&mut self, part: Range<usize>) -> Operand {
        match self.text[part.clone()].as_bytes() {
            [open @ (b'"' | b'\''), inside @ .., close]
                if open == close && !inside.iter().any(|byte| byte == open || *byte == b'\\') =>
            {
                let text = self.text[part.start + 1..part.end - 1].to_owned();
                cells::operand(Node::Text(text).at(self.cell.place_of(part)))
            }
            _ => cells::operand(self.expression(part)),
        }
    }

    fn unquoted(&self, part: Range<usize>, is_result: bool) -> Operand {
        let (text, written, place) =
            (&self.text[part.clone()], &self.cell.text[part.clone()], self.cell.place_of(part.clone()));
        let oddity = self.oddity(&part);
        let parsed = match text.len() {
            _ if oddity.is_some_and(|oddity| !oddity.is_decimal) => None,
            4 if text.eq_ignore_ascii_case("null") => return cells::operand(Node::Null.at(place)),
            4 if text.eq_ignore_ascii_case("true") => Some(Node::Boolean(true)),
            5 if text.eq_ignore_ascii_case("false") => Some(Node::Boolean(false)),
            _ => number(text).map(Node::Number).or_else(|| loose_time(text)),
        };
        let word = || cells::operand(Node::Text(written.to_owned()).at(place));
        let mut operand = match parsed {
            // Beside text, an input's `4,50` could be a list.
            Some(parsed) if oddity.is_some() && !is_result => cells::operand(parsed.at(place)),
            Some(parsed) => cells::operand(Node::Unquoted(written.to_owned(), Box::new(parsed)).at(place)),
            None => word(),
        };
        // Digits that are too many for a number are text.
        if operand.literal.is_none() {
            operand = word();
        }
        if let Some(literal) = &mut operand.literal {
            let is_impossible = literal.class == Class::Text && text.len() == 10 && looks_like_date(text);
            literal.doubt =
                oddity.map(|oddity| oddity.doubt.clone()).or(is_impossible.then(|| literal::impossible_date(text)));
        }
        operand
    }

    pub fn expression(&mut self, part: Range<usize>) -> Expr {
        let (place, part) = (self.cell.place_of(part.clone()), trimmed(&self.text, part));
        if let Some(oddity) = self.oddity(&part).filter(|_| self.notation == Notation::DecimalCommas) {
            let run = &self.cell.text[oddity.range.clone()];
            // In a formula a point is the language's own.
            if run.contains(',') {
                let (pointed, listed) = (run.replace(',', "."), run.replace(',', ", "));
                let message =
                    format!("in a formula, `{run}` could be one number or two; write `{pointed}` or `{listed}`");
                return self.parser.invalid(place, message, Vec::new());
            }
        }
        if part.is_empty() {
            return self.parser.invalid(
                self.cell.place,
                "expected a value after the operator, as in `> 5`",
                Vec::new(),
            );
        }
        let tokens = self.cell.tokens(part, self.parser.report);
        self.parser.fragment(tokens, place)
    }

    /// The first that lies in `part`, at least in part. One with a comma comes before others.
    fn oddity(&self, part: &Range<usize>) -> Option<&Oddity> {
        let first = self.oddities.partition_point(|oddity| oddity.range.end <= part.start);
        let inside = self.oddities[first..].iter().take_while(|oddity| oddity.range.start < part.end);
        inside.min_by_key(|oddity| !self.cell.text[oddity.range.clone()].contains(','))
    }

    fn refused(&mut self, part: Range<usize>, message: String) -> Operand {
        Operand { value: self.parser.invalid(self.cell.place_of(part), message, Vec::new()), literal: None }
    }
}
