//! The inputs that a search has found. One is kept only if it occurs in some types where no other does.

use super::formulas::Region;
use crate::prove::values::{Domain, Grant, Samples};

/// Each is code for the compiler to interpret.
const MOST_SAMPLES: usize = 1000;
/// What one costs to make, in formulas looked at.
const SAMPLE_WORK: usize = 20;

/// The values that one variable has in a witness.
#[derive(Clone)]
pub struct Setting {
    pub variable: usize,
    pub range: [u32; 2],
    pub samples: Samples,
    /// Whether one of them is taken to occur.
    pub is_granted: bool,
}

#[derive(Clone)]
pub struct Witness {
    /// In the order of their variables. Any other may have any value.
    pub settings: Vec<Setting>,
    /// The variable that the search narrowed last, which is where the nearest rows differ.
    pub latest: Option<usize>,
    /// The rows that it is about.
    pub rows: [usize; 2],
}

impl Witness {
    /// `None` if no type has a value in one of the ranges.
    pub fn new(narrowed: &[(usize, [u32; 2])], region: &mut Region, domains: &[Domain], grant: Grant) -> Option<Self> {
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
            let is_granted = domain.grants(grant, &samples);
            // Only an error shows its input.
            if !is_granted || grant == Grant::Nothing {
                settings.push(Setting { variable, range, samples, is_granted });
            }
        }
        Some(Self { settings, latest, rows: [0; 2] })
    }

    /// Whether it occurs wherever `other` does.
    fn covers(&self, other: &Self) -> bool {
        let mut others = other.settings.as_slice();
        for own in &self.settings {
            while let [first, rest @ ..] = others
                && first.variable < own.variable
            {
                others = rest;
            }
            let is_covered =
                matches!(others, [same, ..] if same.variable == own.variable && own.samples.cover_all(&same.samples));
            if !own.is_granted && !is_covered {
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
    /// Whether one occurs whatever the types are.
    pub is_certain: bool,
    /// Whether the search gave up before it had found them all.
    pub is_partial: bool,
}

impl Witnesses {
    /// Whether one needs no more than that this variable has one of these samples. Most inputs that fall between bands
    /// of integers are told by this alone.
    pub fn cover_any_with(&self, variable: usize, samples: &Samples) -> bool {
        let suffices = |own: &Setting| own.is_granted || own.variable == variable && own.samples.cover_all(samples);
        self.list.iter().any(|witness| witness.settings.iter().all(suffices))
    }

    pub fn add(&mut self, witness: Witness) {
        if self.list.iter().any(|own| own.covers(&witness)) {
            return;
        }
        self.is_certain |= witness.settings.iter().all(|setting| setting.is_granted);
        self.list.retain(|own| !witness.covers(own));
        self.list.push(witness);
        self.is_partial |= self.list.iter().map(Witness::size).sum::<usize>() > MOST_SAMPLES;
    }

    /// Whether to stop looking for more.
    pub fn is_settled(&self) -> bool {
        self.is_certain || self.is_partial
    }

    /// Whether these can only occur where one of `others` does.
    pub fn are_within(&self, others: &Self) -> bool {
        !self.is_settled() && self.list.iter().all(|own| others.list.iter().any(|other| other.covers(own)))
    }
}

/// Drops from `items` those without which `search` finds no more than `found`: the last first, and many at once.
pub fn pare<T: Copy>(items: &mut Vec<T>, found: &Witnesses, mut search: impl FnMut(&[T]) -> Option<Witnesses>) {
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
