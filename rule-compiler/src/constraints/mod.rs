//! Lists the constraints that a rule puts on its subjects' types, for [`rule_core::typecheck`] to solve.
//!
//! Each value of the rule gets a type variable: a known kind, a type that the expansion names, or the solution of an
//! earlier constraint. A value from the user's Rust is checked here where it can be, and by rustc in any case.

mod applications;
mod decision;
mod expressions;
mod operands;
mod paths;
mod results;
mod test;

use std::collections::{BTreeMap, HashMap, HashSet};

use proc_macro2::{Ident, TokenStream};
use rule_core::language::{KindId, Requirement};
use rule_core::typecheck::constraint::{Constraint, GIVEN, Goal, MAX_WORDING, SOLUTION, Wording};

use crate::diagnostic::{Place, Report, quotable};
use crate::input::names::is_position;
use crate::input::{MAX_SUBJECTS, Rust, output_type, type_spelling};
use crate::lower::{Expr, Form, Id, Node, Part, Path, Program, Root, Step};
use crate::syntax::tree::Head;

/// rustc limits the work of a constant. Further constraints are left to the operators' traits.
const MOST_CONSTRAINTS: usize = 12_000;
/// A lower limit for literals leaves room for the constraints that no trait checks, such as those about newtypes.
const MOST_ABOUT_LITERALS: usize = 10_000;
/// How many structs deep a path is followed.
const DEEPEST: usize = 14;

/// A type whose shape the expansion passes to the type check.
pub enum Given {
    /// A subject that the rule does not read.
    Unknown,
    /// A subject that is checked together with the types of the code around the rule.
    Subject(TokenStream),
    /// A subject that can be checked only when that code is instantiated, such as `Self` or `Page<T>`.
    Deferred(TokenStream),
    /// The type of a result.
    Output(TokenStream),
    /// A type that only rustc can name. If it `is_early`, its Rust depends on no generic parameter, and so it is known
    /// before the code around the rule is instantiated.
    Rust { inferred: Inferred, is_early: bool },
    /// The first subject, or something unknown if a constant of this name is in scope.
    UnlessConstant(Ident),
    /// What `weekday` gives.
    Weekday,
    /// A path such as `Status::Paid`, and its last name.
    Variant(TokenStream, String),
}

/// What has a type that rustc infers.
pub enum Inferred {
    /// Rust in braces, an application, a constant's path, or a call of the user's function.
    Value(Box<Expr>),
    /// The subject at this index of the program in these braces. Only its newtypes are checked.
    Subject(Rust, usize),
    /// A part of a result of this type. Only its newtypes are checked.
    Part(TokenStream, Part),
}

#[derive(Default)]
pub struct Constraints {
    /// Each constraint, and what its error underlines. One without a place uses the next one's.
    pub list: Vec<(Constraint, Option<Place>)>,
    pub wordings: String,
    /// The subjects come first.
    pub given: Vec<Given>,
    /// How many structs deep the subjects must be described.
    pub depth: usize,
    /// Whether a type that is known only late meets another that may be a newtype.
    pub may_mix_rust: bool,
    /// Whether a proof needs a type that is known only late.
    pub defers_proof: bool,
    /// By id, the expressions that the constraints check whole, so that rustc will never see a mistake in them.
    covered: Vec<bool>,
    /// The operand of each value whose type a proof needs, and of each result of a decision.
    /// A path has one before and after each step.
    operands: HashMap<Id, Vec<u16>>,
    /// The operands of the values that a proof needs.
    proved: HashSet<u16>,
}

impl Constraints {
    pub fn covers(&self, expr: &Expr) -> bool {
        self.covered.get(expr.id.0) == Some(&true)
    }

    pub fn has_deferred(&self) -> bool {
        self.given.iter().any(|given| matches!(given, Given::Deferred(_)))
    }

    /// Whether some constraint is about `given[number]`, or a proof may need its type.
    pub fn mention(&self, number: usize) -> bool {
        let operand = GIVEN + number as u16;
        self.list.iter().any(|(constraint, _)| [constraint.left, constraint.right].contains(&operand))
            || self.proved.contains(&operand)
    }

    pub fn operands_of(&self, value: &Expr) -> &[u16] {
        self.operands.get(&value.id).map_or(&[], Vec::as_slice)
    }
}

#[derive(Clone, Copy, PartialEq)]
struct TypeVar {
    /// An operand of a [`Constraint`].
    code: u16,
    /// How many fields lead from a subject to the value.
    depth: usize,
}

impl TypeVar {
    const UNKNOWN: Self = Self::of(KindId::Unknown);

    const fn of(kind: KindId) -> Self {
        Self { code: kind as u16, depth: 0 }
    }

    fn is_known(self) -> bool {
        self.code != KindId::Unknown as u16
    }
}

/// The `before`, `left`, `middle`, `right` and `after` of a constraint's [`Wording`].
type Words = [String; 5];

