//! Reads the tests and cells that compare one value with literals.

use rule_core::language::Proof;

use super::values::{Clause, Constant};
use super::variables::Variables;
use crate::lower::{Expr, Node, Test};
use crate::syntax::tree::{Case, Cell, Comparison, Operand};

pub struct ValueTest {
    pub variable: usize,
    pub clause: Clause,
    pub of_null: OfNull,
}

/// The result of a test for a missing value.
#[derive(Clone, Copy)]
pub enum OfNull {
    Is(Option<bool>),
    /// The test's result for the constant at this index, which is the default in `(arrears ?? 0) > 5`.
    AsOf(usize),
}

/// Collects the constants of one test. They are kept only if the whole test can be read.
struct Draft {
    /// How many constants the variable has already.
    earlier: usize,
    constants: Vec<Constant>,
    folds_case: bool,
}

impl Draft {
    fn add(&mut self, constant: Constant, is_ordered: bool) -> usize {
        let folds_case = self.folds_case && !is_ordered;
        self.constants.push(Constant { is_ordered, folds_case, ..constant });
        self.earlier + self.constants.len() - 1
    }

    fn order(&mut self, proof: Proof, end: Constant) -> Option<Clause> {
        match proof {
            Proof::Above { or_equal } => Some(Clause::From(self.add(end, true), or_equal)),
            Proof::Below { or_equal } => Some(Clause::Until(self.add(end, true), or_equal)),
            _ => None,
        }
    }

    fn cell(&mut self, cell: &Cell, constant: fn(&Operand) -> Option<Constant>) -> Option<Clause> {
        let part = |part: &Vec<Comparison>| {
            Some(joined(part.iter().map(|item| self.comparison(item, constant)).collect::<Option<_>>()?, Clause::All))
        };
        Some(joined(cell.parts.iter().map(part).collect::<Option<_>>()?, Clause::Any).negated_if(cell.is_negated))
    }

    fn comparison(&mut self, comparison: &Comparison, constant: fn(&Operand) -> Option<Constant>) -> Option<Clause> {
        Some(match comparison {
            Comparison::Null => Clause::Null,
            Comparison::NotNull => Clause::Null.negated_if(true),
            Comparison::Equal(only) => Clause::Equal(self.add(constant(only)?, false)),
            Comparison::Unequal(only) => Clause::Equal(self.add(constant(only)?, false)).negated_if(true),
            Comparison::Order(relation, end) => self.order(relation.row().proof?, constant(end)?)?,
            Comparison::Range(ends) => {
                let [(low, has_low), (high, has_high)] = ends.as_ref();
                let low = (self.add(constant(low)?, true), *has_low);
                Clause::Range([low, (self.add(constant(high)?, true), *has_high)])
            }
            Comparison::Holds(_) => return None,
        })
    }
}

/// What `cell` says of its value, and the constant of each of its operands. Those are numbered after `earlier` others.
/// `None` if the cell has a condition, or an operand that `constant` cannot read.
#[cfg(feature = "review")]
pub fn cell_clause(
    cell: &Cell,
    earlier: usize,
    folds_case: bool,
    constant: fn(&Operand) -> Option<Constant>,
) -> Option<(Clause, Vec<Constant>)> {
    let mut draft = Draft { earlier, constants: Vec::new(), folds_case };
    Some((draft.cell(cell, constant)?, draft.constants))
}

fn joined(mut parts: Vec<Clause>, join: fn(Vec<Clause>) -> Clause) -> Clause {
    if parts.len() == 1 { parts.remove(0) } else { join(parts) }
}

/// The test with its operands swapped, if there is one: `5 < x` is `x > 5`.
fn mirrored(proof: Proof) -> Option<Proof> {
    match proof {
        Proof::Equal => Some(Proof::Equal),
        Proof::Above { or_equal } => Some(Proof::Below { or_equal }),
        Proof::Below { or_equal } => Some(Proof::Above { or_equal }),
        Proof::Contains => Some(Proof::In),
        _ => None,
    }
}

/// A tested variable, and the index of its `??` default among its constants.
pub type Tested = (usize, Option<usize>);

