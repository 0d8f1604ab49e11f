//! Sets of a variable's pieces.

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Set {
    /// Where each run of members starts and ends, in order.
    pub bounds: Vec<u32>,
}

impl Set {
    /// The union of half-open ranges.
    pub fn of(mut ranges: Vec<[u32; 2]>) -> Self {
        ranges.sort_unstable_by_key(|[start, _]| *start);
        let mut bounds: Vec<u32> = Vec::with_capacity(2 * ranges.len());
        for [start, end] in ranges {
            match bounds.last_mut() {
                _ if start >= end => {}
                Some(last) if *last >= start => *last = end.max(*last),
                _ => bounds.extend_from_slice(&[start, end]),
            }
        }
        Self { bounds }
    }

    pub fn of_pieces(pieces: impl IntoIterator<Item = u32>) -> Self {
        Self::of(pieces.into_iter().map(|piece| [piece, piece + 1]).collect())
    }

    pub fn union(sets: &[Self]) -> Self {
        Self::of(sets.iter().flat_map(Self::runs).copied().collect())
    }

    /// `count` is the number of pieces.
    pub fn intersection(sets: &[Self], count: u32) -> Self {
        Self::union(&Vec::from_iter(sets.iter().map(|set| set.complement(count)))).complement(count)
    }

    /// The pieces below `count` that are not in this set.
    pub fn complement(&self, count: u32) -> Self {
        let mut bounds = Vec::with_capacity(self.bounds.len() + 4);
        match self.bounds.as_slice() {
            [0, rest @ ..] => bounds.extend_from_slice(rest),
            all => {
                bounds.push(0);
                bounds.extend_from_slice(all);
            }
        }
        let mut set = Self { bounds };
        set.toggle_from(count);
        set
    }

    /// Adds a piece that lies above all the members.
    pub fn push(&mut self, piece: u32) {
        self.toggle_from(piece);
        self.bounds.push(piece + 1);
    }

    fn toggle_from(&mut self, piece: u32) {
        if self.bounds.last() == Some(&piece) { _ = self.bounds.pop() } else { self.bounds.push(piece) }
    }

    /// The half-open ranges that make it up, in order.
    pub fn runs(&self) -> &[[u32; 2]] {
        self.bounds.as_chunks().0
    }

    pub fn contains(&self, piece: u32) -> bool {
        self.rank(piece) % 2 == 1
    }

    pub fn is_empty(&self) -> bool {
        self.bounds.is_empty()
    }

    /// How many bounds lie at or before `piece`. The count is odd if `piece` is a member.
    ///
    /// A macro is built without optimization, so this is a plain loop and not `partition_point`.
    pub fn rank(&self, piece: u32) -> usize {
        let bounds = self.bounds.as_slice();
        let (mut low, mut high) = (0, bounds.len());
        while low < high {
            let middle = (low + high) / 2;
            if bounds[middle] <= piece { low = middle + 1 } else { high = middle }
        }
        low
    }
}
