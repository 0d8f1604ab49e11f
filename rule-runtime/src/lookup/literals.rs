//! Finding where a value stands among the literals of a large table's column.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

use rule_core::grid::{EXACT_NAME, KEY_BYTES, Key, NOWHERE, position};
use rule_core::language::KindId;
use unicase::UniCase;

use super::hash_table::HashTable;
use super::stored::{Texts, record};
use crate::engine::Fallible;
use crate::fact::Variants;

/// Longer text is folded on the heap.
const LONGEST_IN_PLACE: usize = 128;

/// The positions of a value. It has several if it equals several literals, as `1` does `1.0` and `01`.
#[derive(Clone, Copy)]
pub struct Positions {
    pub(super) low: u32,
    pub(super) high: u32,
}

impl Positions {
    pub(crate) const NOWHERE: Self = Self { low: NOWHERE, high: NOWHERE };
    pub(super) const EVERYWHERE: Self = Self { low: NOWHERE, high: u32::MAX };

    /// The span of `count` literals from `rank` on, or if `count` is zero the position just before that rank.
    #[cfg_attr(optimized, inline(always))]
    fn of(rank: usize, count: usize) -> Self {
        let (first, next) = (position(rank as u32), position((rank + count) as u32));
        if count == 0 { Self { low: first - 1, high: first - 1 } } else { Self { low: first, high: next - 2 } }
    }

    /// Whether the span lies in an interval. An even end falls between two literals, and excludes the outer one.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn is_in(self, low: u32, high: u32) -> bool {
        (if low & 1 == 1 { self.high } else { self.low }) >= low
            && (if high & 1 == 1 { self.low } else { self.high }) <= high
    }
}

/// The literals of one column, in order, in each form that a kind may need.
pub struct Literals {
    /// What a JSON value is compared with them as. Any kind but a number or a boolean stands for text.
    pub kind: KindId,
    /// The key of each literal.
    pub keys: &'static [u8],
    /// The text of each literal, folded if case is ignored.
    pub texts: Texts,
    /// The rank of each text.
    pub by_text: HashTable,
    /// The first rank of each variant's name.
    pub by_name: HashTable,
    /// For each rank, how many literals from there on name one variant: in any spelling, and in that exact spelling.
    pub alike: &'static [u8],
    /// Whether text ignores case.
    pub folds_case: bool,
}

impl Literals {
    /// Finds a value by binary search. `order` compares the value with a key.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn by_order(&self, order: impl Fn(Key) -> Fallible<Option<Ordering>>) -> Fallible<Positions> {
        let keys: &[[u8; KEY_BYTES]] = self.keys.as_chunks().0;
        // If comparing with any key fails or gives no order, so does comparing with the first or the last.
        for key in keys.first().into_iter().chain(keys.last()) {
            if order(Key::from_bytes(key))?.is_none() {
                return Ok(Positions::NOWHERE);
            }
        }
        let is = |key: &[u8; KEY_BYTES], wanted| order(Key::from_bytes(key)).is_ok_and(|found| found == Some(wanted));
        let (mut rank, mut count) = (0, keys.len());
        while count > 0 {
            let is_above = keys.get(rank + (count - 1) / 2).is_some_and(|key| is(key, Ordering::Greater));
            (rank, count) = (select_unpredictable(is_above, rank + count.div_ceil(2), rank), count / 2);
        }
        Ok(Positions::of(rank, keys.iter().skip(rank).take_while(|key| is(key, Ordering::Equal)).count()))
    }

    /// For a value that `order` fails to compare with some keys: its position, and the span of the other keys.
    #[cold]
    pub(crate) fn by_partial_order(&self, order: impl Fn(Key) -> Fallible<Option<Ordering>>) -> [Positions; 2] {
        let keys: &[[u8; KEY_BYTES]] = self.keys.as_chunks().0;
        let is_comparable = |key: &&[u8; KEY_BYTES]| order(Key::from_bytes(key)).is_ok();
        let start = keys.iter().take_while(|key| !is_comparable(key)).count();
        let count = keys[start..].iter().take_while(is_comparable).count();
        let others = Self { keys: keys[start..start + count].as_flattened(), ..*self };
        let (Positions { low, high }, shift) = (others.by_order(order).unwrap_or(Positions::NOWHERE), 2 * start as u32);
        [Positions { low: low + shift, high: high + shift }, Positions::of(start, count)]
    }

    /// Like `by_partial_order`, for JSON text, which can be compared with all the literals that have no key.
    #[cfg(feature = "json")]
    pub(crate) fn by_text_among_words(&self, text: &str) -> [Positions; 2] {
        [self.by_text(text), Positions { low: position((self.keys.len() / KEY_BYTES) as u32), high: u32::MAX }]
    }

    #[inline]
    pub(crate) fn by_text(&self, text: &str) -> Positions {
        if self.folds_case { self.by_folded_text(text) } else { self.by_exact_text(text) }
    }

    #[inline]
    fn by_exact_text(&self, text: &str) -> Positions {
        let rank = self.by_text.row_of_text(text, |rank| Some(self.texts.get(rank)));
        rank.map_or(Positions::NOWHERE, |rank| Positions::of(rank, 1))
    }

    fn by_folded_text(&self, text: &str) -> Positions {
        match [0; LONGEST_IN_PLACE].get_mut(..text.len()).filter(|_| text.is_ascii()) {
            Some(folded) => {
                folded.copy_from_slice(text.as_bytes());
                folded.make_ascii_lowercase();
                self.by_exact_text(str::from_utf8(folded).unwrap_or_default())
            }
            None => self.by_exact_text(&UniCase::new(text).to_folded_case()),
        }
    }

    #[inline]
    pub(crate) fn by_variant<E: Variants>(&self, index: usize) -> Positions {
        let found = |key: u64, is_exact: bool| {
            let rank = self.by_name.probe(key)?;
            record::<2>(self.alike, rank).map(|counts| Positions::of(rank, counts[usize::from(is_exact)] as usize))
        };
        let positions = match E::NAMES.get(index) {
            Some((_, Some(key))) => found(*key, false),
            _ => (E::LAYOUT.members.iter().filter(|member| member.index == index))
                .find_map(|member| found(member.key ^ EXACT_NAME, true)),
        };
        positions.unwrap_or(Positions::NOWHERE)
    }
}
