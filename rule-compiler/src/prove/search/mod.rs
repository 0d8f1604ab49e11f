//! Looks for inputs, by cutting the variables' ranges in two until the rows that are left are true or false.
//!
//! A single condition is a list of one row. Work is counted, not timed, so that every machine gets the same result.

#[cfg(feature = "review")]
pub mod changes;
mod formulas;
mod split;
mod witnesses;

use std::rc::Rc;

pub use formulas::{FALSE, Formula, FormulaNode, Formulas, TRUE};
use formulas::{Region, Truth};
use split::{FEW, Split, Splitter};
pub use witnesses::{Witness, Witnesses, minimize};

use super::values::{Assume, Domain};

/// What a cut costs, in formulas looked at.
const CUT_WORK: usize = 30;

pub struct Search {
    pub formulas: Formulas,
    pub domains: Vec<Domain>,
    region: Region,
    splitter: Splitter,
    /// Each variable that has been narrowed, with the range that it had before.
    narrowed: Vec<(usize, [u32; 2])>,
    /// The amount of work at which the search gives up.
    limit: usize,
}

/// What a search is for.
trait Objective {
    /// Records the region as a witness if it is one. Returns the rows for which the region must be cut further.
    fn visit(&mut self, search: &mut Search, formulas: &[Formula], rows: &[u32]) -> Vec<u32>;

    /// The row among `rows` to make true first, if any.
    fn target(&self, _rows: &[u32]) -> Option<u32> {
        None
    }

    /// The rows to tell apart first, if there is no target. At least one must be open if any of `rows` is.
    fn foremost<'r>(&'r self, rows: &'r [u32]) -> &'r [u32] {
        rows
    }
}

/// Looks for the inputs for which each wanted row is the first that holds.
struct Reach<'r> {
    assumptions: &'r [Option<Assume>],
    found: Vec<Witnesses>,
    is_wanted: Vec<bool>,
    /// If `Some`, collects the earlier rows that hold for inputs that the last row could take.
    blockers: Option<Vec<usize>>,
}

impl Objective for Reach<'_> {
    fn visit(&mut self, search: &mut Search, formulas: &[Formula], mut rows: &[u32]) -> Vec<u32> {
        let (is_wanted, mut live) = (self.is_wanted.as_mut_slice(), Vec::new());
        while let [earlier @ .., last] = rows
            && !is_wanted[*last as usize]
        {
            rows = earlier;
            search.region.work += 1;
        }
        while let [row, later @ ..] = rows {
            let number = *row as usize;
            rows = later;
            match search.truth(formulas[number]) {
                Truth::False => continue,
                Truth::Open => live.push(*row),
                Truth::True if is_wanted[number] && live.is_empty() => {
                    let assume = self.assumptions[number].unwrap_or(Assume::Nothing);
                    search.witness(assume, [number; 2], &mut self.found[number]);
                    is_wanted[number] = !self.found[number].is_settled();
                    break;
                }
                Truth::True => {
                    if let (Some(blockers), [.., last]) = (&mut self.blockers, later)
                        && !matches!(search.truth(formulas[*last as usize]), Truth::False)
                    {
                        blockers.push(number);
                    }
                    live.push(*row);
                    break;
                }
            }
        }
        while live.pop_if(|last| !is_wanted[*last as usize]).is_some() {}
        live
    }

    fn target(&self, rows: &[u32]) -> Option<u32> {
        let mut wanted = rows.iter().rev().filter(|row| self.is_wanted[**row as usize]);
        wanted.next().copied().filter(|_| wanted.nth(FEW).is_none())
    }
}

/// Looks for the inputs for which two rows hold.
struct Overlap(Witnesses);

impl Objective for Overlap {
    fn visit(&mut self, search: &mut Search, formulas: &[Formula], mut rows: &[u32]) -> Vec<u32> {
        let (mut live, mut holding) = (Vec::new(), None);
        while let ([row, later @ ..], false) = (rows, self.0.is_settled()) {
            rows = later;
            match (search.truth(formulas[*row as usize]), holding) {
                (Truth::False, _) => continue,
                (Truth::Open, _) => {}
                (Truth::True, None) => holding = Some(*row as usize),
                (Truth::True, Some(first)) => {
                    search.witness(Assume::Nothing, [first, *row as usize], &mut self.0);
                    return Vec::new();
                }
            }
            live.push(*row);
        }
        if live.len() < 2 { Vec::new() } else { live }
    }
}

impl Search {
    pub fn new(formulas: Formulas, domains: Vec<Domain>) -> Self {
        let search = Self::over(formulas, domains.iter().map(|domain| domain.null + 1));
        Self { domains, ..search }
    }

    /// A search that makes no witnesses, and so needs only the number of pieces of each variable.
    fn over(formulas: Formulas, counts: impl Iterator<Item = u32>) -> Self {
        let region = Region::new(counts.map(|count| [0, count]).collect());
        Self {
            formulas,
            splitter: Splitter::new(region.ranges.len()),
            domains: Vec::new(),
            region,
            narrowed: Vec::new(),
            limit: 0,
        }
    }

    /// Sets how much more work may be done.
    pub fn allow(&mut self, work: usize) {
        self.limit = self.region.work + work;
    }

    pub fn spend(&mut self, work: usize) {
        self.region.work += work;
    }

    pub fn is_spent(&self) -> bool {
        self.region.work > self.limit
    }

    fn truth(&mut self, formula: Formula) -> Truth {
        self.region.truth(self.formulas.nodes.as_slice(), formula)
    }

    fn narrow(&mut self, variable: usize, range: [u32; 2]) {
        self.narrowed.push((variable, std::mem::replace(&mut self.region.ranges[variable], range)));
    }

