//! Dates that are written in another order, or with other punctuation.

use crate::typecheck::names::each;

/// A day of the calendar. It may not exist, as the length of its month is not checked here.
#[derive(Clone, Copy)]
pub struct Day {
    year: u32,
    month: u32,
    day: u32,
    /// Whether the day and the month could be the other way round.
    pub is_ambiguous: bool,
}

impl Day {
    /// Reads `31/12/2026`, `12-31-2026`, `"2026.12.31"` or `20261231`.
    pub const fn read(words: &[u8]) -> Option<Self> {
        let (mut numbers, mut count, mut is_in_number) = ([0_u32; 3], 0, false);
        each!(byte in words => {
            match byte {
                b'0'..=b'9' if is_in_number || count < numbers.len() => {
                    count += !is_in_number as usize;
                    numbers[count - 1] = numbers[count - 1].saturating_mul(10).saturating_add((*byte - b'0') as u32);
                }
                b'/' | b'-' | b'.' | b' ' | b'"' => {}
                _ => return None,
            }
            is_in_number = byte.is_ascii_digit();
        });
        let (year, month, day, is_ambiguous) = match numbers {
            [whole, ..] if count == 1 => (whole / 10_000, whole / 100 % 100, whole % 100, false),
            [year @ (1000..), month, day] => (year, month, day, false),
            [month, day @ (13..), year] => (year, month, day, false),
            [day, month, year] => (year, month, day, day <= 12 && day != month),
        };
        match (year, month, day) {
            (1000..=9999, 1..=12, 1..=31) => Some(Self { year, month, day, is_ambiguous }),
            _ => None,
        }
    }

    pub const fn swapped(self) -> Self {
        Self { month: self.day, day: self.month, ..self }
    }

    pub const fn written(self) -> [u8; 10] {
        const fn digit(number: u32) -> u8 {
            b'0' + (number % 10) as u8
        }
        let Self { year, month, day, .. } = self;
        let [a, b, c, d] = [digit(year / 1000), digit(year / 100), digit(year / 10), digit(year)];
        [a, b, c, d, b'-', digit(month / 10), digit(month), b'-', digit(day / 10), digit(day)]
    }
}
