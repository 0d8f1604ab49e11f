//! Findings as the constants that `rule-runtime` settles, and the warnings that come of them.

use proc_macro2::TokenStream;
use quote::quote_spanned;
use rule_core::question::Class;

use crate::prove::{Findings, Sample, Variable, Warning};
use crate::questions::Questions;

fn variables(findings: &Findings<'_>, questions: &Questions) -> TokenStream {
    let variable = |own: &Variable<'_>| {
        let Variable { readings, is_in_doubt, is_free, .. } = own;
        let steps = own.value.map_or(&[Class::Boolean as u16][..], |value| questions.operands_of(value));
        let operands = match own.step {
            Some(step) => steps.get(step..=step).unwrap_or_default(),
            None if own.is_field => steps,
            None => &steps[steps.len().saturating_sub(1)..],
        };
        let names = own.names.iter().map(|(key, declared, is_ordered)| {
            code!(__rule::proof::Named { key: #key, declared: #declared, is_ordered: #is_ordered })
        });
        code!(__rule::proof::Variable {
            operands: &[#(#operands),*], readings: #readings, is_in_doubt: #is_in_doubt, is_free: #is_free, names: &[#(#names),*],
        })
    };
    let variables = findings.variables.iter().map(variable);
    code!(&[#(#variables),*])
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| code!(__rule::None), |value| code!(__rule::Some(#value)))
}

fn witness(samples: &[Sample]) -> TokenStream {
    let samples = samples.iter().map(|Sample { variable, types, signature, words }| {
        let signature = optional(signature.map(|signature| code!(#signature)));
        code!(__rule::proof::Sample { variable: #variable, types: #types, signature: #signature, words: #words })
    });
    code!(&[#(#samples),*])
}

/// Raises the warning of this number if its claim is true. See `Warning` in the runtime.
fn raise(number: usize, Warning { place, message, unless, .. }: &Warning) -> TokenStream {
    let value = code!(__rule::Warning::<{ _PROOF[#number] #(&& !_PROOF[#unless])* }>::VALUE);
    // With one span, the compiler hides both lints or neither when the rule is in another crate's macro.
    quote_spanned! {place.first=>
        #[expect(dropping_references, reason = #message)]
        let () = ::core::mem::drop(#value);
    }
}

/// A statement that stops the build at a gap or an overlap, and raises the warnings. `checked` is the gate's answer.
///
/// It is not part of the gate, because the compiler takes far longer over a long decision whose `cx` has no type.
pub fn proof(
    checked: &TokenStream,
    reports: &TokenStream,
    findings: &Findings<'_>,
    questions: &Questions,
) -> TokenStream {
    let faults = findings.faults.iter().map(|fault| {
        let (witness, words) = (witness(&fault.witness), &fault.words);
        let doubtful = optional(fault.doubtful_words.as_ref().map(|words| code!([#(#words),*])));
        code!(__rule::proof::Fault { witness: #witness, words: [#(#words),*], doubtful_words: #doubtful })
    });
    let claims = findings.warnings.iter().map(|warning| {
        let (variables, witnesses) = (&warning.claim.variables, warning.claim.witnesses.iter().map(|own| witness(own)));
        code!(__rule::proof::Claim { variables: &[#(#variables),*], witnesses: &[#(#witnesses),*] })
    });
    let raised = findings.warnings.iter().enumerate().map(|(number, warning)| raise(number, warning));
    let (variables, count) = (variables(findings, questions), findings.warnings.len());
    code! {
        {
            const _PROOF: [__rule::bool; #count] = {
                use __rule::Unread as _;
                let (found, truths) = __rule::settle(#checked, #variables, &[#(#faults),*], &[#(#claims),*]);
                if let __rule::Some(finding) = found {
                    #reports
                }
                truths
            };
            let _ = || { #(#raised)* };
        }
    }
}
