//! Solves a rule's constraints in turn, and stops the build at the first that has no solution.

use super::constraint::{Constraint, GIVEN, GOALS, Goal, MAY_BE_KEY, SOLUTION, Wording};
use super::diagnostics::{self, Message, Mistake};
use super::shape::Shape;
use super::wrapping::Wrapping;
use super::{cells, fields, newtypes, rules, variants};
use crate::language::Requirement::{Condition, Contains, Index, Member, Minus, Order, Plus, Same, Times};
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

/// A reference to the shape of an operand.
macro_rules! operand {
    ($operand:expr, $plain:expr, $given:expr, $solutions:expr) => {
        match $operand {
            solution @ SOLUTION.. => &$solutions[(solution ^ SOLUTION) as usize],
            named @ GIVEN.. => &$given[(named ^ GIVEN) as usize],
            kind => &$plain[kind as usize],
        }
    };
}

impl<const CONSTRAINTS: usize, const TYPES: usize> Solutions<CONSTRAINTS, TYPES> {
    pub(super) const fn shape(&self, operand: u16) -> Shape {
        *operand!(operand, PLAIN, self.given, self.solutions)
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
#[expect(clippy::result_large_err, reason = "a constant cannot put a message in a box")]
pub const fn check<const CONSTRAINTS: usize, const TYPES: usize>(
    constraints: [u128; CONSTRAINTS],
    given: [Shape; TYPES],
    wordings: &str,
    errors_to_skip: usize,
) -> Result<Solutions<CONSTRAINTS, TYPES>, Diagnostic> {
    let mut solutions = [Shape::UNKNOWN; CONSTRAINTS];
    match first_mistake(&constraints, &given, &mut solutions, errors_to_skip) {
        None => Ok(Solutions { given, solutions }),
        Some(number) => Err(Diagnostic { number, message: worded(constraints[number], &given, &solutions, wordings) }),
    }
}

/// Fills in `solutions` up to the mistake that comes after `errors_to_skip` others, and gives its index.
///
/// rustc interprets this for every rule of every build, and one call costs it as much as dozens of lines. So the usual
/// constraints are unpacked by hand, as [`Constraint::pack`] lays them out, and solved almost without calls.
const fn first_mistake(
    mut constraints: &[u128],
    given: &[Shape],
    solutions: &mut [Shape],
    mut errors_to_skip: usize,
) -> Option<usize> {
    use KindId::{Absent, Boolean, Date, Integer, List, Optional, Record, Text, Unreadable};
    const FIELD: u8 = Goal::Field.code();
    const QUOTED: u8 = Goal::Quoted.code();
    const SUBJECT: u8 = Goal::Subject.code();
    const LIST: u8 = Goal::List.code();
    const CONDITION: u8 = Goal::Meets(Condition).code();
    const SAME: u8 = Goal::Meets(Same).code();
    const ORDER: u8 = Goal::Meets(Order).code();
    const MEMBER: u8 = Goal::Meets(Member).code();
    const CONTAINS: u8 = Goal::Meets(Contains).code();
    const PLUS: u8 = Goal::Meets(Plus).code();
    const MINUS: u8 = Goal::Meets(Minus).code();
    const TIMES: u8 = Goal::Meets(Times).code();

    let (plain, boolean, mut number) = (PLAIN, &PLAIN[Boolean as usize], 0);
    while let [packed, later @ ..] = constraints {
        let left = operand!((*packed >> 80) as u16, plain, given, solutions);
        let goal = (*packed >> 100) as u8 & 63;
        solutions[number] = 'solution: {
            match (goal, left.kind) {
                (FIELD, Record) => {
                    if let Some(field) = left.layout.find(*packed as u64)
                        && !matches!(field.shape.kind, Unreadable | Optional | Absent)
                    {
                        break 'solution field.shape;
                    }
                }
                (SUBJECT, Record) => break 'solution *left,
                _ if matches!(left.wrapping, Wrapping { newtype: Some(_), .. }) => {}
                (QUOTED, Text) | (CONDITION, Boolean) => break 'solution *left,
                (LIST, Text | number!()) => break 'solution Shape { kind: List, lists: 1, ..*left },
                _ => {}
            }
            let right = operand!((*packed >> 64) as u16, plain, given, solutions);
            if let (None, None) = (left.wrapping.newtype, right.wrapping.newtype) {
                match (goal, left.lists, right.lists) {
                    (SAME | ORDER, 0, 0) | (MEMBER, 0, 1) | (CONTAINS, 1, 0) => match (left.innermost, right.innermost)
                    {
                        (number!(), number!()) | (Date, Date) => break 'solution *boolean,
                        (Text, Text) if goal != ORDER => break 'solution *boolean,
                        _ => {}
                    },
                    (PLUS | MINUS | TIMES, ..) if matches!((left.kind, right.kind), (number!(), Integer)) => {
                        break 'solution *left;
                    }
                    _ => {}
                }
            }
            match solve(*packed, *left, *right) {
                Some(shape) => shape,
                None if errors_to_skip == 0 => return Some(number),
                None => {
                    errors_to_skip -= 1;
                    Shape::UNKNOWN
                }
            }
        };
        (constraints, number) = (later, number + 1);
    }
    None
}

/// The shape that a constraint gives, or `None` if its operands do not meet it.
const fn solve(packed: u128, left: Shape, right: Shape) -> Option<Shape> {
    let (goal, flags, key) = (GOALS[(packed >> 100) as usize & 63], (packed >> 96) as u8, packed as u64);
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
        (Goal::CoarseCell, KindId::Boolean, KindId::Integer)
        | (Goal::CoarseCell, KindId::Date, KindId::LocalDateTime) => Some(PLAIN[left.kind as usize]),
        (Goal::Cell | Goal::CoarseCell, ..) => cells::read(left, right, key),
        (Goal::Unambiguous | Goal::FieldIfAny | Goal::NoField, ..) => cells::ambiguity(goal, left, right, key),
        (Goal::Nullable, ..) => cells::nullable(left, right),
        (Goal::Subject, KindId::Unreadable | KindId::Optional, _) | (Goal::Variant, _, KindId::Absent) => None,
        (Goal::Subject, ..) => Some(left),
        (Goal::Variant, ..) => Some(Shape::UNKNOWN),
        (Goal::List, ..) => Some(left.in_list()),
    }
}

