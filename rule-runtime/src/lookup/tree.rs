//! Searching the tree of a large table's rows. Its layout is in [`rule_core::grid`].

use std::hint::select_unpredictable;

use rule_core::grid::{EMPTY, LEAF};

use super::literals::Positions;
use super::stored::{record, words};

/// One search for the rows that may match. A row is a box, with one dimension for each heading.
pub(super) struct Search<'s, Visit> {
    pub nodes: &'s [u8],
    pub listed: &'s [u8],
    /// The point that a box must hold: the position of each heading's value.
    pub spans: &'s [Positions],
    /// No row from this one on is wanted.
    pub limit: u32,
    /// Takes a row that may match, and may lower the limit.
    pub visit: Visit,
}

impl<Visit: FnMut(u32, &mut u32)> Search<'_, Visit> {
    /// The macro bounds the depth of the tree, and so of this recursion.
    pub fn descend(&mut self, mut node: u32) {
        while let Some([first_row, heading, split, below, above, across]) = record(self.nodes, node as usize)
            && first_row < self.limit
        {
            if heading == LEAF {
                for row in words(self.listed, below as usize, (above - below) as usize) {
                    if row < self.limit {
                        (self.visit)(row, &mut self.limit);
                    }
                }
                return;
            }
            let Some(positions) = self.spans.get(heading as usize) else { return };
            node = select_unpredictable(positions.high < split, below, above);
            if (positions.low < split) & (positions.high >= split) {
                self.descend(below);
            }
            if across != EMPTY {
                // The side with the earlier rows goes first, as it may make the other needless.
                let is_earlier = record::<6>(self.nodes, across as usize).is_some_and(|[row, ..]| row == first_row);
                self.descend(if is_earlier { across } else { std::mem::replace(&mut node, across) });
            }
        }
    }
}
