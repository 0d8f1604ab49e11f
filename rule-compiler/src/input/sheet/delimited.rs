//! A table in a `.csv` or `.tsv` file, as spreadsheets save it.

use std::cmp::Reverse;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use proc_macro2::Span;

use super::cell::SheetCell;
use super::page::{Notation, Page, SheetRow};
use super::selection::Selection;
use crate::diagnostic::{Place, Position, Report};

/// How many rows are read with each delimiter, to choose one.
const SAMPLED_ROWS: usize = 200;

/// The rows of a file.
struct Records<'t> {
    rest: &'t str,
    reader: Reader,
    delimiter: char,
    span: Span,
    position: Position,
    row: u32,
    field: Vec<u8>,
}

impl<'t> Records<'t> {
    fn new(rest: &'t str, position: Position, delimiter: u8, span: Span) -> Self {
        let (reader, field) = (ReaderBuilder::new().delimiter(delimiter).build(), vec![0; rest.len() + 1]);
        Self { rest, reader, delimiter: delimiter.into(), span, position, row: 0, field }
    }

    fn skip(&mut self, bytes: usize) -> &'t str {
        let (skipped, rest) = self.rest.split_at_checked(bytes).unwrap_or((self.rest, ""));
        (self.rest, self.position) = (rest, self.position.after(skipped));
        skipped
    }

    /// The next cell, whether its quotes are sound, and whether it ends its row.
    fn cell(&mut self, column: u32) -> (SheetCell, bool, bool) {
        // To the reader, a quote after padding would be part of the text.
        let unpadded = self.rest.trim_start_matches(' ');
        let is_quoted = unpadded.starts_with('"');
        if is_quoted {
            self.skip(self.rest.len() - unpadded.len());
        }
        let (result, read, length) = self.reader.read_field(self.rest.as_bytes(), &mut self.field);
        let start = Position { cell: Some([self.row, column]), ..self.position };
        let (written, text) = (self.skip(read), str::from_utf8(&self.field[..length]).unwrap_or_default());
        // The reader reports no errors: an unclosed quote would swallow rows, and `"a" or "b"` would lose two quotes.
        let is_sound = !is_quoted || {
            let inside = written.trim_end_matches([self.delimiter, '\n']).trim_end().strip_prefix('"');
            let inside = inside.and_then(|inside| inside.strip_suffix('"'));
            inside.is_some_and(|inside| !inside.replace("\"\"", "").contains('"'))
        };
        let mut cell =
            SheetCell::new(text, self.span, Position { column: start.column + usize::from(is_quoted), ..start });
        // An apostrophe keeps a spreadsheet from taking `-> price` for a formula, and some save it.
        if let [b'\'', b'-' | b'+' | b'=' | b'<' | b'>' | b'(' | b'0'..=b'9', rest @ ..] = cell.text.as_bytes()
            && !rest.contains(&b'\'')
        {
            cell.text.remove(0);
        }
        (cell, is_sound, result != ReadFieldResult::Field { record_end: false })
    }
}

impl Iterator for Records<'_> {
    type Item = SheetRow;

    fn next(&mut self) -> Option<SheetRow> {
        // The reader would pass over blank lines, which a spreadsheet counts.
        let blank = self.rest.len() - self.rest.trim_start_matches('\n').len();
        self.skip(blank);
        self.row += blank as u32 + 1;
        let (mut cells, mut unsound, mut is_done) = (Vec::new(), None, self.rest.is_empty());
        while !is_done {
            let (cell, is_sound, ends_row) = self.cell(cells.len() as u32 + 1);
            (unsound, is_done) = (unsound.or((!is_sound).then_some(cell.place)), ends_row);
            cells.push(cell);
        }
        cells.shrink_to_fit();
        (!cells.is_empty()).then(|| SheetRow { is_after_blank: blank > 0, bad_quotes: unsound, ..SheetRow::new(cells) })
    }
}

pub fn of_delimited(text: &str, selection: &Selection, span: Span, report: &mut Report) -> Option<Page> {
    let (first_line, after) = text.split_once('\n').unwrap_or((text, ""));
    let (body, start, delimiters) = match first_line.trim_start_matches(['"', '\u{feff}']).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', named @ (b',' | b';' | b'\t' | b'|'), ..] => {
            (after, Position { line: 2, ..Position::START }, vec![*named])
        }
        _ => (text, Position::START, vec![b'\t', b';', b',']),
    };
    // Choose the delimiter that finds the row of headings soonest, and then the one that gives the most cells.
    let merit = |delimiter: &u8| {
        let rows = Records::new(body, start, *delimiter, span).take(SAMPLED_ROWS).map(|row| {
            let (likeness, line) = (selection.likeness(&row), row.cells[0].place.position.map(|at| at.line));
            (likeness, Reverse(line.filter(|_| likeness > 0)), row.cells.len())
        });
        rows.max()
    };
    let delimiter = delimiters.into_iter().rev().max_by_key(merit)?;
    let notation = match delimiter {
        b';' => Notation::Semicolons,
        b'\t' => Notation::Tabs,
        _ => Notation::Commas,
    };
    let mut page = Page::new(notation, Place::of(span));
    for row in Records::new(body, start, delimiter, span) {
        page.push(row, report)?;
    }
    Some(page)
}
