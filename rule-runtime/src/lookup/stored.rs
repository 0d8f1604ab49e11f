//! Reading numbers and texts out of the byte strings that the macro writes.

use std::ops::Range;

/// The `N` words of the record at `place`.
#[cfg_attr(optimized, inline(always))]
pub(super) fn record<const N: usize>(bytes: &[u8], place: usize) -> Option<[u32; N]> {
    let words: &[[u8; 4]; N] = bytes.as_chunks().0.as_chunks().0.get(place)?;
    Some(words.map(u32::from_le_bytes))
}

/// The `count` words from `start` on.
#[cfg_attr(optimized, inline(always))]
pub(super) fn words(bytes: &[u8], start: usize, count: usize) -> impl Iterator<Item = u32> + Clone {
    bytes.as_chunks().0.get(start..start + count).unwrap_or_default().iter().copied().map(u32::from_le_bytes)
}

/// From the word at `place` up to the next.
#[cfg_attr(optimized, inline(always))]
pub(super) fn range(starts: &[u8], place: usize) -> Option<Range<usize>> {
    let [start, end] = *starts.as_chunks().0.get(place..)?.first_chunk()?;
    Some(u32::from_le_bytes(start) as usize..u32::from_le_bytes(end) as usize)
}

/// Many texts in one literal, which costs the compiler far less than a literal for each.
#[derive(Clone, Copy)]
pub struct Texts {
    /// All of them.
    pub joined: &'static str,
    /// Where each starts, and the last ends.
    pub starts: &'static [u8],
}

impl Texts {
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn get(self, place: usize) -> &'static str {
        range(self.starts, place).and_then(|range| self.joined.get(range)).unwrap_or_default()
    }
}