struct Collector<'c> {
    program: &'c Program,
    report: &'c Report,
    constraints: Constraints,
    /// The operand that stands for each packed constraint's solution, so that no constraint is listed twice.
    solutions: BTreeMap<u128, u16>,
    subjects: Vec<TypeVar>,
    definitions: Vec<TypeVar>,
    /// The item of each enclosing `where` or `for` with its name and its position or key, innermost last.
    items: Vec<(TypeVar, Option<String>, TypeVar)>,
    /// The type of the positions or keys of each list in a `for (n, item)`.
    positions: HashMap<Id, TypeVar>,
    /// The types that rustc infers and that more than one constraint may share, by their text.
    inferred: HashMap<String, TypeVar>,
    /// The first value of each part of the results, which the others must go with.
    alternatives: HashMap<String, TypeVar>,
    /// chrono's `Weekday`, once it has been named.
    weekday: Option<TypeVar>,
    /// The operands that come from the user's Rust, or are computed from one that does.
    from_rust: HashSet<u16>,
    /// Those of them that are known only when the code around the rule is instantiated.
    late: HashSet<u16>,
    /// How many values have been left to rustc.
    unknowns: usize,
    /// An extra line for the errors of the constraints that are being added.
    hint: &'static str,
}

/// Reports each subject whose type is written with `_`, since the type check cannot name that type.
pub fn refuse_inferred(program: &Program, report: &mut Report) {
    for subject in program.subjects.iter().filter(|subject| type_spelling::is_inferred(&subject.ty)) {
        report.error(subject.place, "a rule cannot be checked against `_`; write the type in its place");
    }
}

/// `needed` are the values whose types a proof needs.
pub fn collect(program: &Program, needed: impl Iterator<Item = Id>, report: &Report) -> Constraints {
    let outcomes = if let Form::Decision(decision) = &program.form { decision.outcomes.as_slice() } else { &[] };
    let formulas = outcomes.iter().filter_map(|outcome| Some(outcome.formula.as_ref()?.id));
    let needed = Vec::from_iter(needed);
    let operands = needed.iter().copied().chain(formulas).map(|id| (id, Vec::new())).collect();
    let mut collector = Collector {
        program,
        report,
        constraints: Constraints { operands, ..Constraints::default() },
        solutions: BTreeMap::new(),
        subjects: Vec::new(),
        definitions: vec![TypeVar::UNKNOWN; program.definitions.len()],
        items: Vec::new(),
        weekday: None,
        from_rust: HashSet::new(),
        late: HashSet::new(),
        positions: HashMap::new(),
        inferred: HashMap::new(),
        alternatives: HashMap::new(),
        unknowns: 0,
        hint: "",
    };
    collector.subjects();
    for &index in &program.order {
        let definition = &program.definitions[index];
        collector.definitions[index] = match definition.head {
            Head::Sentence { .. } | Head::Shorthand { .. } => collector.condition(&definition.value),
            Head::Value(_) | Head::Heading => collector.value(&definition.value),
        };
    }
    match &program.form {
        Form::Single { result, .. } => collector.result(result),
        Form::Checks(checks) => checks.iter().for_each(|check| _ = collector.condition(check)),
        Form::Decision(decision) => collector.decision(decision),
    }
    collector.constraints.proved = needed.iter().flat_map(|id| &collector.constraints.operands[id]).copied().collect();
    collector.constraints.defers_proof = !collector.constraints.proved.is_disjoint(&collector.late);
    // rustc checks the rule's code before a deferred subject is known, so it may meet any mistake first.
    if collector.constraints.has_deferred() {
        collector.constraints.covered.clear();
    }
    collector.constraints
}