impl<'c> Variables<'c> {
    fn constant(&self, expr: &'c Expr) -> Option<Constant> {
        Constant::of(self.program.resolved(expr))
    }

    fn is_written_out(&self, expr: &'c Expr) -> bool {
        matches!(self.program.resolved(expr).node, Node::List(_) | Node::Null) || self.constant(expr).is_some()
    }

    pub fn tested(&mut self, value: &'c Expr) -> Tested {
        if let Node::Fallback(parts) = &self.program.resolved(value).node
            && let [inner, default] = parts.as_slice()
            && let Some(default) = self.constant(default).filter(|_| !self.is_written_out(inner))
        {
            let variable = self.number(inner);
            let whole = self.program.resolved(value);
            self.list[variable].with_default.get_or_insert(whole);
            self.list[variable].constants.push(default);
            return (variable, Some(self.list[variable].constants.len() - 1));
        }
        (self.number(value), None)
    }

    fn draft(
        &mut self,
        (variable, default): Tested,
        folds_case: bool,
        read: impl FnOnce(&mut Draft) -> Option<Clause>,
    ) -> Option<ValueTest> {
        let constants = &mut self.list[variable].constants;
        let mut draft = Draft { earlier: constants.len(), constants: Vec::new(), folds_case };
        let clause = read(&mut draft)?;
        constants.append(&mut draft.constants);
        let of_null = default.map_or_else(|| OfNull::Is(clause.of_null()), OfNull::AsOf);
        Some(ValueTest { variable, clause, of_null })
    }

    /// A boolean that stands as a condition.
    pub fn truth(&mut self, value: &'c Expr) -> Option<ValueTest> {
        let tested = self.tested(value);
        self.draft(tested, false, |draft| Some(Clause::Equal(draft.add(Constant::truth(), false))))
    }

    pub fn cell(&mut self, cell: &Cell, column: Tested, folds_case: bool) -> Option<ValueTest> {
        self.draft(column, folds_case, |draft| {
            draft.cell(cell, |operand| operand.literal.as_ref().map(Constant::of_literal))
        })
    }

    /// `of_null` is the result for a missing value, if the rule gives one as in `(x > 5) ?? false`.
    pub fn test(&mut self, test: &'c Test, of_null: Option<bool>) -> Option<ValueTest> {
        let proof = test.relation.row().proof?;
        let (value, proof, others) = match test.operands.as_slice() {
            [first, value] if self.is_written_out(first) => (value, mirrored(proof)?, &test.operands[..1]),
            [value, others @ ..] => (value, proof, others),
            [] => return None,
        };
        let constants: Vec<_> = match (proof, others.first().map(|first| &self.program.resolved(first).node)) {
            _ if self.is_written_out(value) => return None,
            // A null item equals nothing.
            (Proof::In, Some(Node::List(items))) => {
                let known = items.iter().filter(|item| !matches!(item.node, Node::Null));
                known.map(|item| self.constant(item)).collect::<Option<Vec<_>>>().filter(|known| !known.is_empty())?
            }
            (Proof::In, _) => vec![self.constant(others.first()?).filter(Constant::is_network)?],
            (Proof::Contains, _) => return None,
            _ => others.iter().map(|other| self.constant(other)).collect::<Option<_>>()?,
        };
        let (tested, mut constants) = (self.tested(value), constants.into_iter());
        let mut read = self.draft(tested, test.case == Case::Ignored, |draft| {
            let clause = match proof {
                Proof::Null => Clause::Null,
                Proof::Equal | Proof::In => {
                    joined(constants.map(|item| Clause::Equal(draft.add(item, false))).collect(), Clause::Any)
                }
                Proof::Range { has_end } => {
                    let [low, high] = [constants.next()?, constants.next()?].map(|end| draft.add(end, true));
                    Clause::Range([(low, true), (high, has_end)])
                }
                _ => draft.order(proof, constants.next()?)?,
            };
            Some(clause.negated_if(test.negated))
        })?;
        if let OfNull::Is(unknown @ None) = &mut read.of_null {
            *unknown = test.two_valued.then_some(test.negated).or(of_null);
        }
        Some(read)
    }
}
