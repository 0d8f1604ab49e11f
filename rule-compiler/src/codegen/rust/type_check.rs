//! The constants that check a rule's constraints while the user's crate compiles. A mistake makes one panic.

use std::collections::{BTreeSet, HashMap};

use proc_macro2::Spacing::{Alone, Joint};
use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, TokenStream, TokenTree};

use super::{literal, local, proof, typed};
use crate::codegen::name;
use crate::constraints::{Constraints, Given, Inferred};
use crate::diagnostic::Place;
use crate::input::type_spelling;
use crate::lower::Program;
use crate::prove::Findings;

/// A constant can panic only once. A rule that fails anyway can afford more of them, to show its further mistakes.
const TYPE_CHECKS_OF_A_FAULTY_RULE: usize = 3;

/// rustc recurses into nested calls.
const MOST_NESTED_REPORTS: usize = 32;

/// The statements that must precede a rule's code, if there is anything to check.
#[derive(Default)]
pub struct TypeCheck {
    statements: Option<TokenStream>,
}

/// When a constant is evaluated.
#[derive(Clone, Copy)]
enum Stage {
    /// As the length of an array. A deferred subject is unknown there, and so is what Rust code gives.
    TypeCheck,
    /// As an inline `const`, which may name anything.
    Instantiation,
}

/// Code for some shapes, by their numbers in `Constraints::given`.
type Shapes = HashMap<usize, TokenStream>;

/// The parts of a call of the runtime's `check`.
struct CheckCall<'q> {
    program: &'q Program,
    constraints: &'q Constraints,
    packed: TokenStream,
    depth: TokenStream,
}