    fn widen_to(&mut self, depth: usize) {
        while self.narrowed.len() > depth {
            let Some((variable, range)) = self.narrowed.pop() else { return };
            self.region.ranges[variable] = range;
        }
    }

    fn witness(&mut self, assume: Assume, rows: [usize; 2], found: &mut Witnesses) {
        if let (Some(&(latest, _)), [_, ..]) = (self.narrowed.last(), found.list.as_slice()) {
            let samples = self.domains[latest].samples(self.region.ranges[latest]);
            self.region.work += CUT_WORK * samples.effort + found.list.len();
            if found.cover_any_with(latest, &samples) {
                return;
            }
        }
        self.region.work += self.narrowed.len() + CUT_WORK;
        if let Some(witness) = Witness::new(&self.narrowed, &mut self.region, &self.domains, assume) {
            self.region.work += witness.size() * found.list.len();
            found.add(Witness { rows, ..witness });
        }
    }

    /// Returns whether the search finished. It does not recurse, as cuts may nest thousands deep.
    fn explore(&mut self, formulas: &[Formula], objective: &mut impl Objective) -> bool {
        let mut pending = vec![(0, None, Rc::new(Vec::from_iter(0..formulas.len() as u32)))];
        while !self.is_spent() {
            let Some((depth, side, rows)) = pending.pop() else { break };
            self.widen_to(depth);
            if let Some((variable, range)) = side {
                self.narrow(variable, range);
            }
            self.region.refresh(&self.formulas.nodes);
            self.region.work += CUT_WORK;
            let rows = objective.visit(self, formulas, &rows);
            if rows.is_empty() {
                continue;
            }
            let (nodes, region) = (self.formulas.nodes.as_slice(), &mut self.region);
            let aimed =
                objective.target(&rows).and_then(|row| self.splitter.towards(nodes, region, formulas[row as usize]));
            let Some(Split { variable, at, is_upper_first }) =
                aimed.or_else(|| self.splitter.among(nodes, region, formulas, objective.foremost(&rows)))
            else {
                continue;
            };
            let ([start, end], rows) = (region.ranges[variable], Rc::new(rows));
            let (lower, upper) = ([start, at[0]], [at[1], end]);
            for side in if is_upper_first { [lower, at, upper] } else { [upper, at, lower] } {
                if side[0] < side[1] {
                    pending.push((self.narrowed.len(), Some((variable, side)), Rc::clone(&rows)));
                }
            }
        }
        self.widen_to(0);
        pending.is_empty()
    }

    fn reach<'r>(&mut self, rows: &[Formula], wanted: &'r [Option<Assume>], blockers: Option<Vec<usize>>) -> Reach<'r> {
        let is_wanted = wanted.iter().map(Option::is_some).collect();
        let mut objective =
            Reach { assumptions: wanted, found: vec![Witnesses::default(); rows.len()], is_wanted, blockers };
        if !self.explore(rows, &mut objective) {
            objective.found.iter_mut().for_each(|found| found.is_partial = true);
        }
        objective
    }

    /// For each row that has an assumption, the inputs for which it is the first that holds.
    pub fn first_hits(&mut self, rows: &[Formula], assumptions: &[Option<Assume>]) -> Vec<Witnesses> {
        self.reach(rows, assumptions, None).found
    }

    /// The inputs for which the last row is the first that holds, and the earlier rows that take its other inputs.
    pub fn last_hits(&mut self, rows: &[Formula], assume: Assume) -> (Witnesses, Vec<usize>) {
        let assumptions = Vec::from_iter((1..=rows.len()).map(|count| (count == rows.len()).then_some(assume)));
        let Reach { mut found, blockers, .. } = self.reach(rows, &assumptions, Some(Vec::new()));
        let mut blockers = blockers.unwrap_or_default();
        blockers.sort_unstable();
        blockers.dedup();
        (found.pop().unwrap_or_default(), blockers)
    }

    /// The inputs for which all of `parts` are true.
    pub fn satisfying(&mut self, parts: Vec<Formula>, assume: Assume) -> Witnesses {
        let count = self.formulas.nodes.len();
        let whole = self.formulas.add(FormulaNode::All(parts));
        let found = self.first_hits(&[whole], &[Some(assume)]).pop().unwrap_or_default();
        self.formulas.nodes.truncate(count);
        found
    }

    /// The inputs for which two rows hold, whatever the results of the tests on variables that are not `counted`.
    pub fn overlaps(&mut self, rows: &[Formula], counted: &[bool]) -> Witnesses {
        let mut objective = Overlap(Witnesses::default());
        self.region.ignored = counted.iter().map(|is_counted| !is_counted).collect();
        self.explore(rows, &mut objective);
        self.region.ignored.fill(false);
        objective.0
    }

    /// Sets for each variable whether its range includes null.
    pub fn include_null(&mut self, is_included: impl Fn(usize) -> bool) {
        for (variable, (range, domain)) in self.region.ranges.iter_mut().zip(&self.domains).enumerate() {
            range[1] = domain.null + u32::from(is_included(variable));
        }
    }

    /// The first of `rows` that may hold with these variables narrowed.
    pub fn first_possible(
        &mut self,
        rows: &[Formula],
        ranges: impl Iterator<Item = (usize, [u32; 2])>,
    ) -> Option<usize> {
        ranges.for_each(|(variable, range)| self.narrow(variable, range));
        self.region.refresh(&self.formulas.nodes);
        self.region.work += self.narrowed.len();
        let first = rows.iter().position(|row| !matches!(self.truth(*row), Truth::False));
        self.widen_to(0);
        first
    }
}