/// The error for a constraint that its operands do not meet.
const fn worded(packed: u128, given: &[Shape], solutions: &[Shape], wordings: &str) -> Message {
    let constraint = Constraint::unpack(packed);
    let left = *operand!(constraint.left, PLAIN, given, solutions);
    let right = *operand!(constraint.right, PLAIN, given, solutions);
    let wording = Wording::decode(wordings.as_bytes().split_at(constraint.wording as usize).1);
    let mistake = &Mistake::new(constraint, left, right, wording);
    let mut message = Message::EMPTY;
    message.push(mistake.wording.position);
    match mistake.constraint.goal {
        Goal::Field | Goal::Presence => fields::explain(mistake, given, &mut message),
        Goal::Cell | Goal::CoarseCell => cells::explain(mistake, &mut message),
        Goal::Unambiguous | Goal::NoField | Goal::Nullable => cells::explain_ambiguity(&mistake.wording, &mut message),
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
pub const fn report(diagnostic: Diagnostic, number: usize) -> Diagnostic {
    if diagnostic.number <= number {
        panic!("{}", diagnostic.message.text());
    }
    diagnostic
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_constraints_are_solved_as_all_others() {
        let shapes =
            || PLAIN.iter().filter(|shape| !shape.kind.is(KindId::List)).flat_map(|shape| [*shape, shape.in_list()]);
        for (goal, left, right) in
            GOALS.iter().flat_map(|goal| shapes().flat_map(move |left| shapes().map(move |right| (*goal, left, right))))
        {
            let packed = Constraint { goal, flags: 0, left: GIVEN, right: GIVEN + 1, key: 1, wording: 0 }.pack();
            let mut solutions = [Shape::UNKNOWN];
            let quick = first_mistake(&[packed], &[left, right], &mut solutions, 0).is_none().then_some(solutions[0]);
            let [quick, full] =
                [quick, solve(packed, left, right)].map(|shape| shape.map(|shape| (shape.innermost, shape.lists)));
            assert_eq!(quick, full, "{goal:?} of {:?} and {:?}", left.kind, right.kind);
        }
    }
}
