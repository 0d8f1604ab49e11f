//! Probing the perfect hash tables that the macro builds.

use rule_core::hash::{self, EXACT_LENGTH, SLOT_BYTES, VACANT};

use crate::fact::Spelling;

/// A table from keys to row numbers, as byte strings because those are quick to compile.
#[derive(Clone, Copy)]
pub struct HashTable {
    /// A little-endian `u16` for each bucket.
    pub seeds: &'static [u8],
    /// The slots.
    pub slots: &'static [u8],
}

/// Splits a slot or a posting into its two numbers.
#[cfg_attr(optimized, inline(always))]
pub(super) fn halves(entry: &[u8; SLOT_BYTES]) -> (u64, u32) {
    let [long @ .., a, b, c, d] = *entry;
    (u64::from_le_bytes(long), u32::from_le_bytes([a, b, c, d]))
}

impl HashTable {
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn probe(self, key: u64) -> Option<usize> {
        let (seeds, slots) = (self.seeds.as_chunks().0, self.slots.as_chunks().0);
        let seed = u16::from_le_bytes(*seeds.get(hash::bucket(key, seeds.len()))?);
        let (found, row) = halves(slots.get(hash::slot(key, seed, slots.len()))?);
        ((found == key) & (row != VACANT)).then_some(row as usize)
    }

    /// The row of `text`. Long text is known only by its hash, so it is checked against what `text_of` gives.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn row_of_text<'t>(self, text: &str, text_of: impl Fn(usize) -> Option<&'t str>) -> Option<usize> {
        let row = self.probe(hash::text_key(text));
        if text.len() <= EXACT_LENGTH { row } else { row.filter(|row| text_of(*row) == Some(text)) }
    }

    /// The row of `key`, where `texts` has the text of each row.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn row(self, key: Spelling<'_>, texts: &[&str]) -> Option<usize> {
        match key {
            Spelling::Text(text) => self.row_of_text(text, |row| texts.get(row).copied()),
            Spelling::Integer(number) => self.probe(i64::try_from(number).ok()? as u64),
            Spelling::Name(hash) => self.probe(hash),
        }
    }
}