impl Collector<'_> {
    /// Adds the subjects. Only those that are read are named, as another could be a type parameter without a bound.
    fn subjects(&mut self) {
        let program = self.program;
        let (mut is_read, mut has_fields) = ([false; MAX_SUBJECTS], [false; MAX_SUBJECTS]);
        let mut passed_on = HashSet::new();
        for expr in program.expressions() {
            expr.walk(&mut |inner| {
                let arguments = inner.node.application().map_or(&[][..], |(_, arguments)| arguments);
                passed_on.extend(
                    arguments.iter().filter(|argument| argument.whole_subject().is_some()).map(|argument| argument.id),
                );
                if let Node::Path(Path { root: Root::Subject(index), steps, .. }) = &inner.node
                    && !passed_on.contains(&inner.id)
                {
                    is_read[*index] = true;
                    has_fields[*index] |= matches!(steps.first(), Some(Step::Field(name)) if !is_position(&name.text));
                }
            });
        }
        for (index, subject) in program.subjects.iter().enumerate() {
            // For a subject that is one value, such as an id, a type parameter would hide the range and the newtype.
            let given = self.given(match type_spelling::subject(&subject.ty) {
                _ if !is_read[index] || type_spelling::is_inferred(&subject.ty) => Given::Unknown,
                Some(ty) if has_fields[index] => Given::Subject(ty),
                _ => Given::Deferred(subject.ty.clone()),
            });
            let words = || operands::alone(subject.type_name.clone());
            let readable = self.require(Goal::Subject, given, subject.place, words);
            self.subjects.push(readable);
        }
    }

    fn given(&mut self, given: Given) -> TypeVar {
        let (code, is_known) = (GIVEN + self.constraints.given.len() as u16, !matches!(given, Given::Unknown));
        self.constraints.given.push(given);
        if is_known { TypeVar { code, depth: 0 } } else { TypeVar::UNKNOWN }
    }

    fn require(
        &mut self,
        goal: impl Into<Goal>,
        operand: TypeVar,
        place: Place,
        words: impl FnOnce() -> Words,
    ) -> TypeVar {
        if !operand.is_known() {
            return self.unknown();
        }
        self.add(constraint(goal, [operand, TypeVar::UNKNOWN]), operand.depth, Some(place), words)
    }

    fn require_pair(
        &mut self,
        requirement: Requirement,
        pair: [TypeVar; 2],
        place: Place,
        words: impl FnOnce() -> Words,
    ) -> TypeVar {
        if !pair.iter().all(|operand| operand.is_known()) {
            return self.unknown();
        }
        self.add(constraint(requirement, pair), pair[0].depth.max(pair[1].depth), Some(place), words)
    }

    fn unknown(&mut self) -> TypeVar {
        self.unknowns += 1;
        TypeVar::UNKNOWN
    }

    /// Lists `constraint` unless it is a repeat, and returns its solution, which lies `depth` fields into a subject.
    fn add(
        &mut self,
        constraint: Constraint,
        depth: usize,
        place: Option<Place>,
        words: impl FnOnce() -> Words,
    ) -> TypeVar {
        // Constraints that differ only in what their advice depends on count as repeats.
        let right = if matches!(constraint.goal, Goal::Field | Goal::Presence) { 0 } else { constraint.right };
        let essence = Constraint { flags: 0, right, ..constraint };
        if let Some(&code) = self.solutions.get(&essence.pack()) {
            return TypeVar { code, depth };
        }
        let Constraints { list, wordings, .. } = &mut self.constraints;
        let most =
            if matches!(constraint.goal, Goal::Quoted | Goal::Cell) { MOST_ABOUT_LITERALS } else { MOST_CONSTRAINTS };
        if list.len() >= most || wordings.len() >= MAX_WORDING || depth > DEEPEST {
            return self.unknown();
        }
        let code = SOLUTION + list.len() as u16;
        list.push((Constraint { wording: wordings.len() as u32, ..constraint }, place));
        let (position, excerpt) = place.map(|place| self.report.location_and_excerpt(place)).unwrap_or_default();
        let [before, left, middle, right, after] = words().map(|words| quotable(words, 120, |words| words));
        let (position, excerpt) = (position.as_str(), &[self.hint, &excerpt].concat());
        Wording { position, before: &before, left: &left, middle: &middle, right: &right, after: &after, excerpt }
            .encode(wordings);
        // Advice looks into the struct that a path ends at, and into those that it holds.
        self.constraints.depth = self.constraints.depth.max(depth + 1);
        self.solutions.insert(essence.pack(), code);
        if !self.from_rust.is_empty()
            && [essence.left, essence.right].iter().any(|operand| self.from_rust.contains(operand))
        {
            self.from_rust.insert(code);
            if [essence.left, essence.right].iter().any(|operand| self.late.contains(operand)) {
                self.late.insert(code);
                let is_plain_result = constraint.goal == Goal::Meets(Requirement::Gives)
                    && self.program.result_type().is_some_and(output_type::is_standard)
                    && !self.from_rust.contains(&essence.right);
                self.constraints.may_mix_rust |= essence.left >= GIVEN && essence.right >= GIVEN && !is_plain_result;
            }
        }
        TypeVar { code, depth }
    }

    /// Runs `collect`, and marks `expr` as covered if that left nothing to rustc.
    fn covering(&mut self, expr: &Expr, collect: impl FnOnce(&mut Self) -> TypeVar) -> TypeVar {
        let unknowns = self.unknowns;
        let operand = collect(self);
        if let Some(operands) = self.constraints.operands.get_mut(&expr.id) {
            operands.push(operand.code);
        }
        if !operand.is_known() || self.from_rust.contains(&operand.code) {
            self.unknowns += 1;
        } else if self.unknowns == unknowns {
            let covered = &mut self.constraints.covered;
            covered.resize(covered.len().max(expr.id.0 + 1), false);
            covered[expr.id.0] = true;
        }
        operand
    }
}

fn constraint(goal: impl Into<Goal>, [left, right]: [TypeVar; 2]) -> Constraint {
    Constraint { goal: goal.into(), flags: 0, left: left.code, right: right.code, key: 0, wording: 0 }
}
