//! Deciding a large `or` by look-up, when its branches test the same fields against literals.
//!
//! For each field, a table leads from its value to the set of branches that accept that value. The
//! `or` holds if one branch is in all of those sets.

use rule_core::hash::POSTING_BYTES;

use super::hash_table::{HashTable, halves};
use super::stored::range;
use crate::engine::Cx;
use crate::fact::kind::boolean;
use crate::fact::{Kind, Spelling, Value};

/// A sparse bit set of branches: the words that are not zero, in order.
type Postings = &'static [[u8; POSTING_BYTES]];

/// The literals that the branches compare one field with.
pub struct Column {
    /// The row of each literal.
    pub values: HashTable,
    /// The row of each literal as the name of a variant.
    pub names: HashTable,
    /// The literals, if they are text.
    pub texts: &'static [&'static str],
    /// Where each row's postings start, and the last row's end, as little-endian `u32`.
    pub starts: &'static [u8],
    /// The postings of all rows.
    pub postings: &'static [u8],
}

impl Column {
    #[cfg_attr(optimized, inline(always))]
    fn accepting(&self, key: Spelling<'_>) -> Option<Postings> {
        let table = if matches!(key, Spelling::Name(_)) { self.names } else { self.values };
        let row = table.row(key, self.texts)?;
        self.postings.as_chunks().0.get(range(self.starts, row)?)
    }
}

/// The branches that accept one field's value.
#[derive(Clone, Copy)]
pub struct Accepting {
    /// `None` if the value is null, which rules no branch out.
    branches: Option<Postings>,
    /// False if the tables cannot hold the value's kind, or if it is redacted: whether a redacted field is read at all
    /// depends on the order of the branches.
    is_usable: bool,
}

#[cfg_attr(optimized, inline(always))]
fn word(postings: Postings, number: u32) -> u64 {
    // A value that most branches accept has no zero words, so each word is at its own index.
    if let Some((bits, found)) = postings.get(number as usize).map(halves)
        && found == number
    {
        return bits;
    }
    let index = postings.binary_search_by_key(&number, |posting| halves(posting).1);
    index.ok().and_then(|index| postings.get(index)).map_or(0, |posting| halves(posting).0)
}

impl Cx<'_> {
    /// Looks one field's value up.
    #[cfg_attr(optimized, inline(always))]
    pub fn accepting<'a, K: Kind<'a>>(self, value: Value<'a, K>, column: &Column) -> Accepting {
        let found = value.read_unredacted(
            #[cfg_attr(optimized, inline(always))]
            |data| Some(column.accepting(K::spelling(data)?).unwrap_or_default()),
        );
        Accepting { branches: found.flatten(), is_usable: found.is_some() }
    }

    /// Joins the results of [`Cx::indexed`] for branches that test different fields.
    #[cfg_attr(optimized, inline(always))]
    pub fn any_indexed<'a, const N: usize>(
        self,
        groups: [Option<Value<'a, boolean>>; N],
    ) -> Option<Value<'a, boolean>> {
        let mut any = self.any();
        let mut is_undecided = true;
        for group in groups {
            let group = group?;
            is_undecided = is_undecided && any.take(self, group);
        }
        Some(any.result(self))
    }

    /// Whether any branch holds, or `None` if the branches must be evaluated in turn after all.
    #[cfg_attr(optimized, inline(always))]
    pub fn indexed<'a, const N: usize>(self, fields: [Accepting; N]) -> Option<Value<'a, boolean>> {
        if self.is_tracing() || fields.iter().any(|field| !field.is_usable) {
            return None;
        }
        let sets = || fields.iter().filter_map(|field| field.branches);
        let possible = sets().min_by_key(|set| set.len()).is_none_or(|smallest| {
            let mut words = smallest.iter().map(halves);
            words.any(|(bits, number)| sets().fold(bits, |bits, set| bits & word(set, number)) != 0)
        });
        let complete = fields.iter().all(|field| field.branches.is_some());
        let verdict = if possible && !complete { Value::null() } else { Value::known(possible) };
        Some(self.conclude(0, verdict, ()))
    }
}
