//! The constant that a rule's code stands behind.

use rule_core::question::{ANSWER, Ask, CLASSES, GIVEN, Question, Wording};

use super::message::{Message, Mistake};
use super::{fields, kinds, operators, variants};
use crate::fact::{Class, Shape};

/// What [`check`] found.
#[derive(Clone, Copy)]
pub struct Finding {
    /// The question that showed a mistake, or else more than there are.
    question: usize,
    message: Message,
}

/// Answers `questions` in turn, up to the mistake that comes after `pardoned` others.
pub const fn check<const QUESTIONS: usize, const TYPES: usize>(
    questions: [u128; QUESTIONS],
    given: [Shape; TYPES],
    wordings: &str,
    mut pardoned: usize,
) -> Finding {
    let (mut answers, mut number) = ([Shape::UNKNOWN; QUESTIONS], 0);
    // Each call costs the compiler's interpreter more than all this does.
    macro_rules! operand {
        ($operand:expr) => {
            match $operand {
                0..GIVEN => {
                    Shape { class: CLASSES[$operand as usize], innermost: CLASSES[$operand as usize], ..Shape::UNKNOWN }
                }
                GIVEN..ANSWER => given[($operand - GIVEN) as usize],
                ANSWER.. => answers[($operand - ANSWER) as usize],
            }
        };
    }
    while number < QUESTIONS {
        let question = Question::unpack(questions[number]);
        let (left, right) = (operand!(question.left), operand!(question.right));
        let answer = match question.ask {
            Ask::Field => fields::read(left, question.key),
            Ask::Quoted => variants::quoted(left, right, question.key),
            ask => kinds::answer(ask, left, right),
        };
        match answer {
            Some(shape) => answers[number] = shape,
            None if pardoned > 0 => pardoned -= 1,
            None => {
                let wording = Wording::decode(wordings.as_bytes().split_at(question.wording as usize).1);
                return Finding {
                    question: number,
                    message: worded(&Mistake::new(question, left, right, wording), &given),
                };
            }
        }
        number += 1;
    }
    Finding { question: usize::MAX, message: Message::EMPTY }
}

const fn worded(mistake: &Mistake<'_>, given: &[Shape]) -> Message {
    let mut message = Message::EMPTY;
    message.push(mistake.wording.position);
    match mistake.question.ask {
        Ask::Field => fields::explain(mistake, given, &mut message),
        Ask::Subject => fields::explain_unreadable(mistake.wording.left, &mut message),
        Ask::Quoted | Ask::Variant => variants::explain(mistake, &mut message),
        _ => operators::explain(mistake, &mut message),
    }
    message.push(mistake.wording.excerpt);
    message
}

/// Stops the build if a question up to this one showed a mistake. The error underlines the call.
#[track_caller]
pub const fn report(finding: Finding, question: usize) {
    if finding.question <= question {
        panic!("{}", finding.message.text());
    }
}

/// Holds the constant that calls [`check`] and [`report`].
pub struct Gate<const CHECKED: bool>;

/// Lets a rule's code through a [`Gate`]. If the constant has failed, the compiler says nothing more of that code.
pub trait Open {
    /// Always `T`.
    type Passed<T>;
}

impl Open for Gate<true> {
    type Passed<T> = T;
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
