//! What a rule asks of its subjects' types. The runtime answers while the user's crate is compiled.
//!
//! Each value of the rule is an operand: a known class, a type that the expansion names, or the answer to an earlier
//! question. Of a value that the user's Rust gives, only the newtypes are found out, and the rest is left to the compiler.

pub mod concrete;
mod decision;
mod expressions;
mod operands;
mod paths;
mod test;

use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, TokenStream};
use rule_core::question::{ANSWER, Ask, Class, GIVEN, MAX_WORDING, Question, Wording};
use rule_core::quoting::defused;

use crate::check::Checked;
use crate::diagnostic::{Place, Report, shortened};
use crate::input::MAX_SUBJECTS;
use crate::input::names::is_position;
use crate::syntax::tree::{Expr, Form, Head, Node, Path, Root, Step};

/// The compiler limits the work of a constant. What is not asked is left to the operators' traits.
const MOST_QUESTIONS: usize = 12_000;
/// Literals can be that many. They leave room for the questions that no trait answers, such as those about newtypes.
const MOST_ABOUT_LITERALS: usize = 10_000;
/// How many structs deep a path is followed.
const DEEPEST: usize = 14;

/// Something whose shape the expansion finds.
pub enum Given {
    /// A subject that the rule does not read.
    Unknown,
    /// A subject that is checked together with the types of the code around the rule.
    Subject(TokenStream),
    /// One that can be checked only when that code is instantiated, such as `Self` or `Page<T>`.
    Deferred(TokenStream),
    /// The type of a result.
    Output(TokenStream),
    /// Rust in braces, a constant's path, or a call of the user's function.
    Rust(Box<Expr>),
    /// The first subject, or something unknown if a constant of this name is in scope.
    UnlessConstant(Ident),
    /// What `weekday` gives.
    Weekday,
    /// A path such as `Status::Paid`, and its last name.
    Variant(TokenStream, String),
}

#[derive(Default)]
pub struct Questions {
    /// Each with what its error underlines. One without is reported with the next.
    pub asked: Vec<(Question, Option<Place>)>,
    pub wordings: String,
    /// The subjects come first.
    pub given: Vec<Given>,
    /// How many structs deep the subjects must be described.
    pub depth: usize,
    /// Whether a value from the user's Rust meets another value that may be a newtype.
    pub may_mix_rust: bool,
    /// The expressions that were asked about whole, whose mistakes the compiler will never see.
    covered: HashSet<*const Expr>,
    /// The operand of each value whose type a proof needs. A path has one before and after each step.
    operands: HashMap<*const Expr, Vec<u16>>,
}

impl Questions {
    pub fn cover(&self, expr: &Expr) -> bool {
        self.covered.contains(&std::ptr::from_ref(expr))
    }

    pub fn has_deferred(&self) -> bool {
        self.given.iter().any(|given| matches!(given, Given::Deferred(_)))
    }

    /// Whether a question is about the one of `given` that has this number.
    pub fn are_about(&self, number: usize) -> bool {
        self.asked.iter().any(|(question, _)| [question.left, question.right].contains(&(GIVEN + number as u16)))
    }

    pub fn operands_of(&self, value: &Expr) -> &[u16] {
        self.operands.get(&std::ptr::from_ref(value)).map_or(&[], Vec::as_slice)
    }

