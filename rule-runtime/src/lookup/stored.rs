//! Reading numbers and texts out of the byte strings that the macro writes.

use std::ops::Range;

/// The `N` words of the record at `index`.
#[cfg_attr(optimized, inline(always))]
pub(super) fn record<const N: usize>(bytes: &[u8], index: usize) -> Option<[u32; N]> {
    let words: &[[u8; 4]; N] = bytes.as_chunks().0.as_chunks().0.get(index)?;
    Some(words.map(u32::from_le_bytes))
}

/// The `count` words from `start` on.
#[cfg_attr(optimized, inline(always))]
pub(super) fn words(bytes: &[u8], start: usize, count: usize) -> impl Iterator<Item = u32> + Clone {
    bytes.as_chunks().0.get(start..start + count).unwrap_or_default().iter().copied().map(u32::from_le_bytes)
}

/// The range from the word at `index` to the next word.
#[cfg_attr(optimized, inline(always))]
pub(super) fn range(starts: &[u8], index: usize) -> Option<Range<usize>> {
    let [start, end] = *starts.as_chunks().0.get(index..)?.first_chunk()?;
    Some(u32::from_le_bytes(start) as usize..u32::from_le_bytes(end) as usize)
}

/// Many texts in one literal, which costs the compiler far less than a literal for each.
#[derive(Clone, Copy)]
pub struct Texts {
    /// The texts, concatenated.
    pub joined: &'static str,
    /// Where each text starts, and the last one ends.
    pub starts: &'static [u8],
}

impl Texts {
    pub(crate) fn iter(self) -> impl Iterator<Item = &'static str> {
        (0..(self.starts.len() / 4).saturating_sub(1)).map(move |index| self.get(index))
    }

    #[cfg_attr(optimized, inline(always))]
    pub(super) fn get(self, index: usize) -> &'static str {
        range(self.starts, index).and_then(|range| self.joined.get(range)).unwrap_or_default()
    }
}
