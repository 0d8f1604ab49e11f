//! More names of variants than the compiler can check one by one, as it does with a type for each.
//!
//! They are checked in one constant, which is evaluated only beside an enum. Beside text they cost two literals.

use std::marker::PhantomData;

use rule_core::typecheck::Layout;

use super::quoted::NamesOf;
use crate::fact::Variants;

/// Many quoted literals or cells.
pub trait NameList {
    /// The hash of each as a variant's name, in eight little-endian bytes.
    const HASHES: &'static [u8];
    /// Where they start in the rule's text or file, and then each of them, all on lines of their own.
    const LINES: &'static str;
}

/// The names of `L`, as a type.
pub struct LongList<L>(PhantomData<L>);

impl<E: Variants, L: NameList> NamesOf<E> for LongList<L> {
    const COUNT: usize = L::HASHES.len() / size_of::<u64>();

    #[inline]
    fn index(place: usize) -> usize {
        const { require_variants(E::LAYOUT, L::HASHES.as_chunks().0, L::LINES.as_bytes()) };
        let hash = L::HASHES.as_chunks().0.get(place).copied().map(u64::from_le_bytes);
        hash.and_then(|hash| E::LAYOUT.place_of(hash)).unwrap_or(0)
    }
}

/// Stops the build at the first name that is no variant.
const fn require_variants(layout: &Layout, hashes: &[[u8; 8]], lines: &[u8]) {
    let mut place = 0;
    while place < hashes.len() && layout.find(u64::from_le_bytes(hashes[place])).is_some() {
        place += 1;
    }
    if place == hashes.len() {
        return;
    }
    let parts = [line(lines, 0), b"`", layout.name.as_bytes(), b"` has no variant `", line(lines, place + 1), b"`"];
    let (mut message, mut length, mut part) = ([0; 2048], 0, 0);
    while part < parts.len() {
        if let Some((room, _)) = message.split_at_mut(length).1.split_at_mut_checked(parts[part].len()) {
            room.copy_from_slice(parts[part]);
            length += parts[part].len();
        }
        part += 1;
    }
    match str::from_utf8(message.split_at(length).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("one of these names is no variant"),
    }
}

/// The line of this number, from 0.
const fn line(mut lines: &[u8], mut number: usize) -> &[u8] {
    while let ([first, rest @ ..], 1..) = (lines, number) {
        (lines, number) = (rest, number - (*first == b'\n') as usize);
    }
    let mut length = 0;
    while length < lines.len() && lines[length] != b'\n' {
        length += 1;
    }
    lines.split_at(length).0
}
