//! The one table in a Markdown file.

use std::ops::Range;

use proc_macro2::Span;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::pipes::{cells, starts_row};
use super::rendered::rendered;
use super::{Notation, Sheet, is_underline};
use crate::diagnostic::{Place, Position, Report};

/// The lines with their numbers. Lines of fenced code and of comments are made blank.
fn visible_lines<'t>(text: &'t str, events: impl Iterator<Item = (Event<'t>, Range<usize>)>) -> Vec<(&'t str, usize)> {
    let hidden = events.filter_map(|(event, range)| match event {
        Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) => Some(range),
        Event::Start(Tag::HtmlBlock) if text[range.clone()].trim_start().starts_with("<!--") => Some(range),
        _ => None,
    });
    let (mut hidden, mut end) = (hidden.peekable(), 0);
    let visible = |line: &'t str| {
        let start = end;
        end += line.len();
        while hidden.next_if(|range| range.end <= start).is_some() {}
        if hidden.peek().is_some_and(|range| range.start < end) { "" } else { line.trim_end_matches('\n') }
    };
    text.split_inclusive('\n').map(visible).zip(1..).collect()
}

pub fn of_markdown(text: &str, span: Span, report: &mut Report) -> Option<Sheet> {
    // The parser finds the code blocks and the links. It would silently drop the extra cells of a row that has too
    // many, so the rows are split as in a rule file.
    let mut page = Parser::new_ext(text, Options::ENABLE_TABLES).into_offset_iter();
    let lines = visible_lines(text, page.by_ref());
    let underlines = |line: &str| line.contains('|') && line.trim().trim_matches('|').split('|').all(is_underline);
    let starts_table = |index: &usize| {
        let line = lines[*index].0;
        starts_row(line) || line.contains('|') && lines.get(index + 1).is_some_and(|(next, _)| underlines(next))
    };
    let Some(start) = (0..lines.len()).find(starts_table) else {
        let file = report.file().unwrap_or_default();
        let message = format!("`{file}` holds no table; write one, with headings such as `| grams | -> price |`");
        return report.fatal(Place::of(span), message);
    };
    let end = start + lines[start..].iter().take_while(|(line, _)| line.contains('|')).count();
    if let Some(other) = (end..lines.len()).find(starts_table) {
        let place = Place { position: Some(Position { line: other + 1, ..Position::START }), ..Place::of(span) };
        let message = format!(
            "this file's one table ends on line {end}; remove the lines between them, or move this one to a file of its own"
        );
        return report.fatal(place, message);
    }
    let row = |(line, number): (&str, usize), wanted| {
        let mut cells = cells(line, number, span, wanted);
        cells.iter_mut().for_each(|cell| cell.text = rendered(&cell.text, page.reference_definitions()));
        cells
    };
    let mut sheet = Sheet::new(Notation::Markdown, row(lines[start], 0));
    for line in &lines[start + 1..end] {
        sheet.push(row(*line, sheet.headings.len()), report)?;
    }
    Some(sheet)
}
