//! Flattens a program's conditions into one list, down to tests of single values. Each comes after its parts.

use rule_core::language::KindId;

use super::comparisons::ValueTest;
use super::variables::Variables;
use crate::diagnostic::{Place, shortened};
use crate::lower::{Decision, Definition, Expr, Form, Heading, Node, Program, Test};
use crate::syntax::print::{Level, Style};
use crate::syntax::tree::{Cell, Comparison, Connective, Operand};

/// A formula is evaluated by recursion, and sentences can nest far deeper than one expression.
const DEEPEST: usize = 300;

#[derive(Clone, Copy)]
pub enum Source<'c> {
    Expr(&'c Expr),
    Cell(&'c Cell, &'c Heading),
    /// All the cells of a table's row.
    Row(Place),
}

pub enum Logic {
    Fixed(bool),
    Test(ValueTest),
    /// A test that proofs cannot read. Tests with equal keys have the same result, apart from `is_negated`.
    Opaque {
        key: String,
        is_negated: bool,
    },
    /// A reference to a sentence or a named value.
    Named(usize),
    Not(usize),
    Junction(Connective, Vec<usize>),
    If([usize; 3]),
}

pub struct Condition<'c> {
    pub source: Source<'c>,
    pub logic: Logic,
    /// Whether it is part of a `require`, where it may be meant only to test that a value is present.
    pub is_required: bool,
    depth: usize,
}

pub struct Conditions<'c> {
    pub list: Vec<Condition<'c>>,
    pub variables: Variables<'c>,
    /// The condition of each row of a decision.
    pub rows: Vec<usize>,
    /// The condition of its `#[covers(...)]`.
    pub covers: Option<usize>,
    definitions: Vec<Option<usize>>,
    is_required: bool,
}

impl Source<'_> {
    pub fn place(self) -> Place {
        match self {
            Self::Expr(expr) => expr.place,
            Self::Cell(cell, _) => cell.place,
            Self::Row(place) => place,
        }
    }

    /// The condition's text, bracketed so that it can follow `not`.
    pub fn words(self) -> String {
        let words = match self {
            Self::Expr(Expr { node: Node::Test(test), .. }) => Style::Brief.test(test),
            Self::Expr(expr) => Style::Brief.at(Level::Not, expr),
            Self::Cell(cell, heading) => format!("{}: {}", heading.written, cell.written),
            Self::Row(_) => String::new(),
        };
        shortened(&words, 100)
    }
}

impl Logic {
    pub fn parts(&self) -> &[usize] {
        match self {
            Self::Fixed(_) | Self::Test(_) | Self::Opaque { .. } => &[],
            Self::Named(inner) | Self::Not(inner) => std::slice::from_ref(inner),
            Self::Junction(_, parts) => parts,
            Self::If(parts) => parts,
        }
    }
}

fn is_condition(expr: &Expr) -> bool {
    matches!(expr.node, Node::Junction(..) | Node::Optional(..) | Node::Not(_) | Node::Test(_))
}

/// The boolean that a cell such as `true` or `not(false)` stands for.
fn truth(cell: &Cell) -> Option<bool> {
    let [part] = cell.parts.as_slice() else { return None };
    let [Comparison::Equal(Operand { literal: Some(literal), .. })] = part.as_slice() else { return None };
    literal.key.filter(|_| literal.coarsest() == KindId::Boolean).map(|key| (key.value != 0) != cell.is_negated)
}

impl<'c> Conditions<'c> {
    pub fn of(program: &'c Program) -> Self {
        let (variables, definitions) = (Variables::new(program), vec![None; program.definitions.len()]);
        let is_required = matches!(program.form, Form::Checks(_));
        let mut this = Self { list: Vec::new(), variables, rows: Vec::new(), covers: None, definitions, is_required };
        for &number in &program.order {
            let Definition { head, value, .. } = &program.definitions[number];
            if head.is_sentence() || is_condition(value) || this.named(value).is_some() {
                this.definitions[number] = Some(this.condition(value));
            } else {
                this.look_into(value);
            }
        }
        this.is_required = false;
        match &program.form {
            Form::Single { result, .. } => this.look_into(result),
            Form::Checks(checks) => checks.iter().for_each(|check| this.look_into(check)),
            Form::Decision(decision) => this.decision(decision, program.options.ignore_case),
        }
        this
    }

    fn add(&mut self, source: Source<'c>, mut logic: Logic) -> usize {
        let mut depth = logic.parts().iter().map(|part| self.list[*part].depth + 1).max().unwrap_or(0);
        if depth > DEEPEST {
            (logic, depth) = (Logic::Opaque { key: self.list.len().to_string(), is_negated: false }, 0);
        }
        self.list.push(Condition { source, logic, is_required: self.is_required, depth });
        self.list.len() - 1
    }

