//! The constants in which the runtime answers a rule's questions. A mistake stops one, with a message made for it.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

use super::{literal, local, proof, typed};
use crate::constraints::{Given, Questions, concrete};
use crate::diagnostic::Place;
use crate::input::Subject;
use crate::prove::Findings;

/// A constant can stop only once. A rule that fails anyway can afford more of them, to show its further mistakes.
const GATES_OF_A_FAULTY_RULE: usize = 3;

/// What must stand before a rule's code, which is nothing if there is nothing to check.
#[derive(Default)]
pub struct Gate {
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

/// The parts of a call of the runtime's `check`.
struct Check<'q> {
    subjects: &'q [Subject],
    questions: &'q Questions,
    packed: TokenStream,
    depth: TokenStream,
}

impl<'q> Check<'q> {
    fn new(subjects: &'q [Subject], questions: &'q Questions) -> Self {
        let packed = questions.asked.iter().map(|(question, _)| Literal::u128_unsuffixed(question.pack()));
        let packed = packed.flat_map(|literal| [literal.into(), comma()]).collect();
        Self { subjects, questions, packed, depth: (0..questions.depth).fold(code!(()), |depth, _| code!((#depth,))) }
    }

    /// For each subject that is read, a `PhantomData` of a type that holds its shape.
    fn subjects(&self, stage: Stage) -> Vec<TokenStream> {
        let (depth, unknown) = (&self.depth, code!(__rule::PhantomData::<()>));
        let probe = |ty: &TokenStream| code!(__rule::Probe::<#ty, #depth>);
        let subject = |given: &Given| match (given, stage) {
            (Given::Subject(ty), _) => {
                let probe = probe(ty);
                Some(code!(__rule::subject(#probe::BY_DERIVE, #probe::BY_KIND, #probe::GENERIC)))
            }
            (Given::Deferred(_), Stage::TypeCheck) => Some(unknown.clone()),
            (Given::Deferred(ty), Stage::Instantiation) => {
                let probe = probe(ty);
                let outermost = code!(__rule::subject(#probe::BY_TYPE, #unknown, #probe::OUTERMOST_GENERIC));
                Some(code!(__rule::subject(#outermost, #unknown, #probe::GENERIC)))
            }
            _ => None,
        };
        self.questions.given.iter().filter_map(subject).collect()
    }

    /// The answers, or the mistake that follows `skipped` others. `subjects` are the shapes of those that are read.
    fn call(&self, stage: Stage, subjects: impl Iterator<Item = TokenStream>, skipped: usize) -> TokenStream {
        let subjects = Vec::from_iter(subjects);
        let (first, mut subjects) = (subjects.first(), subjects.iter().cloned());
        let Self { questions, packed, depth, .. } = self;
        let given = questions.given.iter().enumerate().map(|(number, given)| match given {
            Given::Subject(_) | Given::Deferred(_) => subjects.next().unwrap_or_default(),
            // A result of which nothing is asked comes from Rust in braces, and its type may be a parameter.
            Given::Output(ty) if questions.are_about(number) => code!(__rule::Probe::<#ty, #depth>::SHAPE),
            Given::Rust(expr) if matches!(stage, Stage::Instantiation) && questions.are_about(number) => {
                typed::shape(expr, self.subjects)
            }
            Given::Unknown | Given::Output(_) | Given::Rust(_) => code!(__rule::Shape::UNKNOWN),
            Given::UnlessConstant(name) => {
                let is_in_scope = typed::is_in_scope(name);
                code!(if #is_in_scope { __rule::Shape::UNKNOWN } else { #first })
            }
            Given::Weekday => code!(__rule::Probe::<__rule::Weekday, ()>::SHAPE),
            Given::Variant(path, _) => {
                let path = literal::variant(path);
                code!(__rule::listed(#path))
            }
        });
        let wordings = &questions.wordings;
        code!(__rule::check([#packed], [#(#given),*], #wordings, #skipped))
    }

    /// A statement that stops its constant at a mistake.
    fn statement(&self, stage: Stage, skipped: usize) -> TokenStream {
        let call =
            self.call(stage, self.subjects(stage).into_iter().map(|subject| code!(__rule::shape(#subject))), skipped);
        let places = self.questions.asked.iter().enumerate();
        let reports = TokenStream::from_iter(places.filter_map(|(number, own)| Some(report(number, own.1?))).flatten());
        code!(if let __rule::Err(finding) = #call { #reports })
    }

    /// The function `__proof` of the subjects. The compiler evaluates its constant once, however many others call it.
    fn proof(&self, findings: &Findings<'_>) -> TokenStream {
        let types = Vec::from_iter((0..self.subjects(Stage::TypeCheck).len()).map(|number| local("__Subject", number)));
        let call = self.call(Stage::TypeCheck, types.iter().map(|ty| code!(<#ty as __rule::Shaped>::SHAPE)), 0);
        let (settled, count) = (proof::settle(&call, findings, self.questions), findings.warnings.len());
        code! {
            const fn __proof<#(#types: __rule::Shaped),*>(#(_: __rule::PhantomData<#types>),*) -> __rule::Settled<#count> {
                const { #settled }
            }
        }
    }

    fn settled(&self, stage: Stage) -> TokenStream {
        let subjects = self.subjects(stage);
        code!(__proof(#(#subjects),*))
    }

    /// A statement that stops its constant at one of the faults, if there are any.
    fn faults(&self, stage: Stage, findings: &Findings<'_>) -> Option<TokenStream> {
        let faults = findings.faults.iter().enumerate();
        let reports = TokenStream::from_iter(faults.flat_map(|(number, fault)| report(number, fault.place)));
        let (settled, is_last) =
            (self.settled(stage), matches!(stage, Stage::Instantiation) || !self.questions.has_deferred());
        (!reports.is_empty()).then(|| code!(if let __rule::Some(finding) = #settled.mistake(#is_last) { #reports }))
    }
}

impl Gate {
    pub fn new(subjects: &[Subject], questions: &Questions, findings: &Findings<'_>, is_faulty: bool) -> Self {
        let has_findings = !findings.faults.is_empty() || !findings.warnings.is_empty();
        if questions.asked.is_empty() && !has_findings {
            return Self::default();
        }
        let (check, count) = (Check::new(subjects, questions), if is_faulty { GATES_OF_A_FAULTY_RULE } else { 1 });
        let gates = (0..count).map(|skipped| check.statement(Stage::TypeCheck, skipped));
        // This is no part of the gate, because the compiler takes far longer over a long decision that has no types.
        let proof = has_findings.then(|| {
            let (function, faults) = (check.proof(findings), check.faults(Stage::TypeCheck, findings).into_iter());
            let warnings = proof::warnings(&check.settled(Stage::TypeCheck), findings);
            code!(#function #(let _ = [(); { #faults 0 }];)* #warnings)
        });
        let deferred = ((questions.has_deferred() || questions.may_mix_rust) && !is_faulty).then(|| {
            let mistakes = check.statement(Stage::Instantiation, 0);
            let faults = check.faults(Stage::Instantiation, findings).filter(|_| questions.has_deferred());
            code!(const { #mistakes #faults };)
        });
        // The compiler warns of a parameter in an array's length. Allowing that for every rule would be an error in
        // a crate that forbids `future_incompatible`.
        let is_parameter = |given: &Given| matches!(given, Given::Subject(ty) if concrete::looks_like_parameter(ty));
        let allow = questions.given.iter().any(is_parameter).then(|| code!(#[allow(const_evaluatable_unchecked)]));
        let unlisted = unlisted(&questions.given);
        let statements = code! {
            #unlisted
            #allow
            let gate = {
                use __rule::Unread as _;
                let gate = __rule::Gate((#([(); { #gates 0 }],)*));
                #proof
                #deferred
                gate
            };
        };
        Self { statements: Some(statements) }
    }

    /// `function`, which has no type if the gate has found a mistake. The compiler then adds no errors of its own
    /// about the closures that it is given.
    pub fn guarding(&self, function: TokenStream) -> TokenStream {
        if self.statements.is_some() { code!(gate.open(#function)) } else { function }
    }

    /// An expression in which `code` can use [`Self::guarding`].
    pub fn before(&self, code: TokenStream) -> TokenStream {
        match &self.statements {
            Some(statements) => code!({ #statements #code }),
            None => code,
        }
    }
}

fn comma() -> TokenTree {
    Punct::new(',', Spacing::Alone).into()
}

/// `__rule::report(finding, number);`, which `quote!` is too slow to write for every field of every rule.
///
/// With the user's own spans, the error has no note about where a macro made it.
fn report(number: usize, place: Place) -> [TokenTree; 6] {
    let finding = Ident::new("finding", Span::mixed_site()).into();
    let arguments = [finding, comma(), Literal::usize_unsuffixed(number).into()];
    let mut arguments = Group::new(Delimiter::Parenthesis, TokenStream::from_iter(arguments));
    arguments.set_span(place.last);
    let name = |name| Ident::new(name, place.first).into();
    let mark = |mark, spacing| Punct::new(mark, spacing).into();
    [
        name("__rule"),
        mark(':', Spacing::Joint),
        mark(':', Spacing::Alone),
        name("report"),
        arguments.into(),
        mark(';', Spacing::Alone),
    ]
}

/// Makes a misspelt variant name something, so that the gate reports it and the compiler does not.
fn unlisted(given: &[Given]) -> Option<TokenStream> {
    let name = |given: &Given| if let Given::Variant(_, name) = given { Some(name.clone()) } else { None };
    let names: BTreeSet<_> = given.iter().filter_map(name).collect();
    let constants = names.iter().map(|name| Ident::new(name, Span::mixed_site()));
    (!names.is_empty()).then(|| {
        code! {
            trait __Unlisted { #(const #constants: __rule::Unlisted = __rule::Unlisted::VALUE;)* }
            impl<T: ?::core::marker::Sized> __Unlisted for T {}
        }
    })
}
