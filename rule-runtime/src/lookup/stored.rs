//! Reading numbers and texts out of the byte strings that the macro writes.

/// The `N` words of the record at `place`.
#[inline(always)]
pub(super) fn record<const N: usize>(bytes: &[u8], place: usize) -> Option<[u32; N]> {
    let words: &[[u8; 4]; N] = bytes.as_chunks().0.as_chunks().0.get(place)?;
    Some(words.map(u32::from_le_bytes))
}

/// The `count` words from `start` on.
#[inline(always)]
pub(super) fn words(bytes: &[u8], start: usize, count: usize) -> impl Iterator<Item = u32> + Clone {
    bytes.as_chunks().0.get(start..start + count).unwrap_or_default().iter().copied().map(u32::from_le_bytes)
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
    #[inline(always)]
    pub(super) fn get(self, place: usize) -> &'static str {
        let end = |place| record(self.starts, place).map_or(0, |[start]| start as usize);
        self.joined.get(end(place)..end(place + 1)).unwrap_or_default()
    }
}
