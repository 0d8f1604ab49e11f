//! The one table in a Markdown file.

use proc_macro2::Span;

use super::pipes::{cells, starts_row};
use super::{Notation, Sheet, SheetCell, is_rule};
use crate::diagnostic::{Place, Position, Report};

/// The lines with their numbers. Those of code blocks and comments are blank.
fn visible_lines(text: &str) -> Vec<(&str, usize)> {
    let mut end: Option<&str> = None;
    let visible = |line| {
        let start = str::trim_start(line);
        if let Some(mark) = end {
            end = end.filter(|_| if mark == "-->" { !start.contains(mark) } else { !start.starts_with(mark) });
        } else if let Some(fence) = ["```", "~~~"].into_iter().find(|fence| start.starts_with(fence)) {
            end = Some(fence).filter(|_| !start.trim_start_matches(['`', '~']).contains(fence));
        } else if start.starts_with("<!--") {
            end = Some("-->").filter(|mark| !start.contains(mark));
        } else {
            return line;
        }
        ""
    };
    text.lines().map(visible).zip(1..).collect()
}

pub fn of_markdown(text: &str, span: Span, report: &mut Report) -> Option<Sheet> {
    let lines = visible_lines(text);
    let underlines = |line: &str| line.contains('|') && line.trim().trim_matches('|').split('|').all(is_rule);
    let starts_table = |place: &usize| {
        let line = lines[*place].0;
        starts_row(line) || line.contains('|') && lines.get(place + 1).is_some_and(|(next, _)| underlines(next))
    };
    let Some(start) = (0..lines.len()).find(starts_table) else {
        let file = report.file().unwrap_or_default().to_owned();
        return report.fatal(
            Place::of(span),
            format!("`{file}` holds no table; write one, with headings such as `| grams | -> price |`"),
        );
    };
    let end = start + lines[start..].iter().take_while(|(line, _)| line.contains('|')).count();
    if let Some(other) = (end..lines.len()).find(starts_table) {
        let place = Place { position: Some(Position { line: other + 1, ..Position::START }), ..Place::of(span) };
        let message = format!(
            "this file's one table ends on line {end}; remove the lines between them, or move this one to a file of its own"
        );
        return report.fatal(place, message);
    }
    let row =
        |(line, number): (&str, usize), wanted| cells(line, number, span, wanted).into_iter().map(plain).collect();
    let mut sheet = Sheet::new(Notation::Markdown, row(lines[start], 0));
    for line in &lines[start + 1..end] {
        sheet.push(row(*line, sheet.headings.len()), report)?;
    }
    Some(sheet)
}

/// A cell as a reader of the page sees it.
fn plain(mut cell: SheetCell) -> SheetCell {
    if !cell.text.contains(['`', '*', '\\', '&']) {
        return cell;
    }
    let inside = |mark: &str| cell.text.strip_prefix(mark)?.strip_suffix(mark).filter(|inside| !inside.contains(mark));
    if let Some(code) = inside("`") {
        cell.text = code.trim().to_owned();
        return cell;
    }
    let mut text = inside("**").or(inside("*")).unwrap_or(&cell.text).to_owned();
    // Formatters put these in, and none is an escape in quoted text.
    for mark in ["*", "_", "<", ">", "[", "]", "#", "-"].iter().filter(|_| !cell.text.contains("r\"")) {
        text = text.replace(&format!("\\{mark}"), mark);
    }
    for (entity, character) in
        [("&lt;", "<"), ("&gt;", ">"), ("&le;", "≤"), ("&ge;", "≥"), ("&nbsp;", " "), ("&amp;", "&")]
    {
        text = text.replace(entity, character);
    }
    cell.text = text.trim().to_owned();
    cell
}
