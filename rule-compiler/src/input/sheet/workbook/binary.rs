//! The numbers in a record of a binary workbook, which are little-endian.

use super::refusal::Refusal;

/// The `N` bytes at `offset` of a record.
pub fn bytes_at<const N: usize>(data: &[u8], offset: usize) -> Result<[u8; N], Refusal> {
    data.get(offset..).and_then(|rest| rest.first_chunk()).copied().ok_or_else(Refusal::damaged)
}

pub fn u16_at(data: &[u8], offset: usize) -> Result<u16, Refusal> {
    bytes_at(data, offset).map(u16::from_le_bytes)
}

pub fn u32_at(data: &[u8], offset: usize) -> Result<u32, Refusal> {
    bytes_at(data, offset).map(u32::from_le_bytes)
}

/// The number of the font of each run of a rich text. A run has the position of its first character, and that number.
pub fn run_fonts(runs: &[u8]) -> impl Iterator<Item = usize> {
    runs.as_chunks().0.iter().map(|&[_, _, low, high]| u16::from_le_bytes([low, high]).into())
}
