//! The tables in a Markdown file, and the lines of prose between them.

use std::ops::Range;

use proc_macro2::Span;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::cell::SheetCell;
use super::page::{Notation, Page, SheetRow, is_underline};
use super::pipes::{cells, starts_row};
use super::rendered::rendered;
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

pub fn of_markdown(text: &str, span: Span, report: &mut Report) -> Option<Page> {
    // The parser finds the code blocks and the links. It would silently drop the extra cells of a row that has too
    // many, so the rows are split as in a rule file.
    let mut parser = Parser::new_ext(text, Options::ENABLE_TABLES).into_offset_iter();
    let lines = visible_lines(text, parser.by_ref());
    let underlines = |line: &str| line.contains('|') && line.trim().trim_matches('|').split('|').all(is_underline);
    // `width` is the number of headings of the table that the last line belonged to.
    let (mut page, mut width) = (Page::new(Notation::Markdown, Place::of(span)), None);
    for (index, &(line, number)) in lines.iter().enumerate() {
        let is_underlined = || lines.get(index + 1).is_some_and(|(next, _)| underlines(next));
        let is_prose = !(line.contains('|') && (width.is_some() || starts_row(line) || is_underlined()));
        let mut cells = match is_prose {
            true => {
                vec![SheetCell::new(line.trim().trim_matches('#'), span, Position { line: number, ..Position::START })]
            }
            false => cells(line, number, span, width.unwrap_or(0)),
        };
        width = (!is_prose).then(|| width.unwrap_or(cells.len()));
        cells.iter_mut().for_each(|cell| cell.text = rendered(&cell.text, parser.reference_definitions()));
        // A row of empty cells does not end its table.
        if is_prose || cells.iter().any(|cell| !cell.text.is_empty()) {
            page.push(SheetRow { is_prose, ..SheetRow::new(cells) }, report)?;
        }
    }
    Some(page)
}
