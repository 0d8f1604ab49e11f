//! The constant in which the runtime answers a rule's questions. A mistake stops it, with a message made for that one.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

use super::{literal, proof};
use crate::diagnostic::Place;
use crate::prove::Findings;
use crate::questions::{Given, Questions};

/// A constant can stop only once. A rule that fails anyway can afford more of them, to show its further mistakes.
const GATES_OF_A_FAULTY_RULE: usize = 3;

/// Statements after which `cx` has no type if there is a mistake, so that the compiler adds no errors of its own,
/// and then those that settle the findings.
pub fn gate(questions: &Questions, findings: &Findings<'_>, is_faulty: bool) -> TokenStream {
    TokenStream::from_iter(gate_and_proof(questions, findings, is_faulty, behind))
}

/// The statement after which `cx` has no type if the constant in the type `gate` fails.
pub fn behind(gate: TokenStream) -> TokenStream {
    code!(let cx: <#gate as __rule::Open>::Passed<__rule::Cx<'_>> = cx;)
}

/// The two halves of [`gate`], where `statement` makes one of each gate's type.
pub fn gate_and_proof(
    questions: &Questions,
    findings: &Findings<'_>,
    is_faulty: bool,
    statement: fn(TokenStream) -> TokenStream,
) -> [TokenStream; 2] {
    let has_findings = !findings.faults.is_empty() || !findings.warnings.is_empty();
    if questions.asked.is_empty() && !has_findings {
        return Default::default();
    }
    let depth = (0..questions.depth).fold(code!(()), |depth, _| code!((#depth,)));
    let given: Vec<_> = (questions.given.iter())
        .map(|given| match given {
            Given::Unknown => code!(__rule::Shape::UNKNOWN),
            Given::Type(ty) => code!(__rule::Probe::<#ty, #depth>::SHAPE),
            Given::Weekday => code!(__rule::Probe::<__rule::Weekday, ()>::SHAPE),
            Given::Variant(path, _) => {
                let path = literal::variant(path);
                code!(__rule::listed(#path))
            }
        })
        .collect();
    let (mut asked, mut reports) = (Vec::new(), Vec::new());
    for (number, (question, place)) in questions.asked.iter().enumerate() {
        asked.extend([Literal::u128_unsuffixed(question.pack()).into(), comma()]);
        reports.extend(place.map(|place| report(number, place)).into_iter().flatten());
    }
    let [asked, reports] = [asked, reports].map(TokenStream::from_iter);
    let wordings = &questions.wordings;
    let checked = |pardoned: usize| code!(__rule::check([#asked], [#(#given),*], #wordings, #pardoned));
    let gates = (0..if is_faulty { GATES_OF_A_FAULTY_RULE } else { 1 }).map(|pardoned| {
        let checked = checked(pardoned);
        statement(code!(__rule::Gate<{
            use __rule::Unread as _;
            if let __rule::Err(finding) = #checked {
                #reports
            }
            true
        }>))
    });
    let proof = has_findings.then(|| {
        let reports = findings.faults.iter().enumerate().flat_map(|(number, fault)| report(number, fault.place));
        proof::proof(&checked(0), &reports.collect(), findings, questions)
    });
    [unlisted(&questions.given).into_iter().chain(gates).collect(), proof.unwrap_or_default()]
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
