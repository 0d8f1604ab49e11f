//! Joins the regions that a search has cut apart, so that a diff has few rows.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use crate::prove::values::Set;

/// Joining along one variable can let more be joined along another. That goes on while a round takes in more than one
/// of this many changes.
const LEAST_GAIN: usize = 50;

/// Some inputs, which all have one old answer and one new.
pub struct Change {
    /// The pieces of each variable that is narrowed, in the order of the variables.
    pub sets: Vec<(usize, Set)>,
    /// The rows that give the two answers to some of the inputs. `None` if the search gave up on them.
    pub rows: Option<[Vec<usize>; 2]>,
    /// Equal for changes whose two answers are equal.
    pub answers: usize,
}

impl Change {
    /// The one variable in which it differs from `other`, if it differs in just one.
    fn only_difference(&self, other: &Self) -> Option<usize> {
        let pairs = self.sets.iter().zip(&other.sets);
        let is_alike = self.answers == other.answers && self.sets.len() == other.sets.len();
        let mut different = pairs.filter(|(own, other)| own != other);
        let (own, other) = different.next().filter(|_| is_alike)?;
        (own.0 == other.0 && different.next().is_none()).then_some(own.0)
    }

    fn set_of(&self, variable: usize) -> Option<(usize, &Set)> {
        let index = self.sets.binary_search_by_key(&variable, |(own, _)| *own).ok()?;
        Some((index, &self.sets[index].1))
    }

    /// Takes in `others`, which differ from it only in `variable`. That has `count` pieces.
    fn take_in(&mut self, others: &[Self], variable: usize, count: u32) {
        let sets = others.iter().chain([&*self]).flat_map(|change| change.set_of(variable));
        let union = Set::of(sets.flat_map(|(_, set)| set.runs()).copied().collect());
        let Some((index, _)) = self.set_of(variable) else { return };
        if union.bounds == [0, count] { _ = self.sets.remove(index) } else { self.sets[index].1 = union }
    }
}

/// Gathers the changes that a search finds.
pub struct Joiner<'j> {
    /// The number of pieces of each variable.
    counts: &'j [u32],
    /// The changes of each pair of rows, in the order in which they were found.
    stacks: HashMap<Option<[Vec<usize>; 2]>, Vec<Change>>,
}

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

impl<'j> Joiner<'j> {
    pub fn new(counts: &'j [u32]) -> Self {
        Self { counts, stacks: HashMap::new() }
    }

    /// Takes the next change of a search. The two sides of a cut are found one after the other, so joining each change
    /// to the last one of the same rows undoes every cut that was needless for them.
    pub fn add(&mut self, mut change: Change) {
        /// Joining a long list piece by piece would take time by the square of its length. [`Joiner::finish`] does not.
        const LONGEST: usize = 64;
        let stack = self.stacks.entry(change.rows.clone()).or_default();
        while let Some(variable) = stack.last().and_then(|last| last.only_difference(&change))
            && let Some(last) =
                stack.pop_if(|last| last.set_of(variable).is_some_and(|(_, set)| set.runs().len() < LONGEST))
        {
            change.take_in(&[last], variable, self.counts[variable]);
        }
        stack.push(change);
    }

    /// The changes in the order of their rows, after joining those that differ in one variable.
    pub fn finish(self) -> Vec<Change> {
        let mut stacks = Vec::from_iter(self.stacks);
        stacks.sort_by_cached_key(|(rows, _)| rows.clone().map(|rows| rows.map(|rows| (rows.is_empty(), rows))));
        let mut changes = Vec::from_iter(stacks.into_iter().flat_map(|(_, stack)| stack).map(Some));
        loop {
            let before = changes.len();
            join_round(&mut changes, self.counts);
            changes.retain(Option::is_some);
            if before - changes.len() <= before / LEAST_GAIN {
                return changes.into_iter().flatten().collect();
            }
        }
    }
}

/// Joins along each variable in turn. A change that is taken in by another becomes `None`.
fn join_round(changes: &mut [Option<Change>], counts: &[u32]) {
    // A change's hash is a sum, so that one variable can be taken out of it.
    let total = |change: &Change| change.sets.iter().map(hash).fold(hash(change.answers), u64::wrapping_add);
    let mut totals = Vec::from_iter(changes.iter().map(|change| change.as_ref().map_or(0, total)));
    let mut users = vec![Vec::new(); counts.len()];
    for (index, change) in changes.iter().enumerate() {
        change.iter().flat_map(|change| &change.sets).for_each(|(variable, _)| users[*variable].push(index));
    }
    for (variable, users) in users.into_iter().enumerate().rev() {
        let mut groups = HashMap::<u64, (usize, Vec<Change>)>::new();
        for index in users {
            let Some((_, set)) = changes[index].as_ref().and_then(|change| change.set_of(variable)) else { continue };
            match groups.entry(totals[index].wrapping_sub(hash((variable, set)))) {
                Entry::Vacant(vacant) => _ = vacant.insert((index, Vec::new())),
                Entry::Occupied(mut group) => {
                    let (first, others) = group.get_mut();
                    let pair = changes[*first].as_ref().zip(changes[index].as_ref());
                    if pair.and_then(|(first, next)| first.only_difference(next)) == Some(variable) {
                        others.extend(changes[index].take());
                    }
                }
            }
        }
        for (first, others) in groups.into_values().filter(|(_, others)| !others.is_empty()) {
            if let Some(change) = &mut changes[first] {
                change.take_in(&others, variable, counts[variable]);
                totals[first] = total(change);
            }
        }
    }
}
