//! Writes the prover's findings as constants, which are settled once the types are known, and raises the warnings.

use proc_macro2::TokenStream;
use quote::quote_spanned;
use rule_core::language::KindId;

use crate::codegen::optional;
use crate::constraints::Constraints;
use crate::prove::{Findings, Sample, Variable, Warning};

fn variables(findings: &Findings<'_>, constraints: &Constraints) -> TokenStream {
    let variables = findings.variables.iter().map(|variable| {
        let Variable { readings, may_be_other_type, is_free, is_field, .. } = variable;
        let steps = variable.value.map_or(&[KindId::Boolean as u16][..], |value| constraints.operands_of(value));
        let operands = match variable.step {
            Some(step) => steps.get(step..=step).unwrap_or_default(),
            None if *is_field => steps,
            None => &steps[steps.len().saturating_sub(1)..],
        };
        let names = variable.names.iter().map(|(key, declared, is_ordered)| {
            code!(__rule::proof::Named { key: #key, declared: #declared, is_ordered: #is_ordered })
        });
        code!(__rule::proof::Variable {
            operands: &[#(#operands),*], readings: #readings, may_be_other_type: #may_be_other_type, is_free: #is_free,
            is_field: #is_field, names: &[#(#names),*],
        })
    });
    code!(&[#(#variables),*])
}

fn witness(samples: &[Sample]) -> TokenStream {
    let samples = samples.iter().map(|Sample { variable, types, signature, words }| {
        let signature = optional(signature.map(|signature| code!(#signature)));
        code!(__rule::proof::Sample { variable: #variable, types: #types, signature: #signature, words: #words })
    });
    code!(&[#(#samples),*])
}

/// Raises the warning of this number if its claim is true. See `Warning` in the runtime.
fn raise(settled: &TokenStream, number: usize, Warning { place, message, unless, .. }: &Warning) -> TokenStream {
    let value = code!(__rule::Warning([(); {
        let truths = #settled.truths;
        (truths[#number] #(&& !truths[#unless])*) as __rule::usize
    }]).value());
    // With one span, rustc hides both lints or neither when the rule is in another crate's macro.
    quote_spanned! {place.first=>
        #[expect(dropping_references, reason = #message)]
        let () = ::core::mem::drop(#value);
    }
}

/// A statement that raises the warnings. `settled` is code for the result of the call that [`settle`] writes.
pub fn warnings(settled: &TokenStream, findings: &Findings<'_>) -> Option<TokenStream> {
    let raised = findings.warnings.iter().enumerate().map(|(number, warning)| raise(settled, number, warning));
    (!findings.warnings.is_empty()).then(|| code!(let _ = || { #(#raised)* };))
}

/// The call that says which findings are true. `checked` is the call that solves the constraints.
pub fn settle(checked: &TokenStream, findings: &Findings<'_>, constraints: &Constraints) -> TokenStream {
    let faults = findings.faults.iter().map(|fault| {
        let (witness, words, assumed) = (witness(&fault.witness), &fault.words, fault.is_assumed_of_unknown_types);
        let uncertain = optional(fault.uncertain_words.as_ref().map(|words| code!([#(#words),*])));
        code!(__rule::proof::Fault {
            witness: #witness, words: [#(#words),*], uncertain_words: #uncertain, is_assumed_of_unknown_types: #assumed,
        })
    });
    let claims = findings.warnings.iter().map(|warning| {
        let variables = &warning.claim.variables;
        let witnesses = warning.claim.witnesses.iter().map(|samples| witness(samples));
        code!(__rule::proof::Claim { variables: &[#(#variables),*], witnesses: &[#(#witnesses),*] })
    });
    let variables = variables(findings, constraints);
    code!(__rule::settle(#checked, #variables, &[#(#faults),*], &[#(#claims),*]))
}
