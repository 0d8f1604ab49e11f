//! Numbers as people and spreadsheets write them in cells.

use std::ops::Range;

use rule_core::reading;

use super::scan::unquoted;
use crate::source::Notation;

/// Digits with a comma or a point among them, that the language would not read as they may be meant.
pub struct Oddity {
    pub range: Range<usize>,
    /// Whether it is a number with a decimal comma. Any other has two meanings as a number.
    pub is_decimal: bool,
    /// What to say of it where it has two meanings.
    pub doubt: String,
}

/// Whether `run` could be a whole part with `mark` between its thousands, as in `1,250` or India's `1,25,000`.
fn is_grouped(run: &str, mark: char) -> bool {
    let groups: Vec<_> = run.split(mark).collect();
    let [first, middle @ .., last] = groups.as_slice() else { return false };
    groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
        && matches!(first.as_bytes(), [b'1'..=b'9', rest @ ..] if rest.len() < 3)
        && middle.iter().all(|group| matches!(group.len(), 2 | 3))
        && last.len() == 3
}

fn oddity(run: &str, notation: Notation, is_compared: bool) -> Option<(bool, String)> {
    let (commas, pointed, listed) = (run.matches(',').count(), run.replace(',', "."), run.replace(',', ", "));
    let whole = |mark| run.split(mark).next().unwrap_or(run);
    let doubt = if is_grouped(whole(','), '.') && (commas == 1 || commas == 0 && notation == Notation::DecimalCommas) {
        let plain = run.replace('.', "").replace(',', if notation == Notation::DecimalCommas { "," } else { "." });
        let fraction = if run.matches(['.', ',']).count() == 1 {
            format!(", or for a fraction `{}`", run.replace('.', ","))
        } else {
            String::new()
        };
        format!("the point in `{run}` may mark the thousands; write `{plain}`{fraction}")
    } else if notation == Notation::DecimalCommas && commas == 1 && !run.contains('.') {
        return Some((
            true,
            format!("beside text, `{run}` could be one value or two; write `{listed}` or `\"{run}\"`"),
        ));
    } else if is_grouped(whole('.'), ',') {
        format!("`{run}` could be one number or several; write `{}`, or for a list `{listed}`", run.replace(',', ""))
    } else if commas == 1 && !run.contains('.') && (notation.is_spreadsheet() || is_compared) {
        format!("`{run}` could be one number or two; write `{pointed}`, or for a list `{listed}`")
    } else if commas > 0 && notation == Notation::DecimalCommas {
        format!("the commas in `{run}` could mark decimals or part a list; put a space after those that part it")
    } else {
        return None;
    };
    Some((false, doubt))
}

/// Those of a cell, in order.
pub fn oddities(text: &str, notation: Notation) -> Vec<Oddity> {
    let (bytes, mut found, mut done) = (text.as_bytes(), Vec::new(), 0);
    if !bytes.contains(&b',') && (notation != Notation::DecimalCommas || !bytes.contains(&b'.')) {
        return found;
    }
    let is_compared = text.contains(['<', '>', '≤', '≥']) || text.contains("..");
    let is_digit = |place: usize| bytes.get(place).is_some_and(u8::is_ascii_digit);
    unquoted(text, 0..text.len(), |start, _, _| {
        if start < done || !is_digit(start) {
            return;
        }
        let goes_on = |place: &usize| is_digit(*place) || matches!(bytes[*place], b',' | b'.') && is_digit(place + 1);
        done = (start..bytes.len()).find(|place| !goes_on(place)).unwrap_or(bytes.len());
        // The digits of `A1,2`, `10:00,11:00` and `2027-01-31,2027-02-01` belong to more than a number.
        let is_joined = text[..start].ends_with(|c: char| c.is_alphanumeric() || matches!(c, ':' | '/'))
            || start > 1 && bytes[start - 1] == b'-' && is_digit(start - 2);
        if let Some((is_decimal, doubt)) = oddity(&text[start..done], notation, is_compared).filter(|_| !is_joined) {
            found.push(Oddity { range: start..done, is_decimal, doubt });
        }
    });
    found
}

/// `12`, `-1.5`, `1_000`, `2e3` or `15%`, as the language writes that number.
pub fn number(text: &str) -> Option<String> {
    let (text, is_percent) = text.strip_suffix('%').map_or((text, false), |rest| (rest.trim_end(), true));
    let digits = text.strip_prefix(['-', '+', '−', '–']).unwrap_or(text);
    let sign = if digits.len() < text.len() && !text.starts_with('+') { "-" } else { "" };
    let is_part = |byte: u8| matches!(byte, b'0'..=b'9' | b'.' | b'_' | b'e' | b'E' | b'-' | b'+');
    if !matches!(digits.as_bytes(), [b'0'..=b'9' | b'.', .., b'0'..=b'9'] | [b'0'..=b'9'])
        || !digits.bytes().all(is_part)
    {
        return None;
    }
    let written = [sign, if digits.starts_with('.') { "0" } else { "" }, digits].concat();
    if !is_percent && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some(written);
    }
    let (value, places) = reading::decimal(&written.replace('_', ""))?;
    if !is_percent {
        return Some(written);
    }
    let (digits, places) = (value.unsigned_abs(), places as usize + 2);
    let mut padded = format!("{digits:0width$}", width = places + 1);
    padded.insert(padded.len() - places, '.');
    Some([sign, &padded].concat())
}