    /// Where to note the operands of `value`, if they are needed.
    fn needed(&mut self, value: &Expr) -> Option<&mut Vec<u16>> {
        self.operands.get_mut(&std::ptr::from_ref(value))
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Operand {
    code: u16,
    /// How many fields lead to it.
    depth: usize,
}

impl Operand {
    const UNKNOWN: Self = Self::of(Class::Unknown);

    const fn of(class: Class) -> Self {
        Self { code: class as u16, depth: 0 }
    }

    fn is_known(self) -> bool {
        self.code != Class::Unknown as u16
    }
}

/// The user's words for a question: what stands before the first operand, that, what follows, the second, and the rest.
type Words = [String; 5];

struct Asker<'c> {
    checked: &'c Checked,
    report: &'c Report,
    questions: Questions,
    /// The answer to each question, so that none is asked twice.
    answers: HashMap<Question, u16>,
    subjects: Vec<Operand>,
    definitions: Vec<Operand>,
    /// The item of each enclosing `where` or `for` with its name, innermost last.
    items: Vec<(Operand, Option<String>)>,
    /// chrono's `Weekday`, once it has been named.
    weekday: Option<Operand>,
    /// The operands that come from the user's Rust, or are computed from one that does.
    from_rust: HashSet<u16>,
    /// How many values have been left to the compiler.
    unknowns: usize,
    /// One more line for the errors of the present questions.
    hint: &'static str,
}

/// Reports a subject whose type is left for the compiler to infer, since nothing could be asked of it.
pub fn refuse_inferred(checked: &Checked, report: &mut Report) {
    for subject in checked.subjects.iter().filter(|subject| concrete::is_inferred(&subject.ty)) {
        report.error(subject.place, "a rule cannot be checked against `_`; write the type in its place");
    }
}

/// `needed` are the values whose types a proof needs.
pub fn ask<'c>(checked: &'c Checked, needed: impl Iterator<Item = &'c Expr>, report: &Report) -> Questions {
    let operands = needed.map(|value| (std::ptr::from_ref(value), Vec::new())).collect();
    let questions = Questions { operands, ..Questions::default() };
    let (answers, subjects, items) = Default::default();
    let definitions = vec![Operand::UNKNOWN; checked.program.definitions.len()];
    let mut asker = Asker {
        checked,
        report,
        questions,
        answers,
        subjects,
        definitions,
        items,
        weekday: None,
        from_rust: HashSet::new(),
        unknowns: 0,
        hint: "",
    };
    asker.subjects();
    for &index in &checked.order {
        let definition = &checked.program.definitions[index];
        asker.definitions[index] = match definition.head {
            Head::Sentence { .. } | Head::Shorthand { .. } => asker.condition(&definition.value),
            Head::Value(_) | Head::Heading => asker.value(&definition.value),
        };
    }
    match &checked.program.form {
        Form::Single => asker.result(),
        Form::Checks(checks) => checks.iter().for_each(|check| _ = asker.condition(&check.tree)),
        Form::Decision(decision) => asker.decision(decision),
    }
    // The compiler checks the rule's code before a deferred subject is known, so it may meet any mistake first.
    if asker.questions.has_deferred() {
        asker.questions.covered.clear();
    }
    asker.questions
}

