//! The pieces of a variable whose constants are words, and so may be text, variants, or what they parse as.
//!
//! Each reading makes different constants equal: `"Gold"` and `"gold"` are one variant, and `01` and `1` one number.
//! So a piece is a set of constants that some value equals, with a sample for each reading that has such a value.

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use rule_core::language::KindId;
use rule_core::proof::{self, MOST_IN_ANY_ORDER, Types};
use unicase::UniCase;

use super::constant::{Constant, coarsened};
use super::group::grouped;
use super::line::{Bounds, Line};
use super::sample::{Samples, Shown, ValueSample};
use super::set::Set;
use super::variants::{self, Name, Piece};

const TEXT: Types = proof::TEXT | proof::JSON;

pub struct WordPieces {
    /// For each constant, the number of its word. That is also the number of the piece that equals only this word.
    numbers: Vec<Option<u32>>,
    /// For each word, the later pieces that equal it.
    shared: Vec<Vec<u32>>,
    /// The numbers of the later pieces: those that equal no word or several, or come before a word.
    later: BTreeMap<Piece, u32>,
    samples: Vec<Samples>,
    pub names: Vec<Name>,
    pub readings: Types,
    pub may_be_other_type: bool,
}

impl WordPieces {
    pub fn new(constants: &[Constant], bounds: Bounds) -> Self {
        let spelt = (0..).zip(constants).filter(|(_, constant)| constant.word.is_some());
        let groups = grouped(
            spelt.map(|(number, constant)| (number, (constant.text(), constant.kind as u8, constant.folds_case))),
        );
        let (mut numbers, mut words) = (vec![None; constants.len()], Vec::new());
        for (number, group) in (0..).zip(&groups) {
            group.iter().for_each(|constant| numbers[*constant as usize] = Some(number));
            let is_ordered = group.iter().any(|constant| constants[*constant as usize].is_ordered);
            words.push(Constant { is_ordered, ..constants[group[0] as usize].clone() });
        }
        let (shared, samples) = (vec![Vec::new(); words.len()], vec![Samples::default(); words.len()]);
        let (later, names) = Default::default();
        let mut this = Self { numbers, shared, later, samples, names, readings: 0, may_be_other_type: false };
        if words.is_empty() {
            this.add((Vec::new(), 0), ValueSample::of(proof::ALL, Shown::Known));
            return this;
        }
        let has_paths = words.iter().any(Constant::is_path);
        let is_parsed = !has_paths && words.iter().all(|word| word.family == words[0].family && word.ends.is_some());
        if is_parsed {
            this.read_as_parsed(&words, bounds);
        }
        if let Some(coarse) = coarsened(&words) {
            this.read_as_parsed(&coarse, bounds);
        }
        if !has_paths && words.iter().all(|word| !word.is_ordered) {
            this.read_as_text(&words);
        }
        let (names, pieces) = variants::read(&words).unwrap_or_default();
        pieces.into_iter().for_each(|(piece, sample)| this.add(piece, sample));
        let is_guessed = names.is_empty() || names.iter().filter(|name| name.is_ordered).count() > MOST_IN_ANY_ORDER;
        this.names = names;
        let may_be_parsed = words.iter().all(|word| word.kind != KindId::Text);
        this.may_be_other_type |= has_paths || is_guessed || may_be_parsed && !is_parsed;
        if this.readings == 0 {
            this.numbers.fill(None);
            this.add((Vec::new(), 0), ValueSample::of(proof::ALL, Shown::Known));
        }
        this
    }

    fn add(&mut self, (mut equal, before): Piece, sample: ValueSample) {
        self.readings |= sample.types;
        let piece = match equal[..] {
            [only] if before == 0 => only,
            _ => {
                equal.sort_unstable();
                *self.later.entry((equal, before)).or_insert_with_key(|(equal, _)| {
                    let piece = self.samples.len() as u32;
                    equal.iter().for_each(|word| self.shared[*word as usize].push(piece));
                    self.samples.push(Samples::default());
                    piece
                })
            }
        };
        self.samples[piece as usize].add(sample);
    }

