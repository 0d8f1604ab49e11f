//! A table in a `.csv` or `.tsv` file, as spreadsheets save it.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use proc_macro2::Span;

use super::{Notation, Sheet, SheetCell};
use crate::diagnostic::{Place, Position, Report};

/// How many rows of titles may stand above the headings.
const MOST_TITLES: usize = 200;

/// The rows of a file. Each comes with the place of a cell whose quotes are wrong, if it has one.
struct Records<'t> {
    rest: &'t str,
    reader: Reader,
    delimiter: char,
    span: Span,
    position: Position,
    row: u32,
    field: Vec<u8>,
}

type Record = (Vec<SheetCell>, Option<Place>);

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
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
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
        (!cells.is_empty()).then_some((cells, unsound))
    }
}

fn is_headings(cells: &[SheetCell]) -> bool {
    cells.iter().any(|cell| cell.text.starts_with("->") || cell.text.starts_with('→'))
        && cells.iter().filter(|cell| !cell.text.is_empty()).count() > 1
}

pub fn of_spreadsheet(text: &str, span: Span, report: &mut Report) -> Option<Sheet> {
    let (first_line, after) = text.split_once('\n').unwrap_or((text, ""));
    let (body, start, delimiters) = match first_line.trim_start_matches(['"', '\u{feff}']).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', named @ (b',' | b';' | b'\t' | b'|'), ..] => {
            (after, Position { line: 2, ..Position::START }, vec![*named])
        }
        _ => (text, Position::START, vec![b'\t', b';', b',']),
    };
    // Choose the delimiter that finds the row of headings soonest, and then the one that gives the most headings.
    let found = delimiters.into_iter().filter_map(|delimiter| {
        let mut records = Records::new(body, start, delimiter, span);
        let headings = records.by_ref().take(MOST_TITLES).find(|(cells, _)| is_headings(cells))?;
        Some((headings, records))
    });
    let best = found.min_by_key(|((cells, _), records)| (records.position.line, std::cmp::Reverse(cells.len())));
    let Some(((headings, unsound), records)) = best else {
        let message = format!(
            "`{}` has no row of headings; write one in which each result starts with `->`, as in `grams,-> price`. \
             In a spreadsheet, type `'-> price`, or it is taken for a formula",
            report.file().unwrap_or_default()
        );
        return report.fatal(Place::of(span), message);
    };
    let notation = match records.delimiter {
        ';' => Notation::Semicolons,
        '\t' => Notation::Tabs,
        _ => Notation::Commas,
    };
    let mut sheet = Sheet::new(notation, headings);
    for (row, unsound) in [(Vec::new(), unsound)].into_iter().chain(records) {
        if let Some(place) = unsound {
            let message = r#"a cell that starts with `"` must end with one; double each quote inside it, as in `"(it == ""a"")"`"#;
            return report.fatal(place, message);
        }
        sheet.push(row, report)?;
    }
    Some(sheet)
}
