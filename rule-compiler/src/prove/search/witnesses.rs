//! Witnesses: the inputs that a search has found. One is kept only if, for some types, no other witness can occur.

use super::formulas::Region;
use crate::prove::values::{Assume, Domain, Samples};

/// Each sample is code that rustc must interpret.
const MOST_SAMPLES: usize = 1000;
/// What making a sample costs, in formulas looked at.
const SAMPLE_WORK: usize = 20;

/// The values that one variable has in a witness.
#[derive(Clone)]
pub struct Setting {
    pub variable: usize,
    pub range: [u32; 2],
    pub samples: Samples,
    /// Whether one of the samples is assumed to occur, whatever the variable's type.
    pub is_assumed: bool,
}

#[derive(Clone)]
pub struct Witness {
    /// Sorted by variable. A variable without a setting may have any value.
    pub settings: Vec<Setting>,
    /// The variable that the search narrowed last, which is where the nearest rows differ.
    pub latest: Option<usize>,
    /// The two rows that overlap, or twice the row that is reached.
    pub rows: [usize; 2],
}

impl Witness {
    /// `None` if no type has a value in one of the ranges.
    pub fn new(
        narrowed: &[(usize, [u32; 2])],
        region: &mut Region,
        domains: &[Domain],
        assume: Assume,
    ) -> Option<Self> {
        let mut variables = Vec::from_iter(narrowed.iter().map(|(variable, _)| *variable));
        let latest = variables.last().copied();
        variables.sort_unstable();
        variables.dedup();
        let mut settings = Vec::new();
        for variable in variables {
            let (domain, range) = (&domains[variable], region.ranges[variable]);
            let samples = domain.samples(range);
            region.work += SAMPLE_WORK * samples.effort;
            samples.list.first()?;
            let is_assumed = domain.assumes(assume, &samples);
            // Only an error shows its input.
            if !is_assumed || assume == Assume::Nothing {
                settings.push(Setting { variable, range, samples, is_assumed });
            }
        }
        Some(Self { settings, latest, rows: [0; 2] })
    }

    /// Whether this witness occurs for all the types for which `other` does.
    fn covers(&self, other: &Self) -> bool {
        let mut others = other.settings.as_slice();
        for setting in &self.settings {
            while let [first, rest @ ..] = others
                && first.variable < setting.variable
            {
                others = rest;
            }
            let is_covered = matches!(others, [same, ..]
                if same.variable == setting.variable && setting.samples.cover_all(&same.samples));
            if !setting.is_assumed && !is_covered {
                return false;
            }
        }
        true
    }

    pub fn size(&self) -> usize {
        self.settings.iter().map(|setting| setting.samples.list.len()).sum()
    }
}

#[derive(Clone, Default)]
pub struct Witnesses {
    pub list: Vec<Witness>,
    /// Whether some witness occurs whatever the types are.
    pub is_certain: bool,
    /// Whether the search gave up before it had found them all.
    pub is_partial: bool,
}

impl Witnesses {
    /// Whether some witness needs only that `variable` has one of `samples`. This shortcut disposes of most inputs that
    /// fall between bands of integers.
    pub fn cover_any_with(&self, variable: usize, samples: &Samples) -> bool {
        let suffices = |setting: &Setting| {
            setting.is_assumed || setting.variable == variable && setting.samples.cover_all(samples)
        };
        self.list.iter().any(|witness| witness.settings.iter().all(suffices))
    }

    pub fn add(&mut self, witness: Witness) {
        if self.list.iter().any(|kept| kept.covers(&witness)) {
            return;
        }
        self.is_certain |= witness.settings.iter().all(|setting| setting.is_assumed);
        self.list.retain(|kept| !witness.covers(kept));
        self.list.push(witness);
        self.is_partial |= self.list.iter().map(Witness::size).sum::<usize>() > MOST_SAMPLES;
    }

    /// Whether to stop looking for more.
    pub fn is_settled(&self) -> bool {
        self.is_certain || self.is_partial
    }

    /// Whether these witnesses can only occur for types for which one of `others` does.
    pub fn are_within(&self, others: &Self) -> bool {
        !self.is_settled() && self.list.iter().all(|kept| others.list.iter().any(|other| other.covers(kept)))
    }
}

/// Drops each of `items` without which `search` finds no more than `found`. It tries long runs and late items first.
pub fn minimize<T: Copy>(items: &mut Vec<T>, found: &Witnesses, mut search: impl FnMut(&[T]) -> Option<Witnesses>) {
    for run in std::iter::successors(Some(items.len().div_ceil(2)), |run| (*run > 1).then_some(run / 2)) {
        for start in (0..items.len()).step_by(run.max(1)).rev() {
            let rest = [&items[..start], items.get(start + run..).unwrap_or_default()].concat();
            match search(&rest) {
                Some(more) if more.are_within(found) => *items = rest,
                Some(_) => {}
                None => return,
            }
        }
    }
}
