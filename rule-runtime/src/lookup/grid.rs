//! A large decision table as data. Its layout is in [`rule_core::grid`].

use rule_core::grid::{ANY, COMPUTED, HAS_NULL, HIGHEST, KEY_BYTES, Key, LOWEST, NEGATED, UNORDERED};

use super::literals::Positions;
use super::stored::{Texts, record, words};
use super::tree::Search;
use crate::engine::Heading;

/// The rows of a table, their cells and results, and the tree that finds them.
pub struct Grid {
    /// How many cells a row has.
    pub inputs: usize,
    /// How many results a row has.
    pub outputs: usize,
    /// For each row its cells, its results, and a number that rows with the same results share.
    pub rows: &'static [u8],
    /// The name of each row.
    pub names: Texts,
    /// The distinct cells.
    pub cells: &'static [u8],
    /// The text of each cell in a trace.
    pub cell_texts: Texts,
    /// The cells' intervals, as two positions each.
    pub intervals: &'static [u8],
    /// The distinct results: for each its key, the hash of its name, and the number of its code.
    pub results: &'static [u8],
    /// The text of each result.
    pub result_texts: Texts,
    /// The nodes of the tree. The last is its root.
    pub nodes: &'static [u8],
    /// The rows that the tree's leaves list.
    pub listed: &'static [u8],
}

/// A literal result, in each form that a kind may need.
#[derive(Clone, Copy)]
pub struct Written {
    /// The literal as text.
    pub text: &'static str,
    /// The literal as a value of most other kinds.
    pub key: Key,
    /// The hash of the variant that it would name.
    pub name: u64,
}

/// An input cell.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    flags: u32,
    /// The index of its heading or, if it is computed, of its code.
    pub source: usize,
    intervals: [u32; 2],
    pub text: usize,
}

impl Cell {
    #[cfg_attr(optimized, inline(always))]
    pub fn is_computed(self) -> bool {
        self.flags & COMPUTED != 0
    }
}

impl Grid {
    #[cfg_attr(optimized, inline(always))]
    fn start(&self, row: u32) -> usize {
        row as usize * (self.inputs + self.outputs + 1)
    }

    pub(super) fn length(&self) -> u32 {
        (self.rows.len() / (4 * self.start(1))) as u32
    }

