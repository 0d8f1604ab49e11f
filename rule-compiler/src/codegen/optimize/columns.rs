//! Sorts the literals of a large table's column, and turns its cells into intervals. See [`rule_core::grid`].

use std::collections::HashMap;

use rule_core::grid::{BOOLEAN, Band, EXACT_NAME, HAS_NULL, HIGHEST, Key, LOWEST, NEGATED, UNORDERED, position};
use rule_core::hash::text_key;
use rule_core::language::{KindId, Relation};
use unicase::UniCase;

use super::hash_table::HashTable;
use crate::input::names::{variant_hash, variant_key};
use crate::syntax::cells::{WORDS, json_group, rank};
use crate::syntax::tree::{Cell, Comparison, Literal, Operand};

/// What tells the literals of a column apart: the text of a literal that may be text, or else its key.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Identity {
    Text(String),
    Key(Key),
}

/// The literals of one column, in order.
pub struct Ranked {
    kind: KindId,
    pub kind_under_json: KindId,
    /// Whether each word is ranked apart from its number, after all the keys. That is so if the column may be text and
    /// has bands: as a number 5 lies in `1-10`, and as text it does not.
    is_split: bool,
    folds_case: bool,
    ranks: HashMap<Identity, u32>,
    pub keys: Vec<Key>,
    pub texts: Vec<String>,
    pub by_text: HashTable,
    pub by_name: HashTable,
    /// For each literal, how many from it on name the same variant: by any spelling, and exactly.
    pub alike: Vec<[u32; 2]>,
}

/// The keys of a literal's value: its own, or those of a band's ends.
fn keys(literal: &Literal) -> impl Iterator<Item = Key> {
    literal.band.iter().flat_map(|ends| ends.iter().flatten().map(|(end, _)| *end)).chain(literal.key)
}

fn identity(literal: &Literal, is_ordered: bool, folds_case: bool) -> Identity {
    match &literal.text {
        Some(text) if !is_ordered && folds_case => Identity::Text(UniCase::new(text).to_folded_case()),
        Some(text) if !is_ordered => Identity::Text(text.clone()),
        _ => Identity::Key(literal.key.unwrap_or_default()),
    }
}

/// The keys by which a variant would find `text`: by any spelling, and exactly.
fn names(text: &str) -> [u64; 2] {
    // Most words need no more work than this, and a column may have 100,000.
    if text.bytes().all(|byte| byte.is_ascii_digit()) || text.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return [text_key(text); 2];
    }
    [variant_key(text), variant_hash(text)]
}

/// What a literal is sorted by in a column of `kind`, and its key. In a text column, words have no key.
fn sorting(literal: &Literal, kind: KindId) -> ((u8, (i128, u128)), Option<Key>) {
    let (key, group) = (literal.key.unwrap_or_default(), json_group(literal));
    match (kind, literal.kind) {
        (KindId::Text, _) if group == WORDS => ((group, (0, 0)), None),
        (KindId::Text, KindId::Boolean) => ((group, rank(KindId::Boolean, key)), Some(Key { detail: BOOLEAN, ..key })),
        (KindId::Text, _) => ((group, rank(KindId::Decimal, key)), Some(key)),
        _ => ((0, rank(kind, key)), Some(key)),
    }
}

