//! The rows that a reader finds, and the table among them.

use super::cell::{SheetCell, normalized};
use crate::diagnostic::{Place, Report};

pub const MAX_ROWS: usize = 100_000;
pub const TOO_LONG: &str = "this table is longer than the limit of 100,000 rows; split it, or keep its data in a map";

/// Everything in a file, a string or a workbook's sheet: perhaps several tables, with titles and notes.
pub struct Page {
    pub notation: Notation,
    /// Where the macro call names the file, or has the table.
    pub place: Place,
    /// Empty rows are left out.
    pub rows: Vec<SheetRow>,
    /// Whether an empty row has been left out since the last of `rows`.
    is_after_blank: bool,
}

/// One table.
pub struct Sheet {
    pub notation: Notation,
    /// Whether only `before` would tell its end from more rows, as in a workbook or a file of several tables.
    pub may_run_on: bool,
    /// Where the last of the file's own headings is.
    pub place: Place,
    pub headings: Vec<SheetCell>,
    pub rows: Vec<SheetRow>,
}

pub struct SheetRow {
    pub cells: Vec<SheetCell>,
    /// Whether an empty row, or in Markdown anything but a table, stands above it.
    pub is_after_blank: bool,
    /// Whether it is a line of Markdown outside the tables, which only `after` and `before` see.
    pub(super) is_prose: bool,
    /// A cell whose quotes are wrong, in a CSV file.
    pub(super) bad_quotes: Option<Place>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    /// In Rust's tokens, a string or a rule file.
    Pipes,
    Markdown,
    /// A spreadsheet's file with commas between its cells.
    Commas,
    /// With tabs, which spreadsheets of every country save.
    Tabs,
    /// With semicolons, as a spreadsheet saves it where a comma marks the decimals.
    Semicolons,
    #[cfg_attr(not(feature = "xlsx"), allow(dead_code))]
    Workbook,
}

impl Notation {
    pub fn is_spreadsheet(self) -> bool {
        !matches!(self, Self::Pipes | Self::Markdown)
    }
}

impl SheetRow {
    pub(super) fn new(cells: Vec<SheetCell>) -> Self {
        Self { cells, is_after_blank: false, is_prose: false, bad_quotes: None }
    }

    /// The cells that have text of their own.
    pub fn originals(&self) -> impl Iterator<Item = &SheetCell> {
        self.cells.iter().filter(|cell| cell.is_original())
    }

    /// The cells that have text, with those that are merged sideways counted once.
    pub(super) fn filled(&self) -> impl Iterator<Item = &SheetCell> {
        self.cells.iter().filter(|cell| !cell.text.is_empty() && !cell.traits.repeats_left)
    }
}

impl Page {
    pub(super) fn new(notation: Notation, place: Place) -> Self {
        Self { notation, place, rows: Vec::new(), is_after_blank: false }
    }

    /// Takes the next row, unless it is empty.
    pub(super) fn push(&mut self, row: SheetRow, report: &mut Report) -> Option<()> {
        if row.bad_quotes.is_none() && row.cells.iter().all(|cell| cell.text.is_empty()) {
            self.is_after_blank = true;
        } else if self.rows.len() > 2 * MAX_ROWS {
            // That leaves room for other tables beside one of the greatest length.
            return report.abort(row.cells.first()?.place, TOO_LONG);
        } else {
            let is_after_blank = std::mem::replace(&mut self.is_after_blank, row.is_prose) || row.is_after_blank;
            self.rows.push(SheetRow { is_after_blank, ..row });
        }
        Some(())
    }

    /// Composes the accents of a file's cells, and makes its no-break spaces plain.
    pub fn normalize(&mut self) {
        for cell in self.rows.iter_mut().flat_map(|row| &mut row.cells).filter(|cell| !cell.text.is_ascii()) {
            cell.text = normalized(&cell.text);
        }
    }
}

/// Whether `cell` is the `:---` under a heading.
pub fn is_underline(cell: &str) -> bool {
    let dashes = cell.trim().trim_matches(':');
    !dashes.is_empty() && dashes.bytes().all(|byte| byte == b'-')
}
