//! Where to cut a region in two. Any choice gives the right result, and a good one gives it soon.

use super::formulas::{Formula, FormulaNode, Region, Undecided};

/// To halve a long list of rows, about this many of them are sampled.
const SAMPLE: usize = 20;
/// At most this many atoms of the sampled rows are compared.
const MOST_COMPARED: usize = 100;
/// Up to this many rows are settled one after another, without halving.
pub const FEW: usize = 6;

#[derive(Clone, Copy)]
pub struct Split {
    pub variable: usize,
    /// Where the lower side ends, and where the upper starts. What lies between is a third side.
    pub at: [u32; 2],
    pub is_upper_first: bool,
}

impl Split {
    fn new(variable: usize, at: u32) -> Self {
        Self { variable, at: [at; 2], is_upper_first: false }
    }
}

/// The open atoms of one variable.
#[derive(Clone, Copy, Default)]
struct Tally {
    count: u32,
    latest_start: u32,
    earliest_end: u32,
}

pub struct Splitter {
    atoms: Vec<Undecided>,
    /// One for each variable. All are empty between calls.
    tallies: Vec<Tally>,
}

impl Splitter {
    pub fn new(variables: usize) -> Self {
        Self { atoms: Vec::new(), tallies: vec![Tally::default(); variables] }
    }

    fn list(&mut self, nodes: &[FormulaNode], region: &mut Region, formulas: impl Iterator<Item = Formula>) {
        self.atoms.clear();
        formulas.for_each(|formula| region.list_open(nodes, formula, &mut self.atoms));
    }

    /// A cut on the way to making `formula` true. `None` if the formula is not open.
    pub fn towards(&mut self, nodes: &[FormulaNode], region: &mut Region, formula: Formula) -> Option<Split> {
        self.list(nodes, region, [formula].into_iter());
        // The atom that is true for the smallest share of its range settles the most.
        let share = |atom: &&Undecided| {
            let [start, end] = region.ranges[atom.variable];
            (u64::from(atom.end - atom.start) << 32) / u64::from(end - start)
        };
        let (first, clash) = (*self.atoms.iter().min_by_key(share)?, self.tally().0);
        let is_upper_first = first.start == first.change;
        clash.or(Some(Split { is_upper_first, ..Split::new(first.variable, first.change) }))
    }

    /// A cut that leaves each side few of `rows`, which are indices into `formulas`. `None` if no row is open.
    pub fn among(
        &mut self,
        nodes: &[FormulaNode],
        region: &mut Region,
        formulas: &[Formula],
        rows: &[u32],
    ) -> Option<Split> {
        let formula = |row: &u32| formulas[*row as usize];
        if rows.len() > 2 {
            let stride = rows.len().div_ceil(SAMPLE);
            self.list(nodes, region, rows.iter().step_by(stride).map(formula));
            let atoms = &self.atoms[..self.atoms.len().min(MOST_COMPARED)];
            region.work += atoms.len() * atoms.len() / 16;
            if let Some(split) = halving(atoms, rows.len().div_ceil(stride) as u32) {
                return Some(split);
            }
        }
        region.refresh(nodes);
        self.list(nodes, region, rows.iter().map(formula));
        let ((clash, commonest), first) = (self.tally(), *self.atoms.first()?);
        let [start, end] = region.ranges[commonest];
        let (variable, at) =
            if rows.len() > FEW { (commonest, start.midpoint(end)) } else { (first.variable, first.change) };
        clash.or(Some(Split::new(variable, at)))
    }

    /// A cut between two atoms that exclude each other, and the variable that has the most atoms.
    fn tally(&mut self) -> (Option<Split>, usize) {
        let tallies = self.tallies.as_mut_slice();
        for atom in &self.atoms {
            let tally = &mut tallies[atom.variable];
            if tally.count == 0 || atom.end < tally.earliest_end {
                tally.earliest_end = atom.end;
            }
            if atom.start > tally.latest_start {
                tally.latest_start = atom.start;
            }
            tally.count += 1;
        }
        let (mut clash, mut most_clashing, mut commonest, mut most) = (None, 0, 0, 0);
        for &Undecided { variable, .. } in &self.atoms {
            let Tally { count, latest_start, earliest_end } = tallies[variable];
            tallies[variable] = Tally { count: 0, latest_start: 0, earliest_end: 0 };
            if count > most_clashing && earliest_end <= latest_start {
                let at = earliest_end.midpoint(latest_start);
                (clash, most_clashing) = (Some(Split::new(variable, at)), count);
            }
            if count > most {
                (commonest, most) = (variable, count);
            }
        }
        (clash, commonest)
    }
}

/// The cut with the best ratio of rows on its smaller side to rows that lie across it. `rows` counts them all.
fn halving(atoms: &[Undecided], rows: u32) -> Option<Split> {
    let (mut best, mut best_side, mut best_across) = (None, 0, 1);
    for &Undecided { variable, start: at, .. } in atoms {
        let (mut below, mut above, mut rest) = (0, 0, atoms);
        while let [other, others @ ..] = rest {
            if other.variable == variable {
                below += (other.end <= at) as u32;
                above += (other.start >= at) as u32;
            }
            rest = others;
        }
        let (side, across) = (below.min(above), 1 + rows.saturating_sub(below + above));
        if side * best_across > best_side * across {
            (best, best_side, best_across) = (Some((variable, at)), side, across);
        }
    }
    let (variable, at) = best?;
    // The fractions between `..=10` and `11..` are then looked at once, and not beside each row.
    let ends = atoms.iter().filter(|atom| best_across == 1 && atom.variable == variable && atom.end <= at);
    Some(Split { variable, at: [ends.map(|atom| atom.end).max().unwrap_or(at), at], is_upper_first: false })
}