impl Ranked {
    /// `None` if two texts have one hash.
    pub fn new<'c>(cells: impl Iterator<Item = &'c Cell> + Clone, kind: KindId, folds_case: bool) -> Option<Self> {
        let (mut ranks, mut distinct) = (HashMap::new(), Vec::new());
        let literals = cells.flat_map(Cell::literals);
        let is_split = kind != KindId::Text
            && literals.clone().any(|(literal, _)| literal.band.is_some())
            && literals.clone().all(|(literal, is_ordered)| literal.text.is_some() && !is_ordered);
        let is_spelt = kind == KindId::Boolean && literals.clone().all(|(literal, _)| literal.is_text_under_json());
        for (literal, is_ordered) in literals {
            if is_split || kind != KindId::Text && literal.band.is_some() {
                let new = keys(literal).filter(|key| ranks.insert(Identity::Key(*key), 0).is_none());
                distinct.extend(new.map(|key| (((0, rank(kind, key)), None), Some(key), Identity::Key(key))));
                if !is_split {
                    continue;
                }
            }
            let identity = identity(literal, is_ordered, folds_case);
            if ranks.insert(identity.clone(), 0).is_none() {
                let names = literal.text.as_deref().filter(|_| !is_ordered).map(names);
                let (order, key) = if is_split { ((WORDS, (0, 0)), None) } else { sorting(literal, kind) };
                distinct.push(((order, names), key, identity));
            }
        }
        distinct.sort_by_key(|(order, ..)| *order);
        let (mut by_text, mut by_name, mut alike) = (Vec::new(), HashMap::new(), vec![[1, 1]; distinct.len()]);
        for (rank, ((_, names), _, identity)) in distinct.iter().enumerate().rev() {
            let (Identity::Text(text), Some([name, exact])) = (identity, names) else { continue };
            by_text.push((text_key(text), rank));
            by_name.insert(*name, rank);
            // Only a name with a letter and a digit can be shared by two variants.
            if text.contains(|c: char| c.is_ascii_digit()) && text.contains(char::is_alphabetic) {
                by_name.insert(exact ^ EXACT_NAME, rank);
            }
            if let Some(((_, Some(next)), ..)) = distinct.get(rank + 1) {
                alike[rank] =
                    [0, 1].map(|way| if next[way] == [*name, *exact][way] { alike[rank + 1][way] + 1 } else { 1 });
            }
        }
        let mut by_name = Vec::from_iter(by_name);
        by_name.sort_unstable();
        let (by_text, by_name) = (HashTable::build(&by_text)?, HashTable::build(&by_name)?);
        let (mut keys, mut texts) = (Vec::new(), Vec::new());
        for (rank, (_, key, identity)) in (0..).zip(distinct) {
            keys.extend(key);
            texts.push(if let Identity::Text(text) = &identity { text.clone() } else { String::new() });
            ranks.insert(identity, rank);
        }
        let kind_under_json = if is_spelt { KindId::Variant } else { kind };
        Some(Self { kind, kind_under_json, is_split, folds_case, ranks, keys, texts, by_text, by_name, alike })
    }

    fn position(&self, operand: &Operand, is_ordered: bool) -> u32 {
        let rank = |literal| self.ranks.get(&identity(literal, is_ordered, self.folds_case)).copied();
        position(operand.literal.as_ref().and_then(rank).unwrap_or(0))
    }

    /// The positions of the numbers in a band.
    fn span(&self, [low, high]: Band) -> [u32; 2] {
        let at = |end: Key| position(self.ranks.get(&Identity::Key(end)).copied().unwrap_or(0));
        [
            low.map_or(LOWEST, |(end, is_included)| at(end) + u32::from(!is_included)),
            high.map_or(position(self.keys.len() as u32) - 1, |(end, is_included)| at(end) - u32::from(!is_included)),
        ]
    }

    /// The interval of the values that equal `operand`, and a second one if its word and its number are ranked apart.
    fn equal(&self, operand: &Operand) -> ([u32; 2], Option<[u32; 2]>) {
        let word = || [self.position(operand, false); 2];
        match operand.literal.as_ref().filter(|_| self.kind != KindId::Text) {
            Some(Literal { band: Some(ends), .. }) => (self.span(**ends), self.is_split.then(word)),
            Some(Literal { key: Some(key), .. }) if self.is_split => (self.span([Some((*key, true)); 2]), Some(word())),
            _ => (word(), None),
        }
    }

    /// A stored cell's flags and intervals.
    pub fn intervals(&self, cell: &Cell) -> (u32, Vec<[u32; 2]>) {
        let (mut flags, mut intervals) = (if cell.is_negated { NEGATED } else { 0 }, Vec::new());
        flags |= if self.kind == KindId::Text { UNORDERED } else { 0 };
        for part in &cell.parts {
            let mut interval = [LOWEST, HIGHEST];
            for comparison in part {
                match comparison {
                    Comparison::Null | Comparison::NotNull | Comparison::Holds(_) => flags |= HAS_NULL,
                    Comparison::Equal(only) | Comparison::Unequal(only) => {
                        let (first, second) = self.equal(only);
                        interval = first;
                        intervals.extend(second);
                    }
                    Comparison::Order(Relation::Greater, low) => interval[0] = self.position(low, true) + 1,
                    Comparison::Order(Relation::AtLeast, low) => interval[0] = self.position(low, true),
                    Comparison::Order(Relation::Less, high) => interval[1] = self.position(high, true) - 1,
                    Comparison::Order(_, high) => interval[1] = self.position(high, true),
                    Comparison::Range(ends) => {
                        let [low, high] = ends.each_ref().map(|(end, _)| self.position(end, true));
                        interval = [low + u32::from(!ends[0].1), high - u32::from(!ends[1].1)];
                        if self.kind == KindId::TimeOfDay && low > high {
                            intervals.push([std::mem::replace(&mut interval[0], LOWEST), HIGHEST]);
                        }
                    }
                }
                if matches!(comparison, Comparison::NotNull | Comparison::Unequal(_)) {
                    flags ^= NEGATED;
                }
            }
            intervals.extend((!matches!(part[..], [Comparison::Null | Comparison::NotNull])).then_some(interval));
        }
        (flags, intervals)
    }
}
