//! Numbers as people and spreadsheets write them in cells.

use std::ops::Range;

use rule_core::reading;

use super::scan::unquoted;
use crate::diagnostic::{Ambiguity, Ambiguous, shortened};
use crate::input::{Notation, is_currency};

/// Digits with a comma or a point among them, such as `1,250`, which the language might read otherwise than meant.
pub struct OddNumber {
    pub range: Range<usize>,
    /// Whether it is a number with a decimal comma. If not, it has two readings as a number.
    pub is_decimal: bool,
    /// The error message for a column in which it has two readings.
    pub hint: String,
}

/// Whether `run` could be a whole number with `punct` between its thousands, as in `1,250` or India's `1,25,000`.
pub fn is_grouped(run: &str, punct: char) -> bool {
    let groups: Vec<_> = run.split(punct).collect();
    let [first, middle @ .., last] = groups.as_slice() else { return false };
    groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
        && matches!(first.as_bytes(), [b'1'..=b'9', rest @ ..] if rest.len() < 3)
        && middle.iter().all(|group| matches!(group.len(), 2 | 3))
        && last.len() == 3
}

/// `1.25` for `1.250`, and `1.2550` for `1.255`: the same fraction, with a point that cannot mark thousands.
fn plain_fraction(run: &str) -> String {
    run.strip_suffix('0').map_or_else(|| format!("{run}0"), str::to_owned)
}

fn odd_number(
    run: &str,
    notation: Notation,
    point_may_group: bool,
    [is_compared, is_amount]: [bool; 2],
) -> Option<(bool, String)> {
    let may_be_thousands = is_amount && is_grouped(run, ',');
    let (commas, pointed, listed) = (run.matches(',').count(), run.replace(',', "."), run.replace(',', ", "));
    let whole = |punct| run.split(punct).next().unwrap_or(run);
    let hint = if is_grouped(whole(','), '.') && (commas == 1 || commas == 0 && point_may_group) {
        let plain = run.replace('.', "").replace(',', if notation == Notation::Semicolons { "," } else { "." });
        let fraction = match notation {
            _ if run.matches(['.', ',']).count() > 1 => String::new(),
            Notation::Semicolons => format!(", or for a fraction `{}`", run.replace('.', ",")),
            _ => format!(", or for a fraction `{}`", plain_fraction(run)),
        };
        format!("the point in `{run}` may mark the thousands; write `{plain}`{fraction}")
    } else if notation == Notation::Semicolons && commas == 1 && !run.contains('.') && !may_be_thousands {
        let hint = format!("beside text, `{run}` could be one value or two; write `{listed}` or `\"{run}\"`");
        return Some((true, hint));
    } else if may_be_thousands {
        format!(
            "the comma in `{run}` could mark thousands or decimals; write `{}` or `{}`",
            run.replace(',', ""),
            plain_fraction(run)
        )
    } else if is_grouped(whole('.'), ',') {
        format!("`{run}` could be one number or several; write `{}`, or for a list `{listed}`", run.replace(',', ""))
    } else if commas == 1 && !run.contains('.') && (notation != Notation::Pipes || is_compared) {
        format!("`{run}` could be one number or two; write `{pointed}`, or for a list `{listed}`")
    } else if commas > 0 && notation == Notation::Semicolons {
        format!("the commas in `{run}` could mark decimals or part a list; put a space after those that part it")
    } else {
        return None;
    };
    Some((false, hint))
}

/// Whether the digits at `run`, which follow a dash, can be the upper end of a band, as in `0-1,999`.
fn ends_band(text: &str, run: Range<usize>) -> bool {
    let before = text[..run.start - 1].trim_end_matches(|c: char| c.is_ascii_digit() || matches!(c, ',' | '.'));
    let before = before.strip_suffix('-').unwrap_or(before);
    !text[run.end..].starts_with('-') && !before.ends_with(char::is_alphanumeric)
}

