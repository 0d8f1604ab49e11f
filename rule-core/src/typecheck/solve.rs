//! Solves a rule's constraints in turn, and stops the build at the first that has no solution.

use super::constraint::{Constraint, GIVEN, GOALS, Goal, MAY_BE_KEY, SOLUTION, Wording};
use super::diagnostics::{self, Message, Mistake};
use super::shape::Shape;
use super::{cells, fields, newtypes, rules, variants};
use crate::language::Requirement::{Condition, Index, Minus, Order, Plus, Same, Times};
use crate::language::{KindId, number};

/// A mistake that a constant has found.
#[derive(Clone, Copy)]
pub struct Diagnostic {
    /// The index of the constraint or the fault that failed.
    pub(super) number: usize,
    pub(super) message: Message,
}

/// What [`check`] has found the operands to be.
pub struct Solutions<const CONSTRAINTS: usize, const TYPES: usize> {
    given: [Shape; TYPES],
    solutions: [Shape; CONSTRAINTS],
}

/// The shape of an operand.
macro_rules! operand {
    ($operand:expr, $given:expr, $solutions:expr) => {
        match $operand as u16 {
            kind @ 0..GIVEN => PLAIN[kind as usize],
            named @ GIVEN..SOLUTION => $given[(named ^ GIVEN) as usize],
            solution => $solutions[(solution ^ SOLUTION) as usize],
        }
    };
}

impl<const CONSTRAINTS: usize, const TYPES: usize> Solutions<CONSTRAINTS, TYPES> {
    pub(super) const fn shape(&self, operand: u16) -> Shape {
        operand!(operand, self.given, self.solutions)
    }
}

/// The operands that stand for a kind.
const PLAIN: &[Shape; KindId::ALL.len()] = &{
    let (mut shapes, mut number) = ([Shape::UNKNOWN; KindId::ALL.len()], 0);
    while number < KindId::ALL.len() {
        shapes[number] = Shape::plain(KindId::ALL[number]);
        number += 1;
    }
    shapes
};

/// Solves `constraints` in turn, up to the mistake that comes after `errors_to_skip` others.
///
/// rustc interprets this for every rule of every build, and one call costs it as much as dozens of lines. So the usual
/// constraints are unpacked by hand, as [`Constraint::pack`] lays them out, and solved almost without calls.
#[expect(clippy::result_large_err, reason = "a constant cannot put a message in a box")]
pub const fn check<const CONSTRAINTS: usize, const TYPES: usize>(
    constraints: [u128; CONSTRAINTS],
    given: [Shape; TYPES],
    wordings: &str,
    mut errors_to_skip: usize,
) -> Result<Solutions<CONSTRAINTS, TYPES>, Diagnostic> {
    let (mut solutions, mut number) = ([Shape::UNKNOWN; CONSTRAINTS], 0);
    while number < CONSTRAINTS {
        let packed = constraints[number];
        let (left, right) = (operand!(packed >> 80, given, solutions), operand!(packed >> 64, given, solutions));
        solutions[number] = 'solution: {
            match (GOALS[(packed >> 100) as usize & 63], left.kind, right.kind) {
                (Goal::Field, KindId::Record, _) => {
                    if let Some(field) = left.layout.find(packed as u64)
                        && !matches!(field.shape.kind, KindId::Unreadable | KindId::Optional | KindId::Absent)
                    {
                        break 'solution field.shape;
                    }
                }
                _ if matches!((left.wrapping.newtype, right.wrapping.newtype), (Some(_), _) | (_, Some(_))) => {}
                (Goal::Meets(Same | Order), number!(), number!()) | (Goal::Meets(Same), KindId::Text, KindId::Text) => {
                    break 'solution PLAIN[KindId::Boolean as usize];
                }
                (Goal::Meets(Plus | Minus | Times), number!(), KindId::Integer)
                | (Goal::Quoted, KindId::Text, _)
                | (Goal::Meets(Condition), KindId::Boolean, _)
                | (Goal::Subject, KindId::Record, _) => break 'solution left,
                _ => {}
            }
            match solve(packed, left, right) {
                Some(shape) => shape,
                None if errors_to_skip == 0 => {
                    return Err(Diagnostic { number, message: worded(packed, left, right, &given, wordings) });
                }
                None => {
                    errors_to_skip -= 1;
                    Shape::UNKNOWN
                }
            }
        };
        number += 1;
    }
    Ok(Solutions { given, solutions })
}

