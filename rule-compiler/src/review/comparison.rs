//! Puts two tables over the same variables, and finds the inputs whose answer differs.
//!
//! Each heading is a variable, whose values are taken to be independent of all others. So is each cell that needs more
//! than literals, such as `> limit`: it holds or it does not. That can only add inputs which do not occur.

use std::collections::HashMap;

use rule_core::fingerprint::Fingerprint;

use super::answers::Answers;
use super::column::{Column, Gathered};
use super::join::{Change, Joiner};
use super::source::Version;
use crate::lower::Expr;
use crate::lower::fingerprint::Fingerprints;
use crate::prove::search::changes::{self, Found, Row};
use crate::prove::search::{FALSE, Formula, FormulaNode, Formulas, TRUE};
use crate::prove::values::Set;
use crate::syntax::tree::Cell;

/// The work that the search may do: a fixed part, and one for each row of the two tables.
const WORK: [usize; 2] = [50_000_000, 700];
/// How many cells the changes may have before they are joined, likewise.
const CELLS: [usize; 2] = [600_000, 16];

/// The piece of a [`Comparison::conditions`] variable for which its cell holds. The other piece is 0.
pub const HOLDS: u32 = 1;

pub struct Comparison<'v> {
    /// The first variables, each with its heading.
    pub columns: Vec<(&'v str, Column<'v>)>,
    /// The other variables: each cell that needs more than literals, with the index of its column.
    pub conditions: Vec<(usize, &'v Cell)>,
    pub changes: Vec<Change>,
    /// Two ways in which the results write one number, if there are any.
    pub respelt: Option<[&'v str; 2]>,
}

/// Tells the expressions of one table from each other, and from those of another table.
struct Identities {
    parts: Fingerprints,
    options: Fingerprint,
}

impl Identities {
    fn new(Version { program, .. }: &Version) -> Self {
        let options = [program.options.ignore_case, program.options.divide_by_zero_is_zero];
        let options = Fingerprint::default().then_all(options.map(Fingerprint::from));
        Self { parts: Fingerprints::new(program), options }
    }

    fn of(&self, expr: &Expr) -> Fingerprint {
        if expr.is_field() { self.parts.of(expr) } else { self.parts.of(expr).then(self.options) }
    }
}

/// Makes formulas, of which equal ones have one number.
struct Interner {
    formulas: Formulas,
    atoms: HashMap<(usize, Set), Formula>,
    rows: HashMap<Vec<Formula>, Formula>,
}

impl Interner {
    fn atom(&mut self, variable: usize, set: Set) -> Formula {
        let formulas = &mut self.formulas;
        *self
            .atoms
            .entry((variable, set))
            .or_insert_with_key(|(_, set)| formulas.add(FormulaNode::Atom(variable, set.clone())))
    }

    fn row(&mut self, mut atoms: Vec<Formula>) -> Formula {
        atoms.sort_unstable();
        match atoms.first() {
            None => TRUE,
            Some(&FALSE) => FALSE,
            _ => *self.rows.entry(atoms).or_insert_with_key(|atoms| self.formulas.add(FormulaNode::All(atoms.clone()))),
        }
    }
}

impl<'v> Comparison<'v> {
    pub fn of(versions: [&'v Version; 2]) -> Self {
        let identities = versions.map(Identities::new);
        // The new table comes first, so that the diff has its order of columns and its spellings.
        let (mut numbers, mut gathered) = (HashMap::new(), Vec::<(&str, Gathered<'_>)>::new());
        let [new, old] = [1, 0].map(|side| {
            let Version { program, decision, table, .. } = versions[side];
            let columns = Vec::from_iter(table.headings.iter().map(|heading| {
                *numbers.entry(identities[side].of(&heading.value)).or_insert_with(|| {
                    gathered.push((&heading.written, Gathered::default()));
                    gathered.len() - 1
                })
            }));
            let cells = decision.conditions.iter().filter_map(|condition| {
                let cell = condition.cell.as_ref()?;
                let column = columns[cell.heading];
                Some((column, cell, condition.tree.as_ref(), gathered[column].1.add(cell, program.options.ignore_case)))
            });
            Vec::from_iter(cells)
        });
        let columns = Vec::from_iter(gathered.into_iter().map(|(heading, gathered)| (heading, gathered.finish())));

        let mut interner = Interner { formulas: Formulas::new(), atoms: HashMap::new(), rows: HashMap::new() };
        let (mut conditions, mut variables, mut answers) = (Vec::new(), HashMap::new(), Answers::new(versions));
        let rows = [(0, old), (1, new)].map(|(side, cells)| {
            let atoms = Vec::from_iter(cells.into_iter().map(|(column, cell, tree, clause)| {
                if let Some(set) = clause.and_then(|clause| columns[column].1.set(&clause)) {
                    return interner.atom(column, set);
                }
                let identity = tree.map_or(Fingerprint::of(&cell.written), |tree| identities[side].of(tree));
                let variable = *variables.entry((column, identity)).or_insert_with(|| {
                    conditions.push((column, cell));
                    columns.len() + conditions.len() - 1
                });
                interner.atom(variable, Set::of_pieces([HOLDS]))
            }));
            let numbers = answers.of_rows(versions[side], |formula| identities[side].of(formula));
            Vec::from_iter(versions[side].decision.rows.iter().zip(numbers).map(|(row, answer)| Row {
                formula: interner.row(row.conditions.iter().map(|condition| atoms[*condition]).collect()),
                answer,
                is_otherwise: row.is_otherwise,
            }))
        });

        let counts = columns.iter().map(|(_, column)| column.null() + 1).chain(conditions.iter().map(|_| HOLDS + 1));
        let changes = search(interner.formulas, &Vec::from_iter(counts), &rows, versions[0].collects(), columns.len());
        Self { columns, conditions, changes, respelt: answers.respelt }
    }
}

/// `counts` has the number of pieces of each variable, and `width` is the number of columns.
fn search(formulas: Formulas, counts: &[u32], [old, new]: &[Vec<Row>; 2], collects: bool, width: usize) -> Vec<Change> {
    let (mut joiner, mut pairs, mut cells) = (Joiner::new(counts), HashMap::new(), 0);
    let [work, most_cells] = [WORK, CELLS].map(|[fixed, each]| fixed + each * (old.len() + new.len()));
    changes::find((formulas, counts), [old, new], collects, work, |Found { ranges, rows }| {
        let answers_of = |table: &[Row], rows: &[usize]| Vec::from_iter(rows.iter().map(|row| table[*row].answer));
        let next = pairs.len();
        let answers =
            *pairs.entry(rows.map(|rows| [answers_of(old, rows[0]), answers_of(new, rows[1])])).or_insert(next);
        cells += 4 + width.max(ranges.len()) + rows.map_or(0, |[old, new]| old.len() + new.len());
        let sets = ranges.into_iter().map(|(variable, range)| (variable, Set { bounds: range.into() })).collect();
        joiner.add(Change { sets, rows: rows.map(|rows| rows.map(<[usize]>::to_vec)), answers });
        cells < most_cells
    });
    joiner.finish()
}