/// Calls `visit` with each run of digits, commas and points in `text` that stands for a number or a list of them.
pub fn runs_of_digits(text: &str, mut visit: impl FnMut(Range<usize>)) {
    let (bytes, mut done) = (text.as_bytes(), 0);
    let is_digit = |index: usize| bytes.get(index).is_some_and(u8::is_ascii_digit);
    unquoted(text, 0..text.len(), |start, _, _| {
        if start < done || !is_digit(start) {
            return;
        }
        let goes_on = |index: &usize| is_digit(*index) || matches!(bytes[*index], b',' | b'.') && is_digit(index + 1);
        done = (start..bytes.len()).find(|index| !goes_on(index)).unwrap_or(bytes.len());
        // The digits of `A1,2`, `10:00,11:00`, `1-3,5-7` and `2027-01-31,2027-02-01` belong to more than a number.
        let is_joined = text[..start].ends_with(|c: char| c.is_alphanumeric() || matches!(c, ':' | '/'))
            || start > 1 && bytes[start - 1] == b'-' && is_digit(start - 2) && !ends_band(text, start..done);
        if !is_joined {
            visit(start..done);
        }
    });
}

/// Each [`OddNumber`] in a cell, in order.
pub fn odd_numbers(text: &str, notation: Notation, point_may_group: bool) -> Vec<OddNumber> {
    let mut found = Vec::new();
    if text.contains(',') || point_may_group && text.contains('.') {
        let is_compared = text.contains(['<', '>', '≤', '≥']) || text.contains("..");
        runs_of_digits(text, |range| {
            let is_amount = notation == Notation::Semicolons && text[..range.start].trim_end().ends_with(is_currency);
            let point_may_group = point_may_group && !text[range.end..].starts_with('%');
            let odd = odd_number(&text[range.clone()], notation, point_may_group, [is_compared, is_amount]);
            found.extend(odd.map(|(is_decimal, hint)| OddNumber { range, is_decimal, hint }));
        });
    }
    found
}

/// Whether `1.250` could be more than a thousand in a file whose inputs and results are `cells`.
///
/// Where a point marks thousands, spreadsheets separate cells by semicolons or tabs. Such a file's points are known to
/// be decimal points only if it has a number such as `4.5`, and none such as `4,5`. The same goes for what is typed as
/// text in a workbook, which may be from any country.
pub fn point_may_group<'c>(notation: Notation, cells: impl Iterator<Item = &'c str>) -> bool {
    if !matches!(notation, Notation::Semicolons | Notation::Tabs | Notation::Workbook) {
        return false;
    }
    let mut has_decimal_point = false;
    for cell in cells {
        // Formulas have decimal points in any country, and the point of `section 4.5` says nothing.
        let mut words = cell.split(|c: char| !c.is_alphabetic());
        let is_formula = cell.starts_with('(') && !cell.contains("..") || cell.contains(['*', '/']);
        let is_numbers = !is_formula && words.all(|word| matches!(word, "" | "and" | "or" | "not"));
        let mut has_decimal_comma = false;
        runs_of_digits(cell, |range| {
            let run = &cell[range];
            has_decimal_comma |= notation == Notation::Semicolons && run.matches(',').count() == 1;
            has_decimal_point |= is_numbers && run.matches(['.', ',']).eq(["."]) && !is_grouped(run, '.');
        });
        if has_decimal_comma {
            return true;
        }
    }
    !has_decimal_point
}

/// The ambiguity of `15%` or `1.250` in an integer column. `text` is `written` with a point for a decimal comma.
pub fn ambiguity_under_integer(text: &str, written: &str) -> Option<Ambiguity> {
    let shown = shortened(written, 40);
    let lines = if let Some(count) = shown.strip_suffix('%') {
        [
            format!("`{shown}` is a fraction of 1, and a whole number is wanted here"),
            format!("if that number counts percent, write `{}`", count.trim_end()),
            "for the fraction, change its type to `Decimal` or `f64`".into(),
        ]
    } else if is_grouped(text.trim_matches(|c: char| "-+−– ".contains(c) || is_currency(c)), '.') {
        [
            format!("`{shown}` could have its thousands marked, or be a fraction"),
            format!("for the whole number, write `{}`", text.replace('.', "")),
            format!("for the fraction, write `{}`", plain_fraction(written)),
        ]
    } else {
        return None;
    };
    Some(Ambiguity { when: Ambiguous::UnderInteger, lines })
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