/// The shape that a constraint gives, or `None` if its operands do not meet it.
const fn solve(packed: u128, left: Shape, right: Shape) -> Option<Shape> {
    let Constraint { goal, flags, key, .. } = Constraint::unpack(packed);
    match (goal, left.kind, right.kind) {
        (Goal::Meets(requirement), ..) => match rules::result(requirement, left, right) {
            Some(result) => newtypes::applied(requirement, left, right, result),
            None => None,
        },
        (Goal::Field | Goal::Presence, KindId::Map | KindId::Json, _) if flags & MAY_BE_KEY != 0 => {
            let Some(key) = variants::quoted(left, PLAIN[KindId::Text as usize], key) else { return None };
            rules::result(Index, left, key)
        }
        (Goal::Field, ..) => fields::read(left, key),
        (Goal::Presence, ..) => fields::tested_for_null(left, key),
        (Goal::Quoted, ..) => variants::quoted(left, right, key),
        (Goal::Cell, ..) => cells::read(left, right, key),
        (Goal::Unambiguous | Goal::FieldIfAny | Goal::NoField, ..) => cells::ambiguity(goal, left, right, key),
        (Goal::Subject, KindId::Unreadable | KindId::Optional, _) | (Goal::Variant, _, KindId::Absent) => None,
        (Goal::Subject, ..) => Some(left),
        (Goal::Variant, ..) => Some(Shape::UNKNOWN),
        (Goal::List, ..) => Some(left.in_list()),
    }
}

/// The error for a constraint that its operands do not meet.
const fn worded(packed: u128, left: Shape, right: Shape, given: &[Shape], wordings: &str) -> Message {
    let constraint = Constraint::unpack(packed);
    let wording = Wording::decode(wordings.as_bytes().split_at(constraint.wording as usize).1);
    let mistake = &Mistake::new(constraint, left, right, wording);
    let mut message = Message::EMPTY;
    message.push(mistake.wording.position);
    match mistake.constraint.goal {
        Goal::Field | Goal::Presence => fields::explain(mistake, given, &mut message),
        Goal::Cell => cells::explain(mistake, &mut message),
        Goal::Unambiguous | Goal::NoField => cells::explain_ambiguity(&mistake.wording, &mut message),
        Goal::Subject => diagnostics::unreadable_subject(mistake.wording.left, &mut message),
        Goal::Quoted | Goal::Variant => variants::explain(mistake, &mut message),
        Goal::Meets(requirement) if rules::meets(requirement, mistake.left.shape, mistake.right.shape) => {
            newtypes::explain(requirement, mistake, &mut message);
        }
        Goal::Meets(requirement) => diagnostics::unsuitable_operands(requirement, mistake, &mut message),
        Goal::FieldIfAny | Goal::List => {}
    }
    message.push(mistake.wording.excerpt);
    message
}

/// Stops the build if the mistake has this number or an earlier one. The error underlines the call.
#[track_caller]
pub const fn report(diagnostic: Diagnostic, number: usize) {
    if diagnostic.number <= number {
        panic!("{}", diagnostic.message.text());
    }
}

/// Holds the arrays whose lengths call [`check`] and [`report`].
#[derive(Clone, Copy)]
pub struct TypeCheck<Arrays>(pub Arrays);

impl<Arrays: Copy> TypeCheck<Arrays> {
    /// Returns `function`, which is given a rule's code. If an array's length has failed to evaluate, `self` has no
    /// type, and so rustc reports no further errors in that code.
    pub const fn then<F>(self, function: F) -> F {
        function
    }
}