impl<'q> CheckCall<'q> {
    fn new(program: &'q Program, constraints: &'q Constraints) -> Self {
        let packed = constraints.list.iter().map(|(constraint, _)| Literal::u128_unsuffixed(constraint.pack()));
        let packed = packed.flat_map(|literal| [literal.into(), punct(',', Alone)]).collect();
        let depth = (0..constraints.depth).fold(code!(()), |depth, _| code!((#depth,)));
        Self { program, constraints, packed, depth }
    }

    /// The number of each subject that is read, and the arguments of the runtime's `subject` for it.
    fn subjects(&self, stage: Stage) -> Vec<(usize, TokenStream)> {
        let (depth, unknown) = (&self.depth, || code!(__rule::PhantomData::<()>));
        let probe = |ty: &TokenStream| code!(__rule::Probe::<#ty, #depth>);
        let subject = |given: &Given| match (given, stage) {
            (Given::Subject(ty), _) => {
                let probe = probe(ty);
                Some(code!(#probe::BY_DERIVE, #probe::BY_KIND, #probe::GENERIC))
            }
            (Given::Deferred(_), Stage::TypeCheck) => {
                let unknown = unknown();
                Some(code!(#unknown, #unknown, #unknown))
            }
            (Given::Deferred(ty), Stage::Instantiation) => {
                let (probe, unknown) = (probe(ty), unknown());
                let outermost = code!(__rule::subject(#probe::BY_TYPE, #unknown, #probe::OUTERMOST_GENERIC));
                Some(code!(#outermost, #unknown, #probe::GENERIC))
            }
            _ => None,
        };
        self.constraints
            .given
            .iter()
            .enumerate()
            .filter_map(|(number, given)| Some((number, subject(given)?)))
            .collect()
    }

    /// The shape of each subject that is read, by its number.
    fn subject_shapes(&self, stage: Stage) -> Shapes {
        self.subjects(stage)
            .into_iter()
            .map(|(number, subject)| (number, code!(__rule::subject_shape(#subject))))
            .collect()
    }

    /// The call that solves the constraints, and passes over `skipped` mistakes. `shapes` has those of the subjects.
    fn call(&self, stage: Stage, shapes: &Shapes, skipped: usize) -> TokenStream {
        let Self { program, constraints, packed, depth } = self;
        let given = constraints.given.iter().enumerate().map(|(number, given)| match given {
            _ if shapes.contains_key(&number) => shapes[&number].clone(),
            // A result that has no constraint comes from Rust in braces, and its type may be a parameter.
            Given::Output(ty) if constraints.mention(number) => code!(__rule::Probe::<#ty, #depth>::SHAPE),
            Given::Rust { inferred, is_early }
                if (*is_early || matches!(stage, Stage::Instantiation)) && constraints.mention(number) =>
            {
                typed::shape(inferred, program, depth, *is_early)
            }
            Given::UnlessConstant(name) => {
                let (is_in_scope, first) = (typed::is_in_scope(name), shapes.get(&0));
                code!(if #is_in_scope { __rule::Shape::UNKNOWN } else { #first })
            }
            Given::Weekday => code!(__rule::Probe::<__rule::Weekday, ()>::SHAPE),
            Given::Variant(path, _) => {
                let path = literal::variant(path);
                let is_declared = typed::is_found(&code!(&#path));
                code!(if #is_declared { __rule::Shape::UNKNOWN } else { __rule::Shape::ABSENT })
            }
            _ => code!(__rule::Shape::UNKNOWN),
        });
        let wordings = &constraints.wordings;
        code!(__rule::check([#packed], [#(#given),*], #wordings, #skipped))
    }

    /// A statement that panics at a mistake.
    fn statement(&self, stage: Stage, skipped: usize) -> TokenStream {
        let call = self.call(stage, &self.subject_shapes(stage), skipped);
        let places = self.constraints.list.iter().enumerate();
        let reports = reports(places.filter_map(|(number, (_, place))| Some((number, (*place)?))));
        code!(if let __rule::Err(diagnostic) = #call { #reports })
    }

    /// The types that `__proof` is generic over, each with its number and a marker: the subjects, and any values from
    /// the user's Rust that are known only late.
    fn proof_markers(&self, stage: Stage) -> Vec<(usize, TokenStream)> {
        let subjects =
            self.subjects(stage).into_iter().map(|(number, subject)| (number, code!(__rule::subject(#subject))));
        let given = self.constraints.given.iter().enumerate().filter(|_| self.constraints.defers_proof);
        let late = given.filter_map(|(number, given)| match (given, stage) {
            (Given::Rust { inferred: Inferred::Value(_), is_early: false }, Stage::TypeCheck) => {
                Some((number, code!(__rule::PhantomData::<()>)))
            }
            (Given::Rust { inferred: value @ Inferred::Value(_), is_early: false }, _) => {
                Some((number, typed::marker(value, self.program, &self.depth, false)))
            }
            _ => None,
        });
        subjects.chain(late).collect()
    }

    /// The function `__proof`. rustc evaluates its constant once, however many others call it.
    fn proof(&self, findings: &Findings<'_>) -> TokenStream {
        let numbers = Vec::from_iter(self.proof_markers(Stage::TypeCheck).into_iter().map(|(number, _)| number));
        let types = Vec::from_iter(numbers.iter().map(|number| local("__Type", *number)));
        let shapes = numbers.into_iter().zip(types.iter().map(|ty| code!(<#ty as __rule::Shaped>::SHAPE)));
        let call = self.call(Stage::TypeCheck, &shapes.collect(), 0);
        let (settled, count) = (proof::settle(&call, findings, self.constraints), findings.warnings.len());
        code! {
            const fn __proof<#(#types: __rule::Shaped),*>(#(_: __rule::PhantomData<#types>),*) -> __rule::Settled<#count> {
                const { #settled }
            }
        }
    }

    fn settled(&self, stage: Stage) -> TokenStream {
        let markers = self.proof_markers(stage).into_iter().map(|(_, marker)| marker);
        code!(__proof(#(#markers),*))
    }

    /// Whether a proof sees more types once the code around the rule is instantiated.
    fn proves_late(&self) -> bool {
        self.constraints.has_deferred() || self.constraints.defers_proof
    }

    /// A statement that panics at a fault that the prover has found, if there are any.
    fn faults(&self, stage: Stage, findings: &Findings<'_>) -> Option<TokenStream> {
        let reports = reports(findings.faults.iter().map(|fault| fault.place).enumerate());
        let (settled, is_last) = (self.settled(stage), matches!(stage, Stage::Instantiation) || !self.proves_late());
        (!reports.is_empty()).then(|| code!(if let __rule::Some(diagnostic) = #settled.mistake(#is_last) { #reports }))
    }
}

impl TypeCheck {
    pub fn new(program: &Program, constraints: &Constraints, findings: &Findings<'_>, is_faulty: bool) -> Self {
        let has_findings = !findings.faults.is_empty() || !findings.warnings.is_empty();
        if constraints.list.is_empty() && !has_findings {
            return Self::default();
        }
        let (check, count) =
            (CheckCall::new(program, constraints), if is_faulty { TYPE_CHECKS_OF_A_FAULTY_RULE } else { 1 });
        let type_checks = (0..count).map(|skipped| check.statement(Stage::TypeCheck, skipped));
        // The proof is kept out of `type_check`, because rustc takes far longer over a long decision that has no types.
        let proof = has_findings.then(|| {
            let (function, faults) = (check.proof(findings), check.faults(Stage::TypeCheck, findings).into_iter());
            let warnings = proof::warnings(&check.settled(Stage::TypeCheck), findings);
            code!(#function #(let _ = [(); { #faults 0 }];)* #warnings)
        });
        let faults = check.faults(Stage::Instantiation, findings).filter(|_| check.proves_late());
        let deferred = ((constraints.has_deferred() || constraints.may_mix_rust || faults.is_some()) && !is_faulty)
            .then(|| {
                let mistakes = check.statement(Stage::Instantiation, 0);
                code!(const { #mistakes #faults };)
            });
        // rustc warns of a parameter in an array's length. Allowing that for every rule would be an error in
        // a crate that forbids `future_incompatible`.
        let is_parameter =
            |given: &Given| matches!(given, Given::Subject(ty) if type_spelling::looks_like_parameter(ty));
        let allow = constraints.given.iter().any(is_parameter).then(|| code!(#[allow(const_evaluatable_unchecked)]));
        let fallback_constants = fallback_constants(&constraints.given);
        let arrays = code!(__rule::TypeCheck((#([(); { #type_checks 0 }],)*)));
        let value = match (proof, deferred) {
            (None, None) => arrays,
            (proof, deferred) => code!({ let type_check = #arrays; #proof #deferred type_check }),
        };
        let statements = code!(use __rule::Unread as _; #fallback_constants #allow let type_check = #value;);
        Self { statements: Some(statements) }
    }

    /// The runtime's `TypeCheck`, which has no type after a mistake. rustc then adds no errors of its own about the
    /// closures that its methods are given.
    pub fn value(&self) -> TokenStream {
        if self.statements.is_some() { code!(type_check) } else { code!(__rule::TypeCheck(())) }
    }

    /// The inside of a block in which `code` can use [`Self::value`].
    pub fn before(&self, code: TokenStream) -> TokenStream {
        let statements = &self.statements;
        code!(#statements #code)
    }
}

/// A constant with the shape of each subject, from which checks work out the pointers of a failure.
pub fn subject_shapes(program: &Program, constraints: &Constraints) -> TokenStream {
    let mut shapes = CheckCall::new(program, constraints).subject_shapes(Stage::Instantiation);
    let each = (0..program.subjects.len())
        .map(|number| shapes.remove(&number).unwrap_or_else(|| code!(__rule::Shape::UNKNOWN)));
    code!(const { use __rule::Unread as _; &[#(#each),*] })
}

fn punct(symbol: char, spacing: Spacing) -> TokenTree {
    Punct::new(symbol, spacing).into()
}

/// Statements that pass `diagnostic` through a call of `report` for each number and place.
///
/// Nested calls cost rustc half as much as a statement for each.
fn reports(places: impl Iterator<Item = (usize, Place)>) -> TokenStream {
    let places = Vec::from_iter(places);
    let statements = places.chunks(MOST_NESTED_REPORTS).map(|places| {
        let mut trees = places.iter().fold(vec![name("diagnostic").into()], report);
        trees.push(punct(';', Alone));
        trees
    });
    statements.flatten().collect()
}

/// `__rule::report(diagnostic, number)`, which `quote!` is too slow to write for every field of every rule.
///
/// With the user's own spans, the error has no note about where a macro made it.
fn report(mut diagnostic: Vec<TokenTree>, &(number, place): &(usize, Place)) -> Vec<TokenTree> {
    diagnostic.extend([punct(',', Alone), Literal::usize_unsuffixed(number).into()]);
    let mut arguments = Group::new(Delimiter::Parenthesis, TokenStream::from_iter(diagnostic));
    arguments.set_span(place.last);
    let name = |name| Ident::new(name, place.first).into();
    vec![name("__rule"), punct(':', Joint), punct(':', Alone), name("report"), arguments.into()]
}

/// A trait that gives every type a constant `()` for each name of a variant in the rule.
///
/// A misspelt variant then names that constant, so the type check reports it with a suggestion, and rustc does not.
fn fallback_constants(given: &[Given]) -> Option<TokenStream> {
    let variant = |given: &Given| if let Given::Variant(_, name) = given { Some(name.clone()) } else { None };
    let names: BTreeSet<_> = given.iter().filter_map(variant).collect();
    let constants = names.iter().map(|variant| name(variant));
    (!names.is_empty()).then(|| {
        code! {
            trait __Fallback { #(const #constants: () = ();)* }
            impl<T: ?::core::marker::Sized> __Fallback for T {}
        }
    })
}