    fn read_as_parsed(&mut self, words: &[Constant], bounds: Bounds) {
        let line = Line::new(words[0].family, words, bounds);
        if line.is_crowded() {
            self.may_be_other_type = true;
            return;
        }
        let mut equal = vec![Vec::new(); line.count() as usize];
        for word in 0..words.len() {
            line.pieces(word).for_each(|piece| equal[piece as usize].push(word as u32));
        }
        for (piece, equal) in (0..).zip(equal) {
            let mut samples = Samples::default();
            line.sample([piece, piece + 1], &mut samples);
            samples.list.into_iter().for_each(|sample| self.add((equal.clone(), 0), sample));
        }
        self.readings |= line.readings;
        self.may_be_other_type |= line.drops_floats;
    }

    fn read_as_text(&mut self, words: &[Constant]) {
        let (word, folds) = (|number: u32| &words[number as usize], words.iter().any(|word| word.folds_case));
        let folded = |text: &str| if folds { UniCase::new(text).to_folded_case() } else { text.to_owned() };
        let sample = |text: &str| ValueSample::of(TEXT, Shown::Word(Rc::from(text)));
        let keys = Vec::from_iter(words.iter().map(|word| folded(word.text())));
        for alike in grouped((0..).zip(&keys)) {
            if let [only] = alike[..] {
                self.add((alike, 0), sample(word(only).text()));
                continue;
            }
            let (caseless, exact): (Vec<_>, Vec<_>) = alike.iter().partition(|number| word(**number).folds_case);
            for same in grouped(exact.iter().map(|number| (*number, word(*number).text()))) {
                self.add(([same.as_slice(), &caseless].concat(), 0), sample(word(same[0]).text()));
            }
            let (Some(first), key) = (caseless.first(), &keys[alike[0] as usize]) else { continue };
            let is_new = |spelling: &String| exact.iter().all(|number| word(*number).text() != spelling);
            let spelling = spellings(word(*first).text()).find(|spelling| is_new(spelling) && folded(spelling) == *key);
            // Only the spellings of a letter or two have all been tried, and none with a ligature such as `ﬁ`.
            let has_more = key.matches(char::is_alphabetic).count() > 2 || key.contains('f') || !key.is_ascii();
            if spelling.is_some() || has_more {
                self.add((caseless.clone(), 0), sample(&spelling.unwrap_or_else(|| word(*first).text().into())));
            }
        }
        // The type may be `char`.
        let is_short = words.iter().all(|word| word.text().chars().count() == 1);
        let others =
            ('?'..).map(|symbol| if is_short { symbol.into() } else { format!("other{symbol}").replace('?', "") });
        let taken = HashSet::<_>::from_iter(&keys);
        let other = others.into_iter().find(|other: &String| !taken.contains(&folded(other)));
        self.add((Vec::new(), 0), sample(&other.unwrap_or_default()));
    }

    pub fn count(&self) -> u32 {
        self.samples.len() as u32
    }

    pub fn equal(&self, constant: usize) -> Option<Set> {
        let word = self.numbers[constant]?;
        Some(Set::of_pieces(self.shared[word as usize].iter().copied().chain([word])))
    }

    /// The variants before a constant.
    pub fn until(&self, constant: usize, is_included: bool) -> Option<Set> {
        let word = self.numbers[constant]?;
        let bit = self.names.iter().filter(|name| name.is_ordered).position(|name| name.words.contains(&word))?;
        let earlier = self.later.iter().filter(|((_, before), _)| before >> bit & 1 == 1);
        let before = Set::of_pieces(earlier.map(|(_, piece)| *piece));
        Some(if is_included { Set::union(&[before, self.equal(constant)?]) } else { before })
    }

    pub fn sample(&self, [start, end]: [u32; 2], samples: &mut Samples) {
        for piece in &self.samples[start as usize..end as usize] {
            piece.list.iter().for_each(|sample| samples.add(sample.clone()));
            if self.readings & !samples.types == 0 {
                return;
            }
        }
    }
}

/// `text` in other letter cases. The Kelvin sign and the long s are cases of `k` and `s`.
fn spellings(text: &str) -> impl Iterator<Item = String> {
    let lower = text.to_lowercase();
    let with_capital = |(start, letter): (usize, &str)| {
        format!("{}{}{}", &lower[..start], letter.to_uppercase(), &lower[start + letter.len()..])
    };
    let mixed = Vec::from_iter(lower.match_indices(char::is_alphabetic).take(8).map(with_capital));
    let rare = lower.replace('k', "\u{212A}").replace('s', "\u{17F}");
    [text.to_owned(), text.to_uppercase(), lower.clone()].into_iter().chain(mixed).chain([rare])
}
