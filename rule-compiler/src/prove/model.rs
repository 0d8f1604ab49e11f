//! Turns conditions into formulas over the pieces of their variables.

use std::collections::{HashMap, HashSet};

use super::comparisons::{OfNull, ValueTest};
use super::conditions::{Conditions, Logic};
use super::search::{FALSE, Formula, FormulaNode, Formulas, Search, TRUE};
use super::values::{Bounds, Clause, Constant, Domain, Set};
use crate::syntax::tree::Connective;

/// When a condition is true, and when it is false. Missing values may leave it neither.
#[derive(Clone, Copy)]
pub struct Sides {
    pub holds: Formula,
    pub fails: Formula,
}

pub struct Model<'c> {
    pub conditions: Conditions<'c>,
    /// One for each condition.
    pub sides: Vec<Sides>,
    /// For each condition that is a test, its variable.
    pub tested: Vec<Option<usize>>,
    /// After the rule's variables comes a boolean for each opaque test. This is the first condition that uses each.
    pub opaque: Vec<usize>,
    pub free: Vec<bool>,
    /// For each variable, whether some test is true or false for its null, as with `is null` or a default.
    pub answers_null: Vec<bool>,
    pub search: Search,
}

impl Sides {
    fn negated_if(self, is_negated: bool) -> Self {
        if is_negated { Self { holds: self.fails, fails: self.holds } } else { self }
    }
}

fn atoms(test: &ValueTest, domain: &Domain, formulas: &mut Formulas) -> Option<Sides> {
    let mut holding = domain.set(&test.clause)?;
    let mut failing = holding.complement(domain.null);
    let of_null = match test.of_null {
        OfNull::Is(answer) => answer,
        OfNull::AsOf(default) => {
            let default = domain.set(&Clause::Equal(default))?;
            let misses = |set: &Set| Set::intersection(&[set.clone(), default.clone()], domain.null).is_empty();
            Some(misses(&failing)).filter(|holds| *holds != misses(&holding))?.into()
        }
    };
    if let Some(answer) = of_null {
        if answer { &mut holding } else { &mut failing }.push(domain.null);
    }
    let [holds, fails] = [holding, failing].map(|set| formulas.add(FormulaNode::Atom(test.variable, set)));
    Some(Sides { holds, fails })
}

fn choice(condition: Sides, [first, second]: [Sides; 2], formulas: &mut Formulas) -> Sides {
    let mut either = |first, second| {
        let ways =
            [[condition.holds, first], [condition.fails, second]].map(|way| formulas.add(FormulaNode::All(way.into())));
        formulas.add(FormulaNode::Any(ways.into()))
    };
    Sides { holds: either(first.holds, second.holds), fails: either(first.fails, second.fails) }
}

/// The `xor` of `parts`. It works in halves, so that a long run does not nest deeply.
fn parity(parts: &[Sides], formulas: &mut Formulas) -> Sides {
    match parts {
        [] => Sides { holds: FALSE, fails: TRUE },
        [only] => *only,
        _ => {
            let [left, right] = <[_; 2]>::from(parts.split_at(parts.len() / 2)).map(|half| parity(half, formulas));
            choice(left, [right.negated_if(true), right], formulas)
        }
    }
}

fn junction(connective: Connective, parts: &[Sides], formulas: &mut Formulas) -> Sides {
    let (holding, failing) = parts.iter().map(|part| (part.holds, part.fails)).unzip();
    let [holds, fails] = match connective {
        Connective::And => [FormulaNode::All(holding), FormulaNode::Any(failing)],
        Connective::Or => [FormulaNode::Any(holding), FormulaNode::All(failing)],
        Connective::Xor => return parity(parts, formulas),
    };
    Sides { holds: formulas.add(holds), fails: formulas.add(fails) }
}

impl<'c> Model<'c> {
    pub fn of(conditions: Conditions<'c>) -> Self {
        let variables = &conditions.variables.list;
        let mut domains =
            Vec::from_iter(variables.iter().map(|tested| Domain::new(&tested.constants, tested.bounds())));
        let (mut formulas, mut sides, mut tested) = (Formulas::new(), Vec::<Sides>::new(), Vec::new());
        let (mut opaque, mut keyed) = (Vec::new(), HashMap::new());
        for (number, condition) in conditions.list.iter().enumerate() {
            let understood = match &condition.logic {
                Logic::Opaque { .. } => None,
                Logic::Test(test) => atoms(test, &domains[test.variable], &mut formulas),
                Logic::Fixed(truth) => Some(Sides { holds: FALSE, fails: TRUE }.negated_if(*truth)),
                Logic::Named(inner) => Some(sides[*inner]),
                Logic::Not(inner) => Some(sides[*inner].negated_if(true)),
                Logic::If(parts) => Some(choice(sides[parts[0]], [sides[parts[1]], sides[parts[2]]], &mut formulas)),
                Logic::Junction(connective, parts) => {
                    Some(junction(*connective, &Vec::from_iter(parts.iter().map(|part| sides[*part])), &mut formulas))
                }
            };
            if let Some(understood) = understood {
                sides.push(understood);
                tested.push(if let Logic::Test(test) = &condition.logic { Some(test.variable) } else { None });
                continue;
            }
            let (key, is_negated) = match &condition.logic {
                Logic::Opaque { key, is_negated } => (key.clone(), *is_negated),
                _ => (number.to_string(), false),
            };
            let (variable, first, was_negated) = *keyed.entry(key).or_insert_with(|| {
                let (variable, domain) = (domains.len(), Domain::new(&[Constant::truth()], Bounds::default()));
                let test = ValueTest { variable, clause: Clause::Equal(0), of_null: OfNull::Is(None) };
                let first = atoms(&test, &domain, &mut formulas).unwrap_or(Sides { holds: FALSE, fails: FALSE });
                domains.push(domain);
                opaque.push(number);
                (variable, first, is_negated)
            });
            sides.push(first.negated_if(is_negated != was_negated));
            tested.push(Some(variable));
        }
        let mut free = if conditions.rows.is_empty() { Vec::new() } else { conditions.variables.free() };
        free.resize(domains.len(), false);
        let mut answers_null = vec![false; domains.len()];
        for node in &formulas.nodes {
            if let FormulaNode::Atom(variable, set) = node {
                answers_null[*variable] |= set.contains(domains[*variable].null);
            }
        }
        Self { conditions, sides, tested, opaque, free, answers_null, search: Search::new(formulas, domains) }
    }

    /// The variables that these conditions test, in order.
    pub fn variables_in(&self, conditions: &[usize]) -> Vec<usize> {
        let (mut pending, mut seen, mut variables) = (conditions.to_vec(), HashSet::new(), Vec::new());
        while let Some(number) = pending.pop() {
            if seen.insert(number) {
                variables.extend(self.tested[number]);
                pending.extend(self.conditions.list[number].logic.parts());
            }
        }
        variables.sort_unstable();
        variables.dedup();
        variables
    }
}
