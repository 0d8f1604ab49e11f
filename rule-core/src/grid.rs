//! The layout of a large decision table, which the macro writes as bytes and the runtime searches.
//!
//! A column's literals are sorted and numbered, and a value is reduced to its [`position`] among them. A cell is then a
//! few intervals of positions and a row a box, whatever the column's kind. Numbers are little-endian `u32` words.

use chrono::{DateTime, NaiveDateTime, NaiveTime, Timelike};

/// The position of a value that equals nothing and has no order: NaN, or text that no cell names.
pub const NOWHERE: u32 = 0;
/// Where the tree keeps a cell that only null can meet.
pub const NULL_ONLY: u32 = 1;
/// Below every literal.
pub const LOWEST: u32 = 2;
/// Above every literal.
pub const HIGHEST: u32 = u32::MAX - 1;

/// The position of the literal of this rank. It is odd, and the even ones lie between two literals.
#[inline]
pub const fn position(rank: u32) -> u32 {
    2 * rank + LOWEST + 1
}

/// A cell's flag: it holds outside its intervals. A cell is four words: its flags, its heading or else the number of
/// its code, and where its intervals start and end.
pub const NEGATED: u32 = 1;
/// One of the cell's parts is `null`.
pub const HAS_NULL: u32 = 2;
/// The cell is code.
pub const COMPUTED: u32 = 4;
/// The cell names words, none of which is nearer to a value than another.
pub const UNORDERED: u32 = 8;
/// In a row, the cell that always holds.
pub const ANY: u32 = u32::MAX;

/// The heading of a leaf, which a range of listed rows follows. Any other node is six words: the first row under it,
/// a heading, a position, and the nodes for the boxes that lie below that position, from it on, and across it.
pub const LEAF: u32 = u32::MAX;
/// The node with no rows.
pub const EMPTY: u32 = 0;

/// Marks the key of a variant's exact name, for enums in which two names differ only by an underscore at a digit.
pub const EXACT_NAME: u64 = 0x5555_5555_5555_5555;

/// In a column of words, the numbers and then the booleans come first and have keys. This `detail` marks a boolean's.
pub const BOOLEAN: i32 = -1;

/// The `detail` of a local date-time's key, by which a date tells it from the key of a day.
pub const LOCAL: i32 = 1;

/// The key of `N/A` as a result, which is no value unless the result is text.
pub const NOT_APPLICABLE: Key = Key { value: 0, detail: i32::MIN };

/// The lower and the upper end of a band of numbers such as `700-719`, each with whether it is included.
pub type Band = [Option<(Key, bool)>; 2];

/// A literal other than text, encoded as numbers.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Key {
    /// A number's digits, a date's day, an address's bits and so on.
    pub value: i128,
    /// A number's places, an instant's offset, a duration's months, or an address's length in bits.
    pub detail: i32,
}

/// The size of a stored [`Key`].
pub const KEY_BYTES: usize = 20;
/// A second has room for twice its nanoseconds, which is how chrono holds a leap second.
const SECOND: i128 = 2_000_000_000;
const VERSION_BITS: u32 = 42;

impl Key {
    /// The key as it is stored.
    pub fn to_bytes(self) -> [u8; KEY_BYTES] {
        let mut bytes = [0; KEY_BYTES];
        let (value, detail) = bytes.split_at_mut(size_of::<i128>());
        value.copy_from_slice(&self.value.to_le_bytes());
        detail.copy_from_slice(&self.detail.to_le_bytes());
        bytes
    }

    /// The reverse of [`Key::to_bytes`].
    #[inline(always)]
    pub fn from_bytes(bytes: &[u8; KEY_BYTES]) -> Self {
        let [value @ .., a, b, c, d] = *bytes;
        Self { value: i128::from_le_bytes(value), detail: i32::from_le_bytes([a, b, c, d]) }
    }

    /// The value of a time of day.
    #[inline]
    pub fn of_time(time: NaiveTime) -> i128 {
        i128::from(time.num_seconds_from_midnight()) * SECOND + i128::from(time.nanosecond())
    }

    /// The reverse of [`Key::of_time`].
    #[inline]
    pub fn time(self) -> Option<NaiveTime> {
        NaiveTime::from_num_seconds_from_midnight_opt((self.value / SECOND) as u32, (self.value % SECOND) as u32)
    }

    /// The value of a local date-time, or of an instant in UTC.
    #[inline]
    pub fn of_moment(moment: NaiveDateTime) -> i128 {
        i128::from(moment.and_utc().timestamp()) * SECOND + i128::from(moment.nanosecond())
    }

    /// The reverse of [`Key::of_moment`].
    #[inline]
    pub fn moment(self) -> Option<NaiveDateTime> {
        let (seconds, nanos) = (self.value.div_euclid(SECOND), self.value.rem_euclid(SECOND));
        Some(DateTime::from_timestamp(seconds as i64, nanos as u32)?.naive_utc())
    }

    /// The day of a date, or of a local date-time at midnight, counted as chrono counts days from the year 1.
    #[inline(always)]
    pub fn day(self) -> i128 {
        const DAYS_BEFORE_1970: i128 = 719_163;
        if self.detail == LOCAL { self.value / (86_400 * SECOND) + DAYS_BEFORE_1970 } else { self.value }
    }

    /// The value of a duration's days and exact time.
    pub fn of_days(days: i32, nanos: i128) -> i128 {
        nanos << 32 | i128::from(days as u32)
    }

    /// The reverse of [`Key::of_days`].
    #[inline]
    pub fn days(self) -> (i32, i128) {
        (self.value as i32, self.value >> 32)
    }

    /// The value of a version's three numbers, if they fit.
    pub fn of_version(numbers: [u64; 3]) -> Option<i128> {
        let append =
            |value: i128, next: u64| (next >> VERSION_BITS == 0).then_some(value << VERSION_BITS | next as i128);
        numbers.into_iter().try_fold(0, append)
    }

    /// The reverse of [`Key::of_version`].
    #[inline]
    pub fn version(self) -> [u64; 3] {
        [2, 1, 0].map(|index| (self.value >> (index * VERSION_BITS)) as u64 & ((1 << VERSION_BITS) - 1))
    }
}
