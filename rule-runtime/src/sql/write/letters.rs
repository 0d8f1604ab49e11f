//! The cases of text, and what each does to single characters.

use std::sync::OnceLock;

use crate::kinds::text::folded;

/// No later character has a case.
const LAST_CASED: char = '\u{1FFFF}';

/// No character becomes more than so many.
pub const LONGEST_CHANGE: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Lower,
    Upper,
    Folded,
}

/// A character, and the other text that it becomes. Neither needs escaping in SQL.
pub type Change = (char, String);

struct Table {
    changes: Vec<Change>,
    /// Each character on either side of a change, with the place of that change, in order.
    letters: Vec<(char, usize)>,
}

impl Case {
    pub fn of(self, text: &str) -> String {
        match self {
            Self::Lower => text.to_lowercase(),
            Self::Upper => text.to_uppercase(),
            Self::Folded => folded(text).collect(),
        }
    }

    pub fn changes(self) -> &'static [Change] {
        &self.table().changes
    }

    /// The changes that take or give one of `letters`, in order.
    pub fn changes_touching(self, letters: impl IntoIterator<Item = char>) -> Vec<&'static Change> {
        let table = self.table();
        let mut is_touched = vec![false; table.changes.len()];
        let mut places = Vec::new();
        for letter in letters {
            let later = &table.letters[table.letters.partition_point(|(own, _)| *own < letter)..];
            let touched = later.iter().take_while(|(own, _)| *own == letter).map(|(_, place)| *place);
            places.extend(touched.filter(|place| !std::mem::replace(&mut is_touched[*place], true)));
        }
        places.sort_unstable();
        places.into_iter().map(|place| &table.changes[place]).collect()
    }

    fn table(self) -> &'static Table {
        static TABLES: [OnceLock<Table>; 3] = [const { OnceLock::new() }; 3];
        TABLES[self as usize].get_or_init(|| {
            let has_case = |own: &char| own.to_lowercase().chain(own.to_uppercase()).any(|other| other != *own);
            let cased = ('\0'..=LAST_CASED).filter(has_case).map(|own| (own, self.of(own.encode_utf8(&mut [0; 4]))));
            let changes: Vec<Change> = cased.filter(|(own, new)| new.chars().ne([*own])).collect();
            let mut letters = Vec::new();
            for (place, (own, new)) in changes.iter().enumerate() {
                letters.extend(new.chars().chain([*own]).map(|letter| (letter, place)));
            }
            letters.sort_unstable();
            Table { changes, letters }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sql::dialect::Dialect;

    const CASES: [Case; 3] = [Case::Lower, Case::Upper, Case::Folded];

    #[test]
    fn the_index_finds_what_a_scan_does() {
        for (case, text) in CASES.into_iter().flat_map(|case| ["", "1@", "Sissi", "ǅİıſKσς𐐨"].map(|own| (case, own)))
        {
            let touches = |(own, new): &&Change| new.chars().chain([*own]).any(|letter| text.contains(letter));
            assert_eq!(case.changes_touching(text.chars()), Vec::from_iter(case.changes().iter().filter(touches)));
        }
    }

    #[test]
    fn no_change_is_long_or_needs_escaping() {
        for (own, new) in CASES.into_iter().flat_map(Case::changes) {
            assert!(new.chars().count() <= LONGEST_CHANGE);
            for dialect in [Dialect::Postgres, Dialect::Sqlite, Dialect::Spark] {
                assert_eq!(dialect.quoted(&format!("{own}{new}")), format!("'{own}{new}'"));
            }
        }
    }
}
