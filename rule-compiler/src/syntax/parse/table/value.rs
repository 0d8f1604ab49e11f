//! The values in cells. An unquoted value keeps each of its readings, until its column's kind picks one.

use std::ops::Range;

use rule_core::grid::NOT_APPLICABLE;
use rule_core::language::KindId;
use rule_core::quoting::{escape_controls, is_disruptive, quoted};
use rule_core::reading::looks_like_date;

use super::cell::CellParser;
use super::currency::amount;
use super::damage::damage;
use super::dates::{is_local_date, spelt_time};
use super::numbers::{OddNumber, ambiguity_under_integer, number};
use super::scan::{bracketed, on_one_line, trimmed};
use super::{plain, prose};
use crate::diagnostic::{Ambiguity, Ambiguous, excerpt, shortened};
use crate::input::names::{is_name, snake_case};
use crate::input::{Notation, closing_quotes, is_currency};
use crate::syntax::tree::{Expr, Literal, Node, Operand};
use crate::syntax::{cells, literal};

const DASHES: [char; 4] = ['-', '–', '—', '−'];

/// What is wrong with `text` as an unquoted value, under a column of any kind.
fn mistake(text: &str, is_result: bool) -> Option<String> {
    let advice = match damage(text) {
        Some(advice) => advice,
        None if text.is_empty() => {
            return Some("expected a value; remove the comma, or write `\"\"` for empty text".into());
        }
        None if is_result && text.strip_prefix(DASHES) == Some("") => "could be no value; write `null` for that",
        None if is_result && text.starts_with('=') => {
            "is a spreadsheet's formula; write one of ours in brackets, as in `(grams * 2)`"
        }
        None => return None,
    };
    let shown = shortened(text, 60);
    Some(format!("`{}` {advice}. If it is text, write `{}`", escape_controls(&shown), quoted(&shown)))
}

/// The kind that `text` parses as, merged by [`cells::sort`]. `None` if it is only text.
fn family_of(text: &str) -> Option<KindId> {
    let node = number(text).map(Node::Number).or_else(|| spelt_time(text)).unwrap_or_else(|| Node::Text(text.into()));
    Some(cells::column_kind(cells::literal(&node)?.kind)).filter(|kind| *kind != KindId::Text)
}

