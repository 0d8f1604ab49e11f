//! The cases of text, and what each does to single characters.

use std::sync::OnceLock;

use crate::kinds::text::folded;

/// No later character has a case.
const LAST_CASED: char = '\u{1FFFF}';

/// No character becomes more than this many characters.
pub const LONGEST_CHANGE: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Lower,
    Upper,
    Folded,
}

/// A character, and the text that it becomes. Neither needs escaping in SQL.
pub type Change = (char, String);

struct CaseTable {
    changes: Vec<Change>,
    /// Each character on either side of a change, with the index of that change, sorted.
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

    /// The changes from or to one of `letters`, in order.
    pub fn changes_touching(self, letters: impl IntoIterator<Item = char>) -> Vec<&'static Change> {
        let table = self.table();
        let mut is_touched = vec![false; table.changes.len()];
        let mut indices = Vec::new();
        for letter in letters {
            let later = &table.letters[table.letters.partition_point(|(entry, _)| *entry < letter)..];
            let touched = later.iter().take_while(|(entry, _)| *entry == letter).map(|(_, index)| *index);
            indices.extend(touched.filter(|index| !std::mem::replace(&mut is_touched[*index], true)));
        }
        indices.sort_unstable();
        indices.into_iter().map(|index| &table.changes[index]).collect()
    }

    fn table(self) -> &'static CaseTable {
        static TABLES: [OnceLock<CaseTable>; 3] = [const { OnceLock::new() }; 3];
        TABLES[self as usize].get_or_init(|| {
            let has_case =
                |letter: &char| letter.to_lowercase().chain(letter.to_uppercase()).any(|other| other != *letter);
            let cased =
                ('\0'..=LAST_CASED).filter(has_case).map(|letter| (letter, self.of(letter.encode_utf8(&mut [0; 4]))));
            let changes: Vec<Change> = cased.filter(|(old, new)| new.chars().ne([*old])).collect();
            let mut letters = Vec::new();
            for (index, (old, new)) in changes.iter().enumerate() {
                letters.extend(new.chars().chain([*old]).map(|letter| (letter, index)));
            }
            letters.sort_unstable();
            CaseTable { changes, letters }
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
        for (case, text) in CASES.into_iter().flat_map(|case| ["", "1@", "Sissi", "ǅİıſKσς𐐨"].map(|text| (case, text)))
        {
            let touches = |(old, new): &&Change| new.chars().chain([*old]).any(|letter| text.contains(letter));
            assert_eq!(case.changes_touching(text.chars()), Vec::from_iter(case.changes().iter().filter(touches)));
        }
    }

    #[test]
    fn no_change_is_long_or_needs_escaping() {
        for (old, new) in CASES.into_iter().flat_map(Case::changes) {
            assert!(new.chars().count() <= LONGEST_CHANGE);
            for dialect in [Dialect::Postgres, Dialect::Sqlite, Dialect::Spark] {
                assert_eq!(dialect.quoted(&format!("{old}{new}")), format!("'{old}{new}'"));
            }
        }
    }
}