    /// The cells of a row, except those that always hold.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn cells(&self, row: u32) -> impl Iterator<Item = Cell> {
        words(self.rows, self.start(row), self.inputs).filter(|cell| *cell != ANY).filter_map(|cell| {
            let [flags, source, start, end] = record(self.cells, cell as usize)?;
            Some(Cell { flags, source: source as usize, intervals: [start, end], text: cell as usize })
        })
    }

    #[cfg_attr(optimized, inline(always))]
    fn intervals(&self, Cell { intervals: [start, end], .. }: Cell) -> impl Iterator<Item = [u32; 2]> {
        (start..end).filter_map(|index| record(self.intervals, index as usize))
    }

    /// Whether a cell holds, or `None` if it is computed or its heading's value leaves that unknown.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn verdict(&self, cell: Cell, headings: &[Heading<Positions>]) -> Option<bool> {
        let heading = headings.get(cell.source).filter(|_| !cell.is_computed())?;
        let is_met = match heading.found {
            Some(positions) => self.intervals(cell).any(|[low, high]| positions.is_in(low, high)),
            None if heading.has_failed() => self.is_met_in_part(cell, heading.found_in_part?)?,
            None if cell.flags & HAS_NULL != 0 => true,
            None => return None,
        };
        Some(is_met != (cell.flags & NEGATED != 0))
    }

    /// Tries a cell's intervals in turn, as code would. Gives `None` on reaching an end outside `comparable`.
    #[cold]
    fn is_met_in_part(&self, cell: Cell, [positions, comparable]: [Positions; 2]) -> Option<bool> {
        for [low, high] in self.intervals(cell) {
            // An exclusive end is stored as the even position beside its literal.
            let literals = [(low != LOWEST).then(|| (low - 1) | 1), (high != HIGHEST).then_some(high | 1)];
            if !literals.into_iter().flatten().all(|literal| (comparable.low..=comparable.high).contains(&literal)) {
                return None;
            }
            if positions.is_in(low, high) {
                return Some(true);
            }
        }
        Some(false)
    }

    /// How many positions lie between a heading's value and a cell that it fails, or `u32::MAX` if that is unknown.
    pub(super) fn distance(&self, cell: Cell, heading: &Heading<Positions>) -> u32 {
        let positions = heading.found.filter(|_| cell.flags & UNORDERED == 0 && !heading.is_redacted());
        let apart = |at: u32| self.intervals(cell).map(move |[low, high]| at.abs_diff(at.min(high).max(low)));
        positions.and_then(|positions| apart(positions.low).min()).unwrap_or(u32::MAX)
    }

    /// The number that a row shares with those that have the same results.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn outcome(&self, row: u32) -> u32 {
        record(self.rows, self.start(row + 1) - 1).map_or(0, |[number]| number)
    }

    /// One result of a row: the number of its code, and its value if it is a literal.
    #[cfg_attr(optimized, inline(always))]
    pub fn result(&self, row: u32, output: usize) -> (u32, Written) {
        let index = record(self.rows, self.start(row) + self.inputs + output).map_or(0, |[index]| index as usize);
        let stored: [u8; KEY_BYTES + 12] = self.results.as_chunks().0.get(index).copied().unwrap_or_default();
        let [key @ .., a, b, c, d, e, f, g, h, w, x, y, z] = stored;
        let (key, name) = (Key::from_bytes(&key), u64::from_le_bytes([a, b, c, d, e, f, g, h]));
        (u32::from_le_bytes([w, x, y, z]), Written { text: self.result_texts.get(index), key, name })
    }

    /// Hands `take` each candidate: a row from `from` on in which no cell is known to be false. Rows come in no order,
    /// and perhaps twice. `take` may lower the row at which the search stops.
    #[cfg_attr(optimized, inline(always))]
    fn search(
        &self,
        headings: &[Heading<Positions>],
        spans: &[Positions],
        from: u32,
        mut take: impl FnMut(u32, &mut u32),
    ) {
        let visit = |row: u32, limit: &mut u32| {
            if row >= from && self.cells(row).all(|cell| self.verdict(cell, headings) != Some(false)) {
                take(row, limit);
            }
        };
        let root = (self.nodes.len() / 24).saturating_sub(1);
        Search { nodes: self.nodes, listed: self.listed, spans, limit: u32::MAX, visit }.descend(root as u32);
    }

    /// Fills `rows` with the first candidates, in order, and returns their number.
    pub(super) fn candidates(
        &self,
        headings: &[Heading<Positions>],
        spans: &[Positions],
        from: u32,
        rows: &mut [u32],
    ) -> usize {
        let mut count = 0;
        self.search(headings, spans, from, |row, limit| {
            let Err(index) = rows[..count].binary_search(&row) else { return };
            count = rows.len().min(count + 1);
            for later in (index + 1..count).rev() {
                rows[later] = rows[later - 1];
            }
            // The row is below the limit, so there is room for it.
            rows.get_mut(index).into_iter().for_each(|slot| *slot = row);
            if count == rows.len() {
                *limit = rows.last().copied().unwrap_or(0);
            }
        });
        count
    }

    /// All the candidates from `from` on, in order.
    #[cold]
    pub(super) fn all_candidates(&self, headings: &[Heading<Positions>], spans: &[Positions], from: u32) -> Vec<u32> {
        let mut rows = Vec::new();
        self.search(headings, spans, from, |row, _| rows.push(row));
        rows.sort_unstable();
        rows.dedup();
        rows
    }
}
