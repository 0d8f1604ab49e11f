//! Builds perfect hash tables by hash and displace, in the layout of [`rule_core::hash`].

use std::cmp::Reverse;

use rule_core::hash::{VACANT, bucket, slot};

#[derive(Default)]
pub struct HashTable {
    pub seeds: Vec<u8>,
    pub slots: Vec<u8>,
}

impl HashTable {
    /// A table from each key to its row. `None` if two keys are equal, or no seed fits.
    pub fn build(rows: &[(u64, usize)]) -> Option<Self> {
        let mut buckets = vec![Vec::new(); rows.len() / 2 + 1];
        let (bucket_count, slot_count) = (buckets.len(), rows.len() + rows.len() / 4 + 1);
        rows.iter().for_each(|row| buckets[bucket(row.0, bucket_count)].push(*row));
        // Crowded buckets choose while there is room.
        let mut order: Vec<_> = (0..bucket_count).collect();
        order.sort_by_key(|index| Reverse(buckets[*index].len()));

        let (mut seeds, mut slots) = (vec![0; bucket_count], vec![(0, VACANT); slot_count]);
        for index in order {
            let targets = |seed| buckets[index].iter().map(move |(key, _)| slot(*key, seed, slot_count));
            let fits = |seed: &u16| {
                let is_free = |(count, target): (usize, usize)| {
                    slots[target].1 == VACANT && targets(*seed).take(count).all(|other| other != target)
                };
                targets(*seed).enumerate().all(is_free)
            };
            seeds[index] = (0..=u16::MAX).find(fits)?;
            for (target, (key, row)) in targets(seeds[index]).zip(&buckets[index]) {
                slots[target] = (*key, u32::try_from(*row).ok()?);
            }
        }
        Some(Self { seeds: seeds.into_iter().flat_map(u16::to_le_bytes).collect(), slots: entries(slots) })
    }
}

/// Pairs as little-endian bytes, as slots and postings are stored.
pub fn entries(pairs: impl IntoIterator<Item = (u64, u32)>) -> Vec<u8> {
    pairs.into_iter().flat_map(|(long, short)| long.to_le_bytes().into_iter().chain(short.to_le_bytes())).collect()
}
