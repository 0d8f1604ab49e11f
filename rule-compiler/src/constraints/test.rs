//! The constraints of comparisons and the other tests.

use rule_core::language::{KindId, Operands, Requirement};
use rule_core::typecheck::constraint::{Constraint, NEGATED};

use super::{Collector, TypeVar, Words, constraint};
use crate::lower::{Expr, Priority, Test};
use crate::syntax::print::{self, Level, Style};

/// The words of `test`, for a constraint on its first operand and the operand at index `second`.
fn words(test: &Test, second: usize) -> Words {
    let template = print::template(test);
    let mut pieces = template.split("{}");
    let mut words = Words::default();
    words[0] = pieces.next().unwrap_or_default().into();
    for (index, (operand, following)) in test.operands.iter().zip(pieces).enumerate() {
        let (part, next) = match index {
            0 if second == 0 => (1, 4),
            0 => (1, 2),
            _ if index < second => (2, 2),
            _ if index == second => (3, 4),
            _ => (4, 4),
        };
        words[part] += &Style::Brief.at(Level::Fallback, operand);
        words[next] += following;
    }
    words
}

/// The words of `test`, for a constraint on only the operand at `index`.
fn words_of(test: &Test, index: usize) -> Words {
    let [before, left, middle, right, after] = words(test, index);
    if index == 0 {
        return [before, left, middle, right, after];
    }
    [before + &left + &middle, right, String::new(), String::new(), after]
}

impl Collector<'_> {
    pub(super) fn test(&mut self, expr: &Expr, test: &Test) {
        use Requirement::{Age, AgeAt, Order, Origin, Same};
        // Each requirement pairs the first operand with the next of the others.
        let requirements: &[Requirement] = match &test.relation.row().operands {
            Operands::Two(requirement) => std::slice::from_ref(requirement),
            Operands::Range => &[Order, Order],
            Operands::Age if test.operands.len() == 2 => &[Age],
            Operands::Age => &[AgeAt, Origin],
            Operands::Rule => match expr.node.application() {
                Some((program, arguments)) => return self.arguments(program, arguments),
                None => &[],
            },
            Operands::AnyKind => &[],
            Operands::One(requirement) => return self.of_one(*requirement, test),
            Operands::Presence => return test.operands.iter().for_each(|operand| _ = self.tested_for_null(operand)),
            Operands::Texts | Operands::Pattern | Operands::Format => {
                for (index, operand) in test.operands.iter().enumerate() {
                    self.of_kind(KindId::Text, operand, || words_of(test, index));
                }
                return;
            }
        };
        let mut values = self.sides(&test.operands);
        for (value, operand) in values.iter_mut().zip(&test.operands) {
            if requirements == [Same] && operand.priority() == Priority::Nulls {
                *value = self.any_list();
            }
        }
        for (second, requirement) in (1..values.len()).zip(requirements) {
            let pair = [values[0], values[second]];
            // A struct compares with nothing, so one side is enough to tell.
            let needed = if matches!(requirement, Same | Order) { 1 } else { 2 };
            if pair.iter().filter(|operand| operand.is_known()).count() >= needed {
                let flags = if test.negated { NEGATED } else { 0 };
                let constraint = Constraint { flags, ..constraint(*requirement, pair) };
                self.add(constraint, pair[0].depth.max(pair[1].depth), Some(expr.place), || words(test, second));
            }
        }
    }

    fn of_one(&mut self, requirement: Requirement, test: &Test) {
        for operand in &test.operands {
            let value = self.value(operand);
            self.require(requirement, value, operand.place, || words(test, 0));
        }
    }

    /// The types of `operands`. The anchor is typed first, and the others are read beside it.
    fn sides(&mut self, operands: &[Expr]) -> Vec<TypeVar> {
        let anchor_index = Expr::anchor(operands);
        let Some(anchor) = operands.get(anchor_index) else { return Vec::new() };
        let anchor = self.value(anchor);
        let side = |(index, operand): (usize, &Expr)| match operand.priority() {
            _ if index == anchor_index => anchor,
            Priority::Null | Priority::Nulls => self.unknown(),
            _ => self.beside(operand, anchor),
        };
        operands.iter().enumerate().map(side).collect()
    }
}
