//! Long lists of variant names. A short list has a type for each name, which is too much for rustc when there are many.
//!
//! One constant checks all the names, and only if they are compared with an enum. With text they cost two literals.

use std::marker::PhantomData;

use rule_core::typecheck::Layout;

use super::quoted::NamesOf;
use crate::fact::Variants;

/// Many quoted literals or cells.
pub trait NameList {
    /// The hash of each literal as a variant's name, in eight little-endian bytes.
    const HASHES: &'static [u8];
    /// One line that says where the literals start in the rule's text or file, and then one line for each literal.
    const LINES: &'static str;
}

/// The names of `L`, as a type.
pub struct LongList<L>(PhantomData<L>);

impl<E: Variants, L: NameList> NamesOf<E> for LongList<L> {
    const COUNT: usize = L::HASHES.len() / size_of::<u64>();

    #[inline]
    fn index(position: usize) -> usize {
        const { require_variants(E::LAYOUT, L::HASHES.as_chunks().0, L::LINES.as_bytes()) };
        let hash = L::HASHES.as_chunks().0.get(position).copied().map(u64::from_le_bytes);
        hash.and_then(|hash| E::LAYOUT.index_of(hash)).unwrap_or(0)
    }
}

/// Stops the build at the first name that is not a variant.
const fn require_variants(layout: &Layout, hashes: &[[u8; 8]], lines: &[u8]) {
    let mut position = 0;
    while position < hashes.len() && layout.find(u64::from_le_bytes(hashes[position])).is_some() {
        position += 1;
    }
    if position == hashes.len() {
        return;
    }
    let parts = [line(lines, 0), b"`", layout.name.as_bytes(), b"` has no variant `", line(lines, position + 1), b"`"];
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

/// Line `number` of `lines`, counting from 0.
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
