//! The constant that a rule's code stands behind.

use rule_core::question::{ANSWER, ASKS, Ask, CLASSES, GIVEN, MAY_BE_KEY, Question, Wording};

use super::kinds::number;
use super::message::{Message, Mistake};
use super::{cells, fields, kinds, newtypes, operators, unreadable, variants};
use crate::fact::{Class, Shape};

/// A mistake that a constant has found.
#[derive(Clone, Copy)]
pub struct Finding {
    /// That of the question or the witness that showed it.
    pub(super) number: usize,
    pub(super) message: Message,
}

/// What [`check`] has found the operands to be.
pub struct Answers<const QUESTIONS: usize, const TYPES: usize> {
    given: [Shape; TYPES],
    answers: [Shape; QUESTIONS],
}

/// The shape of an operand.
macro_rules! operand {
    ($operand:expr, $given:expr, $answers:expr) => {
        match $operand as u16 {
            class @ 0..GIVEN => PLAIN[class as usize],
            named @ GIVEN..ANSWER => $given[(named ^ GIVEN) as usize],
            answer => $answers[(answer ^ ANSWER) as usize],
        }
    };
}

impl<const QUESTIONS: usize, const TYPES: usize> Answers<QUESTIONS, TYPES> {
    pub(super) const fn shape(&self, operand: u16) -> Shape {
        operand!(operand, self.given, self.answers)
    }
}

/// The operands that stand for a class.
const PLAIN: &[Shape; CLASSES.len()] = &{
    let (mut shapes, mut number) = ([Shape::UNKNOWN; CLASSES.len()], 0);
    while number < CLASSES.len() {
        shapes[number] = Shape::plain(CLASSES[number]);
        number += 1;
    }
    shapes
};

/// Answers `questions` in turn, up to the mistake that comes after `pardoned` others.
///
/// The compiler interprets this for every rule of every build, and one call costs it as much as dozens of lines. So
/// the usual questions are unpacked, as [`Question::pack`] lays them out, and answered without any.
#[expect(clippy::result_large_err, reason = "a constant cannot put a message in a box")]
pub const fn check<const QUESTIONS: usize, const TYPES: usize>(
    questions: [u128; QUESTIONS],
    given: [Shape; TYPES],
    wordings: &str,
    mut pardoned: usize,
) -> Result<Answers<QUESTIONS, TYPES>, Finding> {
    let (mut answers, mut number) = ([Shape::UNKNOWN; QUESTIONS], 0);
    while number < QUESTIONS {
        let packed = questions[number];
        let (left, right) = (operand!(packed >> 80, given, answers), operand!(packed >> 64, given, answers));
        answers[number] = 'answer: {
            match (ASKS[(packed >> 100) as usize & 63], left.class, right.class) {
                (Ask::Field, Class::Record, _) => {
                    if let Some(field) = left.layout.find(packed as u64)
                        && !matches!(field.shape.class, Class::Unreadable | Class::Optional | Class::Absent)
                    {
                        break 'answer field.shape;
                    }
                }
                _ if matches!((left.wrapping.newtype, right.wrapping.newtype), (Some(_), _) | (_, Some(_))) => {}
                (Ask::Equal | Ask::Order, number!(), number!()) | (Ask::Equal, Class::Text, Class::Text) => {
                    break 'answer PLAIN[Class::Boolean as usize];
                }
                (Ask::Plus | Ask::Minus | Ask::Times, number!(), Class::Integer)
                | (Ask::Quoted, Class::Text, _)
                | (Ask::Condition, Class::Boolean, _)
                | (Ask::Subject, Class::Record, _) => break 'answer left,
                _ => {}
            }
            match answer(packed, left, right) {
                Some(shape) => shape,
                None if pardoned == 0 => return Err(finding(number, packed, [left, right], &given, wordings)),
                None => {
                    pardoned -= 1;
                    Shape::UNKNOWN
                }
            }
        };
        number += 1;
    }
    Ok(Answers { given, answers })
}

const fn answer(packed: u128, left: Shape, right: Shape) -> Option<Shape> {
    match Question::unpack(packed) {
        Question { ask: Ask::Field | Ask::Presence, flags, key, .. }
            if flags & MAY_BE_KEY != 0 && matches!(left.class, Class::Map | Class::Json) =>
        {
            let Some(key) = variants::quoted(left, PLAIN[Class::Text as usize], key) else { return None };
            kinds::answer(Ask::Index, left, key)
        }
        Question { ask: Ask::Field, key, .. } => fields::read(left, key),
        Question { ask: Ask::Presence, key, .. } => fields::tested_for_null(left, key),
        Question { ask: Ask::Quoted, key, .. } => variants::quoted(left, right, key),
        Question { ask: Ask::Cell, key, .. } => cells::read(left, right, key),
        Question { ask: ask @ (Ask::Unambiguous | Ask::FieldIfAny | Ask::NoField), key, .. } => {
            cells::doubt(ask, left, right, key)
        }
        Question { ask, .. } => match kinds::answer(ask, left, right) {
            Some(result) => newtypes::applied(ask, left, right, result),
            None => None,
        },
    }
}

const fn finding(number: usize, packed: u128, [left, right]: [Shape; 2], given: &[Shape], wordings: &str) -> Finding {
    let question = Question::unpack(packed);
    let wording = Wording::decode(wordings.as_bytes().split_at(question.wording as usize).1);
    Finding { number, message: worded(&Mistake::new(question, left, right, wording), given) }
}

const fn worded(mistake: &Mistake<'_>, given: &[Shape]) -> Message {
    let mut message = Message::EMPTY;
    message.push(mistake.wording.position);
    match mistake.question.ask {
        Ask::Field | Ask::Presence => fields::explain(mistake, given, &mut message),
        Ask::Cell => cells::explain(mistake, &mut message),
        Ask::Unambiguous | Ask::NoField => cells::explain_doubt(&mistake.wording, &mut message),
        Ask::Subject => unreadable::explain_subject(mistake.wording.left, &mut message),
        Ask::Quoted | Ask::Variant => variants::explain(mistake, &mut message),
        ask if kinds::suits(ask, mistake.left.shape, mistake.right.shape) => newtypes::explain(mistake, &mut message),
        _ => operators::explain(mistake, &mut message),
    }
    message.push(mistake.wording.excerpt);
    message
}

/// Stops the build if the mistake has this number or an earlier one. The error underlines the call.
#[track_caller]
pub const fn report(finding: Finding, number: usize) {
    if finding.number <= number {
        panic!("{}", finding.message.text());
    }
}

/// Holds the arrays whose lengths call [`check`] and [`report`].
#[derive(Clone, Copy)]
pub struct Gate<Arrays>(pub Arrays);

impl<Arrays: Copy> Gate<Arrays> {
    /// Lets through the function that is given a rule's code. If a length has failed, the gate has no type, and the
    /// compiler says nothing more of that code.
    pub const fn open<F>(self, function: F) -> F {
        function
    }
}

/// What a path such as `Status::Payed` is made to name if it names nothing else.
///
/// A constant can tell types apart only by their size, so this has one that no variant would.
pub struct Unlisted([u8; 40_009]);

impl Unlisted {
    /// Its one value.
    pub const VALUE: Self = Self([0; 40_009]);
}

/// Whether a path names something.
pub const fn listed<T>(value: T) -> Shape {
    std::mem::forget(value);
    Shape::plain(if size_of::<T>() == Unlisted::VALUE.0.len() { Class::Absent } else { Class::Unknown })
}
