//! The filled and the merged cells of one sheet, and the limits on them.

use std::collections::{BTreeMap, BTreeSet};

use calamine::Dimensions;
use proc_macro2::Span;

use super::refusal::Refusal;
use crate::diagnostic::{Place, Position, Report, column_name};
use crate::input::file::MAX_MIB_OF_A_TABLE;
use crate::input::sheet::cell::{SheetCell, Traits};
use crate::input::sheet::page::{Notation, Page, SheetRow};

/// The most cells from A1 to the last row and the last column that are used.
pub const MAX_CELLS: u64 = 2_000_000;

/// A row and a column, both from 0.
pub type At = (u32, u32);

pub struct Cells {
    pub sheet: String,
    filled: Vec<(At, String, Traits)>,
    merges: Vec<Dimensions>,
    /// The last row and the last column that are used.
    last: At,
    /// The length of the cells' texts. A workbook stores a text once, however many cells have it.
    bytes: u64,
}

pub fn address((row, column): At) -> String {
    format!("{}{}", column_name(column.saturating_add(1)), u64::from(row) + 1)
}

/// How many cells there are from A1 to `last`.
pub fn area((row, column): At) -> u64 {
    (u64::from(row) + 1).saturating_mul(u64::from(column) + 1)
}

impl Cells {
    pub fn new(sheet: &str) -> Self {
        Self { sheet: sheet.to_owned(), filled: Vec::new(), merges: Vec::new(), last: (0, 0), bytes: 0 }
    }

    /// Notes that the sheet is used as far as `end`, and says whether it is still within the limit.
    fn reach(&mut self, end: At) -> bool {
        self.last = (self.last.0.max(end.0), self.last.1.max(end.1));
        area(self.last) <= MAX_CELLS
    }

    fn spend(&mut self, bytes: u64) -> Result<(), Refusal> {
        self.bytes += bytes;
        if self.bytes > MAX_MIB_OF_A_TABLE << 20 { Err(Refusal::TooLarge) } else { Ok(()) }
    }

    pub fn add(&mut self, at: At, (text, traits): (String, Traits)) -> Result<(), Refusal> {
        if text.trim().is_empty() {
            return Ok(());
        }
        self.spend(text.len() as u64)?;
        if !self.reach(at) {
            // The cell that passes the limit may be an ordinary one, below another that lies far to the right.
            let widest = self.filled.iter().map(|(at, ..)| *at).filter(|other| other.1 > at.1).max_by_key(|at| at.1);
            let names = widest.into_iter().chain([at]).map(|at| format!("{}!{}", self.sheet, address(at)));
            return Err(Refusal::TooWide(Vec::from_iter(names).join(" and ")));
        }
        self.filled.push((at, text, traits));
        Ok(())
    }

    /// Takes the merged ranges, after all the cells.
    pub fn merge(&mut self, merges: Vec<Dimensions>) -> Result<(), Refusal> {
        self.filled.sort_by_key(|(at, ..)| *at);
        let mut covered = 0;
        for merge @ Dimensions { start, end } in merges {
            if !self.reach(end) {
                let (sheet, start, end) = (&self.sheet, address(start), address(end));
                return Err(Refusal::TooWide(format!("the merged cells {sheet}!{start}:{end}")));
            }
            let size = area((end.0.checked_sub(start.0).zip(end.1.checked_sub(start.1))).ok_or_else(Refusal::damaged)?);
            covered += size;
            // Ranges that do not overlap cannot cover more.
            if covered > area(self.last) {
                return Err(Refusal::damaged());
            }
            self.spend(size * self.text_at(start).map_or(0, |(text, _)| text.len() as u64))?;
            self.merges.push(merge);
        }
        Ok(())
    }

    fn text_at(&self, at: At) -> Option<(&str, Traits)> {
        let (_, text, traits) = &self.filled[self.filled.binary_search_by_key(&at, |(at, ..)| *at).ok()?];
        Some((text, *traits))
    }

    /// The sheet's rows. Of the empty rows or columns between two others, one is kept.
    pub fn into_page(self, span: Span, report: &mut Report) -> Option<Page> {
        let merged = self.merges.iter().flat_map(|merge| merge.start.1..=merge.end.1);
        let used = BTreeSet::from_iter(self.filled.iter().map(|((_, column), ..)| *column).chain(merged));
        let columns = Vec::from_iter(BTreeSet::from_iter(used.into_iter().flat_map(|column| [column, column + 1])));
        let cell = |(row, column): At, text: &str, traits| {
            let position = Position { line: row as usize + 1, column: 1, cell: Some([row + 1, column + 1]) };
            let mut cell = SheetCell::new(text, span, position);
            cell.traits = traits;
            cell
        };
        let blank = |row| Vec::from_iter(columns.iter().map(|column| cell((row, *column), "", Traits::default())));
        let index = |column| columns.partition_point(|other| *other < column);
        let mut rows = BTreeMap::new();
        for (at, text, traits) in &self.filled {
            rows.entry(at.0).or_insert_with(|| blank(at.0))[index(at.1)] = cell(*at, text, *traits);
        }
        // Merged cells can make a new row only where a filled cell has just ended. Elsewhere they repeat a row.
        let ends = Vec::from_iter(rows.keys().copied().chain(self.merges.iter().map(|merge| merge.end.0)));
        for row in ends.into_iter().map(|end| end + 1) {
            rows.entry(row).or_insert_with(|| blank(row));
        }
        for &Dimensions { start, end } in &self.merges {
            // A value under the rest of a merged range is not shown, and so does not count.
            let (text, traits) = self.text_at(start).unwrap_or_default();

            for (row, cells) in rows.range_mut(start.0..=end.0) {
                for (covered, column) in cells[index(start.1)..].iter_mut().zip(start.1..=end.1) {
                    let traits = Traits { repeats_left: column > start.1, repeats_above: *row > start.0, ..traits };
                    *covered = cell((*row, column), text, if text.is_empty() { Traits::default() } else { traits });
                }
            }
        }
        report.set_sheet(self.sheet.clone());
        let mut page = Page::new(Notation::Workbook, Place::of(span));
        rows.into_values().try_for_each(|cells| page.push(SheetRow::new(cells), report))?;
        Some(page)
    }
}
