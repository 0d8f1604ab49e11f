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
fn mix(value: u64) -> u64 {
    let product = u128::from(value) * u128::from(SPREAD);
    (product >> 64) as u64 ^ product as u64
}

#[inline]
fn below(hash: u64, limit: usize) -> usize {
    ((u64::from(hash as u32) * limit as u64) >> 32) as usize
}

/// The key of a text, read without a loop when the text is short.
#[inline]
pub fn text_key(text: &str) -> u64 {
    let bytes = text.as_bytes();
    let length = bytes.len();
    if let Some(last) = bytes.last_chunk::<8>() {
        let words = bytes.as_chunks::<8>().0.iter().chain([last]);
        // The length is spread over all the bits, or a change in the first byte could cancel it.
        let hash = words.fold((length as u64).wrapping_mul(SPREAD), |hash, word| mix(hash ^ u64::from_le_bytes(*word)));
        return hash | 1 << 63;
    }
    let packed = match (bytes.first_chunk::<4>(), bytes.last_chunk::<4>()) {
        (Some(first), Some(last)) => {
            u64::from(u32::from_le_bytes(*first)) | u64::from(u32::from_le_bytes(*last)) << (8 * (length - 4))
        }
        _ if length == 0 => 0,
        _ => u64::from(bytes[0]) | u64::from(bytes[length / 2]) << 8 | u64::from(bytes[length - 1]) << 16,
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
