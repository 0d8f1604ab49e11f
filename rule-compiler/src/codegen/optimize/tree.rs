//! Builds the tree that finds a large table's rows. See [`rule_core::grid`].
//!
//! A row is one or more boxes, each with an interval of positions under every heading.
//! Each node splits its boxes into those below a position, those from it on, and those that lie across it. A search
//! must visit the last as well as one side, so a few of them are copied to both sides instead. The copies have a limit,
//! and the tree's size follows the table's however the rows overlap.

use rule_core::grid::{EMPTY, LEAF, NULL_ONLY};

/// A leaf this small is searched faster than it is split.
const LARGEST_LEAF: usize = 2;
/// About this many boxes are sampled to choose a split.
const SAMPLE: usize = 12;
/// The search recurses as deep as the tree is.
const DEEPEST: usize = 96;
/// How many boxes the lists in one row may multiply to, beyond their own length.
const MOST_COMBINATIONS: usize = 16;

/// How many copies there may be for each box.
const COPIES: usize = 2;

const EVERYWHERE: [u32; 2] = [0, u32::MAX];

pub struct Tree {
    headings: usize,
    /// For each box, an interval under each heading.
    sides: Vec<[u32; 2]>,
    rows: Vec<u32>,
    pub nodes: Vec<u32>,
    pub listed: Vec<u32>,
}

impl Tree {
    pub fn new(headings: usize) -> Self {
        let nodes = vec![u32::MAX, LEAF, 0, 0, 0, EMPTY];
        Self { headings, sides: Vec::new(), rows: Vec::new(), nodes, listed: Vec::new() }
    }

    /// Adds a row's boxes. Under each heading it has these intervals, or with `None` it may hold anywhere.
    pub fn add(&mut self, row: u32, cells: &[Option<&[[u32; 2]]>]) {
        let (first, mut count) = (self.sides.len(), 1);
        self.sides.resize(first + self.headings, EVERYWHERE);
        let room = MOST_COMBINATIONS.max(cells.iter().flatten().map(|intervals| intervals.len()).sum());
        for (heading, intervals) in cells.iter().enumerate() {
            let Some(intervals) = intervals else { continue };
            // Ends that are equal in value may be ranked either way round.
            let mut sides = intervals.iter().map(|[low, high]| [*low.min(high), *low.max(high)]);
            let mut side = sides.next().unwrap_or([NULL_ONLY; 2]);
            if count * intervals.len() > room {
                side = sides.by_ref().fold(side, |[low, high], next| [low.min(next[0]), high.max(next[1])]);
            }
            let (originals, mut copies) = (first..first + count * self.headings, 0);
            for (copy, side) in std::iter::once(side).chain(sides).enumerate() {
                if copy > 0 {
                    self.sides.extend_from_within(originals.clone());
                }
                (copy * count..(copy + 1) * count)
                    .for_each(|index| self.sides[first + index * self.headings + heading] = side);
                copies += 1;
            }
            count *= copies;
        }
        self.rows.resize(self.rows.len() + count, row);
    }

    /// Writes the nodes, with the root last.
    pub fn build(&mut self) {
        self.node((0..self.rows.len()).collect(), COPIES * self.rows.len(), 0);
    }

    /// `boxes` are in the order of their rows, and `spare` copies may be made of them.
    fn node(&mut self, boxes: Vec<usize>, spare: usize, depth: usize) -> u32 {
        let Some(first_row) = boxes.first().map(|first| self.rows[*first]) else { return EMPTY };
        let split = (boxes.len() > LARGEST_LEAF && depth < DEEPEST).then(|| {
            let sample: Vec<_> = boxes.iter().copied().step_by(boxes.len().div_ceil(SAMPLE)).collect();
            self.split(&sample).or_else(|| self.split(&boxes).filter(|_| sample.len() < boxes.len()))
        });
        let node = match split.flatten() {
            Some((heading, position)) => {
                let mut parts = [Vec::new(), Vec::new(), Vec::new()];
                for index in &boxes {
                    parts[part(self.sides[index * self.headings + heading], position)].push(*index);
                }
                let [below, above, across] = parts.each_ref().map(Vec::len);
                let copies =
                    if across <= spare.min(below).min(above) { std::mem::take(&mut parts[2]) } else { Vec::new() };
                for side in parts[..2].iter_mut().filter(|_| !copies.is_empty()) {
                    side.extend_from_slice(&copies);
                    side.sort();
                }
                let (spare, count) = (spare - copies.len(), boxes.len() + copies.len());
                let [below, above, across] = parts.map(|part| {
                    let share = spare * part.len() / count;
                    self.node(part, share, depth + 1)
                });
                [first_row, heading as u32, position, below, above, across]
            }
            None => {
                let (start, mut rows) =
                    (self.listed.len(), Vec::from_iter(boxes.iter().map(|index| self.rows[*index])));
                rows.dedup();
                self.listed.append(&mut rows);
                [first_row, LEAF, 0, start as u32, self.listed.len() as u32, EMPTY]
            }
        };
        self.nodes.extend_from_slice(&node);
        (self.nodes.len() / node.len() - 1) as u32
    }

    /// The heading and the position that leave a search the fewest of `boxes`. `None` if nothing splits them.
    fn split(&self, boxes: &[usize]) -> Option<(usize, u32)> {
        let (mut best, mut ends) = (None, Vec::with_capacity(2 * boxes.len()));
        for heading in 0..self.headings {
            let first = self.sides[boxes[0] * self.headings + heading];
            ends.clear();
            for index in boxes {
                let [low, high] = self.sides[index * self.headings + heading];
                if low != first[0] || high != first[1] || ends.is_empty() {
                    ends.extend_from_slice(&[low, high.saturating_add(1)]);
                }
            }
            ends.sort_unstable();
            ends.dedup();
            if ends.len() < 3 {
                continue;
            }
            let (position, mut counts) = (ends[ends.len() / 2], [0; 3]);
            for index in boxes {
                counts[part(self.sides[index * self.headings + heading], position)] += 1;
            }
            let (side, across) = (counts[0].max(counts[1]), counts[2]);
            let cost = side + 2 * across + side.max(across);
            if side.max(across) < boxes.len() && best.is_none_or(|(least, _)| cost < least) {
                best = Some((cost, (heading, position)));
            }
        }
        best.map(|(_, split)| split)
    }
}

/// 0 if an interval lies below `position`, 1 if from it on, and 2 if across it.
fn part([low, high]: [u32; 2], position: u32) -> usize {
    if high < position {
        0
    } else if low >= position {
        1
    } else {
        2
    }
}
