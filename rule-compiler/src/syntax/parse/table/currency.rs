//! Amounts with a currency sign, such as `$75,000` and `4.50 €`. The sign is passed over if its column has no other.

use std::collections::HashMap;

use super::headings::Column;
use super::numbers::{is_grouped, number, runs_of_digits};
use crate::input::{Notation, is_currency};

/// `text` as the language writes that number, and its currency sign if it has one.
pub fn amount(text: &str) -> Option<(String, Option<char>)> {
    if let Some(digits) = number(text) {
        return Some((digits, None));
    }
    let (offset, sign) = text.char_indices().find(|(_, character)| is_currency(*character))?;
    let (before, after) = (text[..offset].trim_end(), text[offset + sign.len_utf8()..].trim_start());
    let is_at_an_end = after.is_empty() || matches!(before, "" | "-" | "−" | "–");
    (is_at_an_end && !text.contains('%')).then(|| Some((number(&[before, after].concat())?, Some(sign))))?
}

/// Turns the commas that part thousands after a currency sign into underscores, which a number may have anywhere.
pub fn join_thousands(text: &mut String, notation: Notation) {
    let is_before_digits = |(offset, sign): &(usize, char)| {
        is_currency(*sign)
            && !text[..*offset].trim_end().ends_with(|c: char| c.is_ascii_digit())
            && text[offset + sign.len_utf8()..].trim_start_matches([' ', '-']).starts_with(|c: char| c.is_ascii_digit())
    };
    let Some((first, _)) = text.char_indices().find(is_before_digits) else { return };
    let mut grouped = Vec::new();
    runs_of_digits(text, |range| {
        let run = &text[range.clone()];
        // Where a comma marks decimals, `€1,250` stays ambiguous.
        let may_be_decimal = notation == Notation::Semicolons && run.matches([',', '.']).count() == 1;
        if range.start > first && !may_be_decimal && is_grouped(run.split('.').next().unwrap_or(run), ',') {
            grouped.push(range);
        }
    });
    for range in grouped {
        text.replace_range(range.clone(), &text[range].replace(',', "_"));
    }
}

/// The first currency sign in each column.
#[derive(Default)]
pub struct Currencies(HashMap<Column, char>);

impl Currencies {
    /// Notes that `column` has the currency `sign`. Gives the error message if it has another.
    pub fn note(&mut self, column: Column, sign: Option<char>) -> Option<String> {
        let sign = sign?;
        let first = *self.0.entry(column).or_insert(sign);
        (first != sign).then(|| {
            format!(
                "this amount is in `{sign}`, and an earlier one of its column in `{first}`; use one currency for all"
            )
        })
    }
}
