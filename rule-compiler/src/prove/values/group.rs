//! Grouping by key.

use std::collections::HashMap;
use std::hash::Hash;

/// Groups the numbers that have equal keys. The groups are in order of first appearance.
pub fn grouped<K: Hash + Eq>(items: impl Iterator<Item = (u32, K)>) -> Vec<Vec<u32>> {
    let (mut numbers, mut groups) = (HashMap::new(), Vec::<Vec<u32>>::new());
    for (item, key) in items {
        let number = *numbers.entry(key).or_insert(groups.len());
        groups.resize_with(groups.len().max(number + 1), Vec::new);
        groups[number].push(item);
    }
    groups
}