    fn decision(&mut self, decision: &'c Decision, folds_case: bool) {
        let headings = decision.headings();
        let columns = Vec::from_iter(headings.iter().map(|heading| self.variables.tested(&heading.value)));
        let mut numbers = Vec::new();
        for condition in &decision.conditions {
            let cell = condition.cell.as_ref().and_then(|cell| {
                let heading = &headings[cell.heading];
                let logic = match (self.named(&heading.value), truth(cell)) {
                    (Some(condition), Some(true)) => Logic::Named(condition),
                    (Some(condition), Some(false)) => Logic::Not(condition),
                    _ => Logic::Test(self.variables.cell(cell, columns[cell.heading], folds_case)?),
                };
                Some(self.add(Source::Cell(cell, heading), logic))
            });
            numbers.push(cell.or_else(|| condition.tree.as_ref().map(|tree| self.condition(tree))));
        }
        for row in &decision.rows {
            let parts = Vec::from_iter(row.conditions.iter().filter_map(|condition| numbers[*condition]));
            let number = match parts[..] {
                [only] => only,
                _ => self.add(Source::Row(row.place), Logic::Junction(Connective::And, parts)),
            };
            self.rows.push(number);
        }
        decision.formulas().for_each(|result| self.look_into(result));
        // Like a `require`, it may always hold.
        self.is_required = true;
        self.covers = decision.covers.as_ref().map(|inputs| self.condition(inputs));
    }

    /// Finds the conditions in a value.
    fn look_into(&mut self, expr: &'c Expr) {
        let was_required = std::mem::take(&mut self.is_required);
        match (&expr.node, expr.node.each()) {
            _ if is_condition(expr) => _ = self.condition(expr),
            (Node::Assertion(assertion), _) => {
                let values = assertion.values.iter().map(|(_, value)| value);
                assertion.when.iter().chain(values).chain(&assertion.next).for_each(|part| self.look_into(part));
                self.is_required = true;
                self.condition(&assertion.condition);
            }
            (_, Some(each)) => {
                self.look_into(&each.list);
                self.variables.enter_loop();
                self.is_required = was_required;
                if is_condition(&each.body) {
                    _ = self.condition(&each.body)
                } else {
                    self.look_into(&each.body)
                }
                self.variables.leave_loop();
            }
            _ => expr.children().into_iter().for_each(|child| self.look_into(child)),
        }
        self.is_required = was_required;
    }

    fn condition(&mut self, expr: &'c Expr) -> usize {
        let logic = match &expr.node {
            Node::Boolean(truth) => Logic::Fixed(*truth),
            Node::Junction(connective, parts) => {
                Logic::Junction(*connective, parts.iter().map(|part| self.condition(part)).collect())
            }
            Node::Not(inner) => {
                let was_required = std::mem::take(&mut self.is_required);
                let inner = self.condition(inner);
                self.is_required = was_required;
                Logic::Not(inner)
            }
            Node::Optional(_, parts) => {
                parts[1..].iter().for_each(|optional| self.look_into(optional));
                return self.condition(&parts[0]);
            }
            Node::If(parts) => Logic::If(parts.each_ref().map(|part| self.condition(part))),
            Node::Test(test) => self.test(expr, test, None),
            Node::Fallback(parts) => match parts.as_slice() {
                [Expr { node: Node::Test(test), .. }, Expr { node: Node::Boolean(default), .. }] => {
                    self.test(expr, test, Some(*default))
                }
                _ => self.boolean(expr),
            },
            _ => self.named(expr).map_or_else(|| self.boolean(expr), Logic::Named),
        };
        self.add(Source::Expr(expr), logic)
    }

    /// The condition that a reference leads to.
    fn named(&self, expr: &Expr) -> Option<usize> {
        let Node::Reference { definition, .. } = expr.node else { return None };
        self.definitions[definition]
    }

    fn boolean(&mut self, expr: &'c Expr) -> Logic {
        self.look_into(expr);
        match self.variables.program.resolved(expr).node {
            Node::Boolean(truth) => Logic::Fixed(truth),
            _ => self.variables.truth(expr).map_or(Logic::Fixed(true), Logic::Test),
        }
    }

    fn test(&mut self, expr: &'c Expr, test: &'c Test, of_null: Option<bool>) -> Logic {
        test.operands.iter().for_each(|operand| self.look_into(operand));
        self.variables.test(test, of_null).map(Logic::Test).unwrap_or_else(|| {
            let operands = Vec::from_iter(test.operands.iter().map(|operand| Style::Source.print(operand)));
            let of_null = test.two_valued.then_some(false).or(of_null.map(|default| default != test.negated));
            let text = format!("{:?} {:?} {of_null:?} {operands:?}", test.relation, test.case);
            Logic::Opaque { key: self.variables.key(expr, &text), is_negated: test.negated }
        })
    }
}
