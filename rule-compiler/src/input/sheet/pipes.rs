//! A table in a string or a rule file: a row on each line, with `|` round its cells.

use proc_macro2::Span;

use super::cell::{SheetCell, is_padding};
use super::page::{Notation, Page, SheetRow};
use crate::diagnostic::{Place, Position, Report};

/// Whether a line is blank, a comment or options.
fn is_outside_table(line: &str) -> bool {
    let line = line.trim_start_matches(is_padding);
    line.is_empty() || ["#", "//", "--"].iter().any(|prefix| line.starts_with(prefix))
}

pub(super) fn starts_row(line: &str) -> bool {
    line.trim_start_matches(is_padding).starts_with('|')
}

/// The options, comments, sentences and named values before the table. `None` if `text` is no table.
pub fn before_table(text: &str) -> Option<&str> {
    // A line of a condition may start with `||`.
    let is_before = |line: &&str| !starts_row(line) || line.trim_start_matches(is_padding).starts_with("||");
    let length = text.split_inclusive('\n').take_while(is_before).map(str::len).sum();
    (length < text.len()).then_some(&text[..length])
}

/// The table in `text`, which starts with `before`.
pub fn of_lines(text: &str, before: &str, span: Span, report: &mut Report) -> Option<Page> {
    let mut page = Page::new(Notation::Pipes, Place::of(span));
    for (line, number) in text.lines().zip(1..).skip(before.lines().count()) {
        let place = || SheetCell::new(line, span, Position { line: number, ..Position::START }).place;
        if !page.rows.is_empty() && line.trim_start_matches(is_padding).starts_with("#[") {
            return report.fatal(place(), "an option is for the whole table; move this line above the headings");
        }
        if is_outside_table(line) {
            continue;
        }
        if !starts_row(line) {
            return report.fatal(place(), "each line of a table starts with `|`; add one, or `//` for a comment");
        }
        let row = cells(line, number, span, page.rows.first().map_or(0, |headings| headings.cells.len()));
        page.push(SheetRow::new(row), report)?;
    }
    Some(page)
}

/// The cells of a line, of which there should be `wanted`.
pub(super) fn cells(line: &str, number: usize, span: Span, wanted: usize) -> Vec<SheetCell> {
    let mut parts = split(line, false);
    // A `|` in quotes or brackets should be written `\|`. If the count is wrong, try not splitting at those.
    if parts.len() != wanted {
        parts = Some(split(line, true)).filter(|nested| nested.len() == wanted).unwrap_or(parts);
    }
    let (mut position, mut done) = (Position { line: number, ..Position::START }, 0);
    let cell = |(start, end): (usize, usize)| {
        position = position.after(&line[std::mem::replace(&mut done, start)..start]);
        let mut cell = SheetCell::new(&line[start..end], span, position);
        if cell.text.contains('|') {
            cell.text = cell.text.replace("\\|", "|");
        }
        cell
    };
    parts.into_iter().map(cell).collect()
}

/// The cells of a line that a table has printed.
#[cfg(feature = "review")]
pub fn cell_texts(line: &str) -> impl Iterator<Item = String> {
    split(line, false).into_iter().map(|(start, end)| line[start..end].trim().replace("\\|", "|"))
}

/// Where each cell starts and ends. The outer bars may be left out.
fn split(line: &str, heeds_nesting: bool) -> Vec<(usize, usize)> {
    let (mut parts, mut start, mut previous, mut is_quoted, mut depth) = (Vec::new(), 0, b' ', false, 0);
    for (index, byte) in line.bytes().enumerate() {
        match byte {
            _ if previous == b'\\' && matches!(byte, b'|' | b'"') => {}
            b'"' if heeds_nesting => is_quoted = !is_quoted,
            b'(' | b'[' if heeds_nesting && !is_quoted => depth += 1,
            b')' | b']' if heeds_nesting && !is_quoted => depth -= 1,
            b'|' if !is_quoted && depth <= 0 => parts.push((std::mem::replace(&mut start, index + 1), index)),
            _ => {}
        }
        previous = byte;
    }
    parts.extend((!line[start..].chars().all(is_padding)).then_some((start, line.len())));
    parts.drain(..usize::from(starts_row(line)).min(parts.len()));
    parts
}
