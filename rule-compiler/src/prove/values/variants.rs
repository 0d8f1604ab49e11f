//! The pieces of an enum that the macro cannot see: each way that a variant can equal or precede the tested words.

use rule_core::proof::{self, MOST_IN_ANY_ORDER, signature_part};

use super::constant::Constant;
use super::group::grouped;
use super::sample::{Shown, ValueSample};
use crate::input::names::{variant_hash, variant_key};
use crate::lower::MOST_NAMES;

/// Each further spelling of one name, as `line_1` is of `line1`, doubles its pieces.
const MOST_SPELLINGS: usize = 4;
const MOST_PIECES: usize = 2048;

/// A variant that some words name.
pub struct Name {
    pub key: u64,
    /// The last name of its path, or nothing if it is quoted.
    pub declared: String,
    pub is_ordered: bool,
    pub words: Vec<u32>,
}

/// The words that a value equals, and a bit for each ordered name that the value comes before.
pub type Piece = (Vec<u32>, u32);
type SampledPieces = Vec<(Piece, ValueSample)>;

/// The items whose bits are set.
fn chosen(items: &[u32], bits: u32) -> Vec<u32> {
    (0..).zip(items).filter(|(bit, _)| bits >> bit & 1 == 1).map(|(_, item)| *item).collect()
}

fn names(words: &[Constant]) -> Vec<Name> {
    let identity = |word: &Constant| match word.text().rsplit(':').next().filter(|_| word.is_path()) {
        Some(last) => (variant_hash(last.trim()), last.trim().to_owned()),
        None => (variant_hash(word.text()), String::new()),
    };
    let name = |group: Vec<u32>| {
        let (key, declared) = identity(&words[group[0] as usize]);
        Name { key, declared, is_ordered: group.iter().any(|word| words[*word as usize].is_ordered), words: group }
    };
    grouped((0..).zip(words.iter().map(identity))).into_iter().map(name).collect()
}

/// Each set of `count` ordered names that a variant may come before, as bits.
fn orders(count: usize) -> Option<Vec<u32>> {
    let all = 1_u32.checked_shl(count as u32)? - 1;
    let runs = (0..count).flat_map(|length| [all >> length, all & !(all >> length)]);
    Some(if count <= MOST_IN_ANY_ORDER { (0..=all).collect() } else { runs.collect() })
}

/// The names among `words`, and each piece with its sample. `None` if there would be too many.
pub fn read(words: &[Constant]) -> Option<(Vec<Name>, SampledPieces)> {
    let names = (words.len() <= MOST_NAMES).then(|| names(words))?;
    let first = |name: u32| &words[names[name as usize].words[0] as usize];
    let (paths, quoted): (Vec<u32>, Vec<u32>) = (0..names.len() as u32).partition(|name| first(*name).is_path());
    // Each set of quoted names that one variant may match, and whether some variant is sure to match it.
    let mut choices = Vec::new();
    for alike in grouped(quoted.iter().map(|name| (*name, variant_key(first(*name).text())))) {
        let subsets = (alike.len() <= MOST_SPELLINGS).then(|| 1..1 << alike.len())?;
        choices.extend(subsets.map(|bits| (chosen(&alike, bits), alike.len() == 1 && paths.is_empty())));
    }
    choices.push((Vec::new(), quoted.is_empty()));
    let ordered = Vec::from_iter((0..names.len() as u32).filter(|name| names[*name as usize].is_ordered));
    let orders =
        orders(ordered.len()).filter(|orders| orders.len() * choices.len() * (paths.len() + 1) <= MOST_PIECES)?;
    let mut pieces = Vec::new();
    // With `rename`, any path may be the same variant as any quoted name.
    let cases = paths.iter().map(Some).chain([None]).flat_map(|path| choices.iter().map(move |choice| (path, choice)));
    for (path, (quoted, is_sure)) in cases {
        let equal = Vec::from_iter(quoted.iter().chain(path).copied());
        for (before, later) in orders.iter().map(|before| (*before, chosen(&ordered, *before))) {
            if later.iter().any(|name| equal.contains(name)) {
                continue;
            }
            let sum_of = |names: &[u32], is_before| {
                names.iter().fold(0_u64, |sum, name| sum.wrapping_add(signature_part(*name as usize, is_before)))
            };
            let signature = Some(sum_of(&equal, false).wrapping_add(sum_of(&later, true)));
            let sample = match equal.first().map(|name| first(*name)).filter(|_| *is_sure && ordered.is_empty()) {
                Some(word) if word.is_path() => ValueSample::of(proof::VARIANT, Shown::Path(word.text().into())),
                Some(word) => ValueSample::of(proof::VARIANT, Shown::Word(word.text().into())),
                None => ValueSample { types: proof::VARIANT, signature, shown: Shown::Variant },
            };
            let equal_words = equal.iter().flat_map(|name| &names[*name as usize].words).copied().collect();
            pieces.push(((equal_words, before), sample));
        }
    }
    Some((names, pieces))
}