/// The two ends of `60-70` or `30-60 days`, which is a band and no subtraction.
fn band(text: &str) -> Option<(&str, &str)> {
    // Each of two dates has two dashes, and may have one more before its offset.
    text.match_indices(DASHES).take(5).find_map(|(offset, dash)| {
        let (low, high) = (text[..offset].trim_end(), text[offset + dash.len()..].trim_start());
        let (first, second) = (family_of(low)?, family_of(high)?);
        (first == second || first == KindId::Decimal && second == KindId::Days).then_some((low, high))
    })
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

/// Whether a result is `Uw::Decline(Reason::Age)`, `Uw::Refer { .. }`, `{RATE}(cover)` or `{RATE}.base`.
fn is_rust_result(text: &str) -> bool {
    let Some(open) = text.find(['(', '{']) else { return false };
    match (text[..open].trim_end(), text[open..].split_once('}')) {
        ("", Some((name, after))) if is_name(name[1..].trim().rsplit("::").next().unwrap_or_default()) => {
            after.starts_with('(') || after.strip_prefix('.').is_some_and(|path| path.split('.').all(is_name))
        }
        (path, _) => is_rust(path) && text.ends_with([')', '}']),
    }
}

/// `Yes`, `No`, `Y` or `N`, in any letter case.
fn answer(text: &str) -> Option<bool> {
    let is = |words: [&str; 2]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    (is(["yes", "y"]) || is(["no", "n"])).then(|| is(["yes", "y"]))
}

impl CellParser<'_, '_> {
    /// A result cell, and how it prints.
    pub fn result(mut self) -> (Operand, String) {
        let whole = 0..self.text.len();
        if whole.is_empty() {
            return (cells::operand(Node::Null.at(self.cell.place)), "null".into());
        }
        let inside = bracketed(&self.text, whole.clone()).filter(|_| self.text.starts_with('('));
        let mut operand = match inside.and_then(|inside| amount(&self.text[inside])) {
            Some((digits, _)) if self.table.notation.is_spreadsheet() && !digits.starts_with('-') => {
                let message =
                    format!("a spreadsheet may put a negative number in brackets; write `-{digits}` or `{digits}`");
                self.refused(whole, message)
            }
            _ if self.text.starts_with('(') || self.is_list() || is_rust_result(&self.text) => {
                cells::operand(self.expression(whole))
            }
            _ => self.value(whole, true),
        };
        if let Some(literal) = operand.literal.as_mut().filter(|_| self.text.eq_ignore_ascii_case("n/a")) {
            literal.key = Some(NOT_APPLICABLE);
        }
        let written = match &operand.value.node {
            Node::Text(text) if text.contains(is_disruptive) => quoted(text),
            Node::Text(_) => self.cell.text.clone(),
            _ => on_one_line(&self.printed),
        };
        (operand, written)
    }

    /// Whether a result in square brackets is a list, and no text: the decision gives a `Vec`, or the items are no
    /// words.
    fn is_list(&self) -> bool {
        let Some(inside) = self.text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else { return false };
        let first = inside.split(',').next().unwrap_or_default().trim();
        self.table.gives_lists
            || self.table.has_fields
                && (first.is_empty()
                    || first.starts_with(['"', '\'', '“'])
                    || number(first).is_some()
                    || first.contains("::"))
    }

    /// A value with no operator before it.
    pub fn value(&mut self, part: Range<usize>, is_result: bool) -> Operand {
        let text = &self.text[part.clone()];
        if !is_result && let Some(list) = plain::quoted_list_with_commas(text) {
            let message = format!("the values of a cell are parted by commas; write `{}`", excerpt(&list, 80));
            return self.refused(part, message);
        }
        if text.chars().next().and_then(closing_quotes).is_some() || is_rust(text) || self.is_reference(text) {
            return self.quoted(part);
        }
        if let Some(message) = mistake(text, is_result) {
            return self.refused(part, message);
        }
        let mut operand = self.unquoted(part.clone(), is_result);
        let has_sign = self.text[part.clone()].contains(is_currency);
        if let Some(word) = operand.literal.as_mut().filter(|literal| literal.kind == KindId::Text || has_sign) {
            let (text, whole) = (&self.cell.text[part.clone()], (part.start == 0).then_some(self.cell.text.as_str()));
            let found = if is_result {
                prose::ambiguity(text, self.table.may_be_optional)
            } else {
                plain::ambiguity(text, whole)
            };
            let found = found.or_else(|| self.path_ambiguity(text, is_result));
            let is_amount = word.kind != KindId::Text && !is_result;
            let found = found.or_else(|| {
                let advice = "for the number, remove the currency sign".into();
                is_amount
                    .then(|| Ambiguity::about_text(Ambiguous::UnderJson, text, "could be a number, or text", advice))
            });
            word.ambiguities.splice(..0, found);
        }
        operand
    }

    /// Whether `text` is `@name`, and a value of that name stands before the table.
    fn is_reference(&self, text: &str) -> bool {
        let name = text.strip_prefix('@').and_then(|path| path.split('.').next());
        name.is_some_and(|name| self.parser.heads.values.contains_key(&snake_case(name)))
    }

    /// The ambiguity of `text` if it is shaped like a path, as both `customer.home` and `example.com` are.
    fn path_ambiguity(&self, text: &str, is_result: bool) -> Option<Ambiguity> {
        let (first, _) = text.split_once('.')?;
        let is_name = |name: &str| is_name(name) && !name.starts_with(|c: char| c.is_ascii_digit());
        if !text.split('.').all(is_name) {
            return None;
        }
        let when =
            if self.table.subjects.iter().any(|name| name == first) { Ambiguous::UnderText } else { Ambiguous::IfPath };
        let (test, path) = (if is_result { "" } else { "it == " }, shortened(text, 60));
        let advice = format!("for the field's value, put it in brackets: `({test}{path})`");
        Some(Ambiguity::about_text(when, text, "could be a field, or text", advice))
    }

    /// The value after an operator or at a range's end: an expression, or a number or a date as cells write them.
    pub fn operand(&mut self, part: Range<usize>) -> Operand {
        if let Some(odd) = self.odd_number(&part).filter(|odd| !odd.is_decimal) {
            return self.refused(part, odd.hint.clone());
        }
        let text = &self.text[part.clone()];
        if let Some(message) = damage(text).and_then(|_| mistake(text, false)) {
            return self.refused(part, message);
        }
        // The letters start an address, an id, or a duration such as `PT2H`.
        let is_amount = text.contains(is_currency) && amount(text).is_some();
        if is_amount || text.starts_with(|c: char| c.is_ascii_hexdigit() || "P-+.:−–".contains(c)) {
            let operand = self.unquoted(part.clone(), false);
            let text = &self.text[part.clone()];
            match &operand.literal {
                Some(literal) if literal.kind != KindId::Text || is_local_date(text) => return operand,
                Some(Literal { hint: Some(hint), .. }) if is_amount => return self.refused(part, hint.clone()),
                _ => {}
            }
            if let Some((low, high)) = band(text) {
                let message = self.band_advice(&part, low, high);
                return self.refused(part, message);
            }
        }
        self.quoted(part)
    }

    /// What to say of the band from `low` to `high`, which stands at `part` where one value should.
    fn band_advice(&self, part: &Range<usize>, low: &str, high: &str) -> String {
        // In `75-80%` and `30-60 days`, the unit is that of both ends.
        let unit = high.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '.' | '_'));
        let unit = if low.parse::<f64>().is_ok() { unit } else { "" };
        let open = if self.text[..part.start].trim_end().ends_with('>') { '(' } else { '[' };
        let band = excerpt(&self.cell.text[part.clone()], 80);
        let range = excerpt(&format!("{open}{low}{unit}..{high}]"), 80);
        format!(
            "`{band}` could be a band or a subtraction\n\
             for the band, write `{range}` with no operator before it\n\
             for the subtraction, put it in brackets"
        )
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

    fn unquoted(&mut self, part: Range<usize>, is_result: bool) -> Operand {
        let (digits, sign) = amount(&self.text[part.clone()]).unzip();
        let other_currency = self.table.currencies.note(self.column, sign.flatten());
        let (text, written, place) =
            (&self.text[part.clone()], &self.cell.text[part.clone()], self.cell.place_of(part.clone()));
        let odd = self.odd_number(&part);
        let parsed = match text.len() {
            _ if odd.is_some_and(|odd| !odd.is_decimal) || other_currency.is_some() => None,
            4 if text.eq_ignore_ascii_case("null") => return cells::operand(Node::Null.at(place)),
            4 if text.eq_ignore_ascii_case("true") => Some(Node::Boolean(true)),
            5 if text.eq_ignore_ascii_case("false") => Some(Node::Boolean(false)),
            _ => digits.map(Node::Number).or_else(|| answer(text).map(Node::Boolean)).or_else(|| spelt_time(text)),
        };
        let word = || cells::operand(Node::Text(written.to_owned()).at(place));
        let mut operand = match parsed {
            // Beside text, an input's `4,50` could be a list.
            Some(parsed) if odd.is_some() && !is_result => cells::operand(parsed.at(place)),
            Some(parsed) => cells::operand(Node::Unquoted(written.to_owned(), Box::new(parsed.at(place))).at(place)),
            None => word(),
        };
        // Digits that are too many for a number are text.
        if operand.literal.is_none() {
            operand = word();
        }
        if let Some(literal) = &mut operand.literal {
            // The language reads `30d-60d` as minus 30 days.
            if cells::column_kind(literal.kind) == KindId::Days && band(text).is_some() {
                (literal.kind, literal.key) = (KindId::Text, None);
            }
            let is_impossible = literal.kind == KindId::Text && text.len() == 10 && looks_like_date(text);
            let hint = odd.map(|odd| odd.hint.clone()).or(other_currency);
            literal.hint = hint.or(is_impossible.then(|| literal::impossible_date(text)));
            literal.ambiguities.extend(match (literal.kind, odd) {
                (KindId::Decimal, _) => ambiguity_under_integer(text, written),
                (KindId::Text, Some(OddNumber { hint, .. })) => {
                    Some(Ambiguity { when: Ambiguous::UnderJson, lines: [hint.clone(), String::new(), String::new()] })
                }
                _ => None,
            });
        }
        operand
    }

    pub fn expression(&mut self, part: Range<usize>) -> Expr {
        let (place, part) = (self.cell.place_of(part.clone()), trimmed(&self.text, part));
        if let Some(odd) = self.odd_number(&part).filter(|_| self.table.notation == Notation::Semicolons) {
            let run = &self.cell.text[odd.range.clone()];
            // In a formula a point is always a decimal point, so only a comma is ambiguous.
            if run.contains(',') {
                let (pointed, listed) = (run.replace(',', "."), run.replace(',', ", "));
                let message =
                    format!("in a formula, `{run}` could be one number or two; write `{pointed}` or `{listed}`");
                return self.parser.invalid(place, message);
            }
        }
        if part.is_empty() {
            return self.parser.invalid(self.cell.place, "expected a value after the operator, as in `> 5`");
        }
        let tokens = self.cell.tokens(part, self.parser.report);
        self.parser.fragment(tokens, place)
    }

    /// The first [`OddNumber`] that overlaps `part`. Those with a comma take priority.
    pub fn odd_number(&self, part: &Range<usize>) -> Option<&OddNumber> {
        let first = self.odd_numbers.partition_point(|odd| odd.range.end <= part.start);
        let inside = self.odd_numbers[first..].iter().take_while(|odd| odd.range.start < part.end);
        inside.min_by_key(|odd| !self.cell.text[odd.range.clone()].contains(','))
    }

    fn refused(&mut self, part: Range<usize>, message: String) -> Operand {
        Operand { value: self.parser.invalid(self.cell.place_of(part), message), literal: None }
    }
}
