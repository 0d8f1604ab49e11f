//! Deciding by a large table: only the rows that its tree finds are tried.

use super::grid::Grid;
use super::literals::Positions;
use crate::engine::{Cx, Gather, Heading, NodeId, RowResult, Rows};
use crate::fact::Value;
use crate::fact::kind::boolean;

/// How many rows are found at once without allocating.
const BATCH: usize = 32;
/// A trace lists this many rows that were tried and failed, and this many near misses.
const LISTED_MISSES: usize = 3;

/// The rows of which no cell is known to be false, in order. They are found as they are needed.
struct Candidates<'g> {
    grid: &'g Grid,
    headings: &'g [Heading<Positions>],
    spans: &'g [Positions],
}

impl Candidates<'_> {
    /// Hands the rows to `try_row` until it returns false. `is_one_enough` says that the first row usually decides.
    #[cfg_attr(optimized, inline(always))]
    fn each(&self, is_one_enough: bool, mut try_row: impl FnMut(u32) -> bool) {
        let (mut batch, mut rest, mut from) = ([0; BATCH], Vec::new(), 0);
        for size in [Some(1), Some(BATCH), None].into_iter().skip(usize::from(!is_one_enough)) {
            let rows = match size {
                Some(size) => {
                    let count = self.grid.candidates(self.headings, self.spans, from, &mut batch[..size]);
                    &batch[..count]
                }
                None => {
                    rest.append(&mut self.grid.all_candidates(self.headings, self.spans, from));
                    &rest
                }
            };
            if !rows.iter().all(|row| try_row(*row)) || Some(rows.len()) != size {
                return;
            }
            from = rows.last().map_or(0, |last| last + 1);
        }
    }

    /// The rows with the fewest failing cells; among those, the ones that missed by the least. They are in table order.
    #[cold]
    fn nearest_misses(&self) -> Vec<u32> {
        let mut nearest = Vec::new();
        for row in 0..self.grid.length() {
            let failed = self.grid.cells(row).filter(|cell| self.grid.verdict(*cell, self.headings) == Some(false));
            let distances = failed.filter_map(|cell| Some(self.grid.distance(cell, self.headings.get(cell.source)?)));
            let (count, distance) = distances.fold((0, 0), |(count, sum), next| (count + 1, sum + u64::from(next)));
            if count > 0 {
                let miss = (count, distance, row);
                nearest.insert(nearest.partition_point(|other| *other < miss), miss);
                nearest.truncate(LISTED_MISSES);
            }
        }
        nearest.sort_by_key(|(.., row)| *row);
        nearest.into_iter().map(|(.., row)| row).collect()
    }

    /// Whether a row holds. Without `computed`, its cells that are code are left out.
    #[inline(never)]
    fn holds<'a, 'c>(&self, cx: Cx<'c>, row: u32, computed: Option<&Computed<'_, 'a, 'c>>) -> Value<'a, boolean> {
        let mut cells = cx.cells();
        for cell in self.grid.cells(row) {
            let holds = match (cell.is_computed(), computed, self.headings.get(cell.source)) {
                (true, Some(computed), _) => computed(cx, cell.source),
                (false, _, Some(heading)) => {
                    heading.cell(cx, self.grid.verdict(cell, self.headings), self.grid.cell_texts.get(cell.text))
                }
                _ => continue,
            };
            if !cells.add(cx, holds) {
                break;
            }
        }
        cells.result(cx)
    }
}

/// Evaluates the cell of this number.
type Computed<'f, 'a, 'c> = dyn Fn(Cx<'c>, usize) -> Value<'a, boolean> + 'f;

impl<G: Gather, const UNIQUE: bool> Rows<G, UNIQUE> {
    /// Tries the rows of `grid`, for which `node` stands. `give` computes a row's result.
    #[cfg_attr(optimized, inline(always))]
    pub fn look_up<'a, 'c, const N: usize>(
        &mut self,
        cx: Cx<'c>,
        (node, grid): (NodeId, &Grid),
        headings: [Heading<Positions>; N],
        computed: Option<&Computed<'_, 'a, 'c>>,
        give: impl Fn(&mut RowResult, u32) -> Option<G::Item>,
    ) {
        let spans = headings.each_ref().map(|heading| heading.found.unwrap_or(Positions::EVERYWHERE));
        let candidates = Candidates { grid, headings: &headings, spans: &spans };
        let described = |row: u32| (node, row, grid.names.get(row as usize), grid.outcome(row));
        let is_plain = !cx.is_tracing() && computed.is_none() && headings.iter().all(|heading| heading.found.is_some());
        self.conceal_if(headings.iter().any(Heading::is_redacted));
        let mut misses = 0;
        candidates.each(
            !UNIQUE && !G::IS_EVERY,
            #[cfg_attr(optimized, inline(always))]
            |row| {
                let holds = if is_plain { Value::known(true) } else { candidates.holds(cx, row, computed) };
                let is_miss = cx.is_tracing() && !cx.has_failed() && cx.branch(&holds) != Some(true);
                let giving = &mut self.start(cx, described(row), holds);
                let item = if giving.is_due { give(giving, row) } else { None };
                let goes_on = self.end_row(cx, giving, item);
                misses += usize::from(is_miss);
                if is_miss && misses > LISTED_MISSES {
                    cx.forget_row();
                }
                goes_on
            },
        );
        if cx.shows_steps() && !cx.has_failed() {
            for row in candidates.nearest_misses() {
                let giving = self.start(cx, described(row), candidates.holds(cx, row, None));
                self.end_row(cx, &giving, None);
            }
        }
    }
}
