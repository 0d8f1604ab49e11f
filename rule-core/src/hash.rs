//! The layout of the perfect hash tables that the macro builds and the runtime probes.

/// Text up to this many bytes is its own key, so equal keys mean equal text.
pub const EXACT_LENGTH: usize = 7;
/// A slot is a little-endian `u64` key and a `u32` row.
pub const SLOT_BYTES: usize = 12;
/// The row of a slot that holds nothing.
pub const VACANT: u32 = u32::MAX;
/// A posting is a little-endian `u64` of branch bits and the `u32` number of that word.
pub const POSTING_BYTES: usize = 12;

/// 2^64 over the golden ratio.
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;

#[inline]
pub(crate) const fn mix(value: u64) -> u64 {
    let product = value as u128 * SPREAD as u128;
    (product >> 64) as u64 ^ product as u64
}

#[inline]
fn below(hash: u64, limit: usize) -> usize {
    ((u64::from(hash as u32) * limit as u64) >> 32) as usize
}

/// The key of a text, read without a loop when the text is short.
#[inline]
pub const fn text_key(text: &str) -> u64 {
    let bytes = text.as_bytes();
    let length = bytes.len();
    if let Some(last) = bytes.last_chunk::<8>() {
        // The length is spread over all the bits, or a change in the first byte could cancel it.
        let (mut hash, words, mut index) = ((length as u64).wrapping_mul(SPREAD), bytes.as_chunks::<8>().0, 0);
        while index < words.len() {
            (hash, index) = (mix(hash ^ u64::from_le_bytes(words[index])), index + 1);
        }
        return mix(hash ^ u64::from_le_bytes(*last)) | 1 << 63;
    }
    let packed = match (bytes.first_chunk::<4>(), bytes.last_chunk::<4>()) {
        (Some(first), Some(last)) => {
            u32::from_le_bytes(*first) as u64 | (u32::from_le_bytes(*last) as u64) << (8 * (length - 4))
        }
        _ if length == 0 => 0,
        _ => bytes[0] as u64 | (bytes[length / 2] as u64) << 8 | (bytes[length - 1] as u64) << 16,
    };
    packed | (length as u64) << 56
}

/// Which of the table's seeds a key uses.
#[inline]
pub fn bucket(key: u64, buckets: usize) -> usize {
    below(mix(key), buckets)
}

/// Where a key is, if the table has it.
#[inline]
pub fn slot(key: u64, seed: u16, slots: usize) -> usize {
    below(mix(mix(key) ^ u64::from(seed) << 32), slots)
}
