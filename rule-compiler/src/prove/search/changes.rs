//! Looks for the inputs to which two tables give different answers.
//!
//! A region is dropped as soon as both tables have the same rows left in it. So the search stays near the rows that
//! were edited, however large or tangled the others are.

use std::collections::{HashMap, VecDeque};

use super::formulas::{Formula, Formulas, TRUE, Truth};
use super::split::FEW;
use super::{Objective, Search};

/// The answer of a table in which no row holds.
pub const NO_ANSWER: usize = 0;

/// Stands for the condition of an `otherwise` that other rows may yet displace.
const OTHERWISE: Formula = usize::MAX;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Row {
    /// Equal for rows whose cells are equal.
    pub formula: Formula,
    /// Equal for rows whose results are equal.
    pub answer: usize,
    pub is_otherwise: bool,
}

/// A region in which the answer has changed, or may have.
pub struct Found<'f> {
    /// Each variable that is narrowed and its pieces, in the order of the variables.
    pub ranges: Vec<(usize, [u32; 2])>,
    /// The indexes of the rows that give the old answer and the new. `None` if the search gave up on this region.
    pub rows: Option<[&'f [usize]; 2]>,
}

struct Changes<'c, F> {
    /// The rows of the old table, and then those of the new.
    rows: &'c [Row],
    old_rows: u32,
    is_edited: Vec<bool>,
    collects: bool,
    /// The amount of work at which the search gives up.
    limit: usize,
    /// The edited rows that were open in the last region.
    open_edits: Vec<u32>,
    /// Takes a region, and says whether there is room for more.
    take: F,
}

/// What is left of one table in a region.
#[derive(Default)]
struct Side {
    rows: Vec<u32>,
    /// The condition and the answer of each row that counts. The condition of a row that holds is [`TRUE`].
    meaning: Vec<(Formula, usize)>,
}

impl<F> Changes<'_, F> {
    fn side(&self, search: &mut Search, rows: &[u32]) -> Side {
        let (mut side, mut has_held) = (Side::default(), false);
        for &number in rows {
            let Row { formula, answer, is_otherwise } = self.rows[number as usize];
            let condition = match search.truth(formula) {
                Truth::False => continue,
                Truth::Open => formula,
                Truth::True if is_otherwise && has_held => continue,
                Truth::True if is_otherwise && self.collects && !side.rows.is_empty() => OTHERWISE,
                Truth::True => TRUE,
            };
            side.rows.push(number);
            side.meaning.push((condition, answer));
            has_held |= condition == TRUE;
            if has_held && !self.collects {
                break;
            }
        }
        if !self.collects {
            // A row makes no difference if the table gives the same answer without it.
            let last = has_held.then(|| side.rows.pop().zip(side.meaning.pop())).flatten();
            let fallback = last.map_or(NO_ANSWER, |(_, (_, answer))| answer);
            while side.meaning.pop_if(|(_, answer)| *answer == fallback).is_some() {
                side.rows.pop();
            }
            if let Some((row, meaning)) = last.filter(|_| fallback != NO_ANSWER) {
                side.rows.push(row);
                side.meaning.push(meaning);
            }
        }
        side
    }
}

impl<F: FnMut(Found<'_>) -> bool> Objective for Changes<'_, F> {
    fn visit(&mut self, search: &mut Search, _: &[Formula], rows: &[u32]) -> Vec<u32> {
        let (old, new) = rows.split_at(rows.partition_point(|row| *row < self.old_rows));
        let [old, new] = [old, new].map(|rows| self.side(search, rows));
        if old.meaning == new.meaning {
            return Vec::new();
        }
        let live = || old.rows.iter().zip(&old.meaning).chain(new.rows.iter().zip(&new.meaning));
        let mut open = live().filter(|(_, (condition, _))| !matches!(*condition, TRUE | OTHERWISE)).peekable();
        let is_decided = open.peek().is_none();
        if !is_decided && search.region.work < self.limit {
            self.open_edits = open.map(|(row, _)| *row).filter(|row| self.is_edited[*row as usize]).collect();
            search.region.work += old.rows.len() + new.rows.len();
            return [old.rows, new.rows].concat();
        }
        let mut ranges = Vec::from_iter(search.narrowed.iter().map(|(at, _)| (*at, search.region.ranges[*at])));
        search.region.work += 10 * (ranges.len() + 10);
        ranges.sort_unstable();
        ranges.dedup();
        let indexes = |rows: &[u32], first: u32| Vec::from_iter(rows.iter().map(|row| (row - first) as usize));
        let [old, new] = [indexes(&old.rows, 0), indexes(&new.rows, self.old_rows)];
        if !(self.take)(Found { ranges, rows: is_decided.then_some([&old, &new]) }) {
            self.limit = 0;
        }
        Vec::new()
    }

    fn target(&self, _: &[u32]) -> Option<u32> {
        self.open_edits.first().copied().filter(|_| self.open_edits.len() <= FEW)
    }

    fn foremost<'r>(&'r self, rows: &'r [u32]) -> &'r [u32] {
        if self.open_edits.is_empty() { rows } else { &self.open_edits }
    }
}

/// For each row of `old` and then of `new`, whether it lies outside a longest run that both have in one order.
fn edited(old: &[Row], new: &[Row]) -> Vec<bool> {
    let mut places = HashMap::<Row, VecDeque<usize>>::new();
    old.iter().enumerate().for_each(|(index, row)| places.entry(*row).or_default().push_back(index));
    let pairs = new.iter().enumerate().filter_map(|(index, row)| Some([places.get_mut(row)?.pop_front()?, index]));
    let pairs = Vec::from_iter(pairs);
    // `ends` has the last pair of the best run of each length, and `earlier` the pair before each pair in its run.
    let (mut ends, mut earlier) = (Vec::<usize>::new(), Vec::with_capacity(pairs.len()));
    for (number, [place, _]) in pairs.iter().enumerate() {
        let length = ends.partition_point(|end| pairs[*end][0] < *place);
        earlier.push(ends[..length].last().copied());
        if let Some(end) = ends.get_mut(length) { *end = number } else { ends.push(number) }
    }
    let mut is_edited = vec![true; old.len() + new.len()];
    for number in std::iter::successors(ends.last().copied(), |number| earlier[*number]) {
        let [in_old, in_new] = pairs[number];
        (is_edited[in_old], is_edited[old.len() + in_new]) = (false, false);
    }
    is_edited
}

/// Hands `take` regions that do not overlap, and that between them hold every input whose answer differs.
///
/// `counts` has the number of pieces of each variable. After `work`, or once `take` has said that it has no more room,
/// the regions that remain are handed over undecided.
pub fn find(
    (formulas, counts): (Formulas, &[u32]),
    [old, new]: [&[Row]; 2],
    collects: bool,
    work: usize,
    take: impl FnMut(Found<'_>) -> bool,
) {
    let (rows, is_edited) = (&[old, new].concat(), edited(old, new));
    let mut search = Search::over(formulas, counts.iter().copied());
    search.allow(usize::MAX);
    let old_rows = old.len() as u32;
    let mut changes = Changes { rows, old_rows, is_edited, collects, limit: work, open_edits: Vec::new(), take };
    search.explore(&Vec::from_iter(rows.iter().map(|row| row.formula)), &mut changes);
}
