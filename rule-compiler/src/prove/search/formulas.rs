//! Conditions as `and` and `or` over sets of pieces, and their truth when each variable is narrowed to a range.

use crate::prove::values::Set;

pub type Formula = usize;

pub const FALSE: Formula = 0;
pub const TRUE: Formula = 1;

pub enum FormulaNode {
    /// A variable, and the pieces of it for which the atom is true.
    Atom(usize, Set),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

pub struct Formulas {
    pub nodes: Vec<FormulaNode>,
}

impl Formulas {
    pub fn new() -> Self {
        Self { nodes: vec![FormulaNode::Any(Vec::new()), FormulaNode::All(Vec::new())] }
    }

    pub fn add(&mut self, node: FormulaNode) -> Formula {
        match &node {
            FormulaNode::All(parts) | FormulaNode::Any(parts) if parts.len() == 1 => parts[0],
            FormulaNode::Atom(_, set) if set.is_empty() => FALSE,
            _ => {
                self.nodes.push(node);
                self.nodes.len() - 1
            }
        }
    }
}

#[derive(Clone, Copy)]
pub enum Truth {
    False,
    /// It depends on where in their ranges the variables lie.
    Open,
    True,
}

/// An atom whose truth is [`Truth::Open`].
#[derive(Clone, Copy)]
pub struct Undecided {
    pub variable: usize,
    /// `start..end` spans the pieces of the variable's range for which the atom is true.
    pub start: u32,
    pub end: u32,
    /// The first piece in the range at which the atom's truth changes.
    pub change: u32,
}

/// The inputs that a search is looking at: a range of pieces for each variable.
///
/// These methods are the bulk of a large proof, so they are written for a build without optimization.
pub struct Region {
    pub ranges: Vec<[u32; 2]>,
    /// The variables whose tests count as false.
    pub ignored: Vec<bool>,
    /// How many formulas have been looked at.
    pub work: usize,
    /// Goes up whenever the truth of a formula may have changed.
    generation: u32,
    /// For each junction: its truth, and the generations that found that and listed its atoms. Formulas share parts.
    seen: Vec<(Truth, u32, u32)>,
}

impl Region {
    pub fn new(ranges: Vec<[u32; 2]>) -> Self {
        Self { ignored: vec![false; ranges.len()], ranges, work: 0, generation: 1, seen: Vec::new() }
    }

    /// Forgets the cached truths. Call it after changing a range or a formula.
    pub fn refresh(&mut self, nodes: &[FormulaNode]) {
        self.generation += 1;
        if self.seen.len() != nodes.len() {
            self.seen.resize(nodes.len(), (Truth::Open, 0, 0));
        }
    }

    pub fn truth(&mut self, nodes: &[FormulaNode], formula: Formula) -> Truth {
        self.work += 1;
        let (parts, mut truth) = match &nodes[formula] {
            FormulaNode::Atom(variable, _) if self.ignored.as_slice()[*variable] => return Truth::False,
            FormulaNode::Atom(variable, set) => {
                let ([start, end], bounds) = (self.ranges.as_slice()[*variable], set.bounds.as_slice());
                return match set.rank(start) {
                    rank if rank < bounds.len() && bounds[rank] < end => Truth::Open,
                    rank if rank % 2 == 1 => Truth::True,
                    _ => Truth::False,
                };
            }
            FormulaNode::All(parts) => (parts.as_slice(), Truth::True),
            FormulaNode::Any(parts) => (parts.as_slice(), Truth::False),
        };
        let (known, generation, listed) = self.seen.as_slice()[formula];
        if generation == self.generation {
            return known;
        }
        let (neutral, mut rest) = (truth as u8, parts);
        while let [part, others @ ..] = rest {
            rest = others;
            match self.truth(nodes, *part) {
                Truth::Open => truth = Truth::Open,
                part if part as u8 == neutral => {}
                deciding => (truth, rest) = (deciding, &[]),
            }
        }
        self.seen.as_mut_slice()[formula] = (truth, self.generation, listed);
        truth
    }

    /// Lists the atoms that leave `formula` open.
    pub fn list_open(&mut self, nodes: &[FormulaNode], formula: Formula, atoms: &mut Vec<Undecided>) {
        let Truth::Open = self.truth(nodes, formula) else { return };
        match &nodes[formula] {
            FormulaNode::Atom(variable, set) => {
                let ([start, end], bounds) = (self.ranges.as_slice()[*variable], set.bounds.as_slice());
                let (first, last) = (set.rank(start), set.rank(end - 1));
                atoms.push(Undecided {
                    variable: *variable,
                    start: if first % 2 == 1 { start } else { bounds[first] },
                    end: if last % 2 == 1 { end } else { bounds[last - 1] },
                    change: bounds[first],
                });
            }
            FormulaNode::All(parts) | FormulaNode::Any(parts) => {
                if std::mem::replace(&mut self.seen.as_mut_slice()[formula].2, self.generation) != self.generation {
                    let mut rest = parts.as_slice();
                    while let [part, others @ ..] = rest {
                        self.list_open(nodes, *part, atoms);
                        rest = others;
                    }
                }
            }
        }
    }
}
