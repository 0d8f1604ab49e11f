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