impl Asker<'_> {
    /// Names the subjects that are read. Any other could be a type parameter without a bound.
    fn subjects(&mut self) {
        let checked = self.checked;
        let (mut is_read, mut has_fields) = ([false; MAX_SUBJECTS], [false; MAX_SUBJECTS]);
        for expr in checked.program.expressions() {
            expr.walk(&mut |inner| {
                if let Node::Path(Path { root: Root::Subject(index), steps, .. }) = &inner.node {
                    is_read[*index] = true;
                    has_fields[*index] |= matches!(steps.first(), Some(Step::Field(name)) if !is_position(&name.text));
                }
            });
        }
        for (index, subject) in checked.subjects.iter().enumerate() {
            // Of a subject that is one value, such as an id, a type parameter would hide the range and the newtype.
            let given = self.given(match concrete::subject(&subject.ty) {
                _ if !is_read[index] || concrete::is_inferred(&subject.ty) => Given::Unknown,
                Some(ty) if has_fields[index] => Given::Subject(ty),
                _ => Given::Deferred(subject.ty.clone()),
            });
            let words = || operands::alone(subject.type_name.clone());
            let readable = self.about(Ask::Subject, given, subject.place, words);
            self.subjects.push(readable);
        }
    }

    fn result(&mut self) {
        let checked = self.checked;
        let (result, Some(output)) = (checked.result(), &checked.program.header.output) else {
            self.condition(checked.result());
            return;
        };
        let wanted = self.wanted(output);
        self.gives(result, wanted, output);
    }

    fn wanted(&mut self, output: &TokenStream) -> Operand {
        concrete::output(output).map_or(Operand::UNKNOWN, |ty| self.given(Given::Output(ty)))
    }

    /// Asks whether `result` can become the type `output`, whose shape is `wanted`. Gives its operand.
    fn gives(&mut self, result: &Expr, wanted: Operand, output: &TokenStream) -> Operand {
        let mut value = if let Node::Path(_) = result.node { self.beside(result, wanted) } else { self.value(result) };
        for literal in self.checked.program.quoted_branches(result).unwrap_or_default() {
            value = self.quoted(literal, wanted, Class::Text, true);
        }
        let words = || operands::apart(crate::syntax::print::short(result), output.to_string().replace(' ', ""));
        self.about_pair(Ask::Gives, [value, wanted], result.place, words);
        value
    }

    fn given(&mut self, given: Given) -> Operand {
        let (code, is_known) = (GIVEN + self.questions.given.len() as u16, !matches!(given, Given::Unknown));
        self.questions.given.push(given);
        if is_known { Operand { code, depth: 0 } } else { Operand::UNKNOWN }
    }

    fn about(&mut self, ask: Ask, operand: Operand, place: Place, words: impl FnOnce() -> Words) -> Operand {
        if !operand.is_known() {
            return self.unknown();
        }
        self.put(question(ask, [operand, Operand::UNKNOWN]), operand.depth, Some(place), words)
    }

    fn about_pair(&mut self, ask: Ask, pair: [Operand; 2], place: Place, words: impl FnOnce() -> Words) -> Operand {
        if !pair.iter().all(|operand| operand.is_known()) {
            return self.unknown();
        }
        self.put(question(ask, pair), pair[0].depth.max(pair[1].depth), Some(place), words)
    }

    fn unknown(&mut self) -> Operand {
        self.unknowns += 1;
        Operand::UNKNOWN
    }

    /// The answer to `question`, which lies `depth` fields into a subject.
    fn put(
        &mut self,
        question: Question,
        depth: usize,
        place: Option<Place>,
        words: impl FnOnce() -> Words,
    ) -> Operand {
        self.put_at(question, depth, place, place.is_some(), words)
    }

    /// The same, for a question that may have a position to give but no call to report it.
    fn put_at(
        &mut self,
        question: Question,
        depth: usize,
        place: Option<Place>,
        is_reported: bool,
        words: impl FnOnce() -> Words,
    ) -> Operand {
        // What only the advice depends on makes no new question.
        let right = if matches!(question.ask, Ask::Field | Ask::Presence) { 0 } else { question.right };
        let essence = Question { flags: 0, right, ..question };
        if let Some(&code) = self.answers.get(&essence) {
            return Operand { code, depth };
        }
        let Questions { asked, wordings, .. } = &mut self.questions;
        let most = if matches!(question.ask, Ask::Quoted | Ask::Cell) { MOST_ABOUT_LITERALS } else { MOST_QUESTIONS };
        if asked.len() >= most || wordings.len() >= MAX_WORDING || depth > DEEPEST {
            return self.unknown();
        }
        let code = ANSWER + asked.len() as u16;
        asked.push((Question { wording: wordings.len() as u32, ..question }, place.filter(|_| is_reported)));
        let (position, excerpt) = place.map(|place| self.report.surroundings(place)).unwrap_or_default();
        let [before, left, middle, right, after] = words().map(|words| defused(&shortened(&words, 120)).into_owned());
        let (position, excerpt) = (position.as_str(), &[self.hint, &excerpt].concat());
        Wording { position, before: &before, left: &left, middle: &middle, right: &right, after: &after, excerpt }
            .encode(wordings);
        // Advice looks into the struct that a path ends at, and into those that it holds.
        self.questions.depth = self.questions.depth.max(depth + 1);
        self.answers.insert(essence, code);
        if [essence.left, essence.right].iter().any(|operand| self.from_rust.contains(operand)) {
            self.from_rust.insert(code);
            self.questions.may_mix_rust |=
                essence.left >= GIVEN && essence.right >= GIVEN && question.ask != Ask::Gives;
        }
        Operand { code, depth }
    }

    /// Runs `ask` on `expr`, and notes whether that left nothing to the compiler.
    fn covering(&mut self, expr: &Expr, ask: impl FnOnce(&mut Self) -> Operand) -> Operand {
        let unknowns = self.unknowns;
        let operand = ask(self);
        if let Some(operands) = self.questions.needed(expr) {
            operands.push(operand.code);
        }
        if !operand.is_known() || self.from_rust.contains(&operand.code) {
            self.unknowns += 1;
        } else if self.unknowns == unknowns {
            self.questions.covered.insert(std::ptr::from_ref(expr));
        }
        operand
    }
}

fn question(ask: Ask, [left, right]: [Operand; 2]) -> Question {
    Question { ask, flags: 0, left: left.code, right: right.code, key: 0, wording: 0 }
}
