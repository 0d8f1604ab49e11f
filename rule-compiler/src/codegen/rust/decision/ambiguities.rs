//! Checks of a column's cells that depend on its kind, which only rustc knows.

use std::collections::{BTreeMap, HashSet};

use proc_macro2::TokenStream;
use rule_core::quoting::escape_controls;

use crate::codegen::rust::Emitter;
use crate::codegen::rust::results::literals::{MOST_OTHER_NAMES, Sample};
use crate::codegen::rust::results::slots::opened;
use crate::codegen::traits::escaped;
use crate::diagnostic::{Ambiguity, Ambiguous, Place};
use crate::lower::Decision;
use crate::syntax::tree::Operand;

impl Emitter<'_> {
    /// Statements that refuse each input column's ambiguous cells, and check the variant names that no other code
    /// checks.
    pub fn column_checks(&mut self, decision: &Decision) -> TokenStream {
        let mut code = TokenStream::new();
        for (number, heading) in decision.headings().iter().enumerate() {
            let (names, checked_singly) = decision.stored_names(number);
            let checks = self.kind_checks(decision.inputs(number), &Vec::from_iter(names.skip(checked_singly)));
            if !checks.is_empty() {
                let value = self.hidden(|emitter| emitter.value(&heading.value));
                code.extend(code!({ let kind = cx.kind_slot(|| #value); #checks }));
            }
        }
        code
    }

    /// Like [`Self::column_checks`], for the results.
    pub fn result_kind_checks(&mut self, results: &[Sample<'_>]) -> TokenStream {
        let (mut code, mut slots) = (TokenStream::new(), BTreeMap::<_, Vec<_>>::new());
        results.iter().for_each(|result| slots.entry(result.slot).or_default().push(result.operand));
        for (slot, results) in slots {
            let may_be_name = |result: &&Operand| {
                result.literal.as_ref().is_some_and(|value| value.text.is_some() && !value.is_not_applicable())
            };
            let names: Vec<_> = results.iter().copied().filter(may_be_name).collect();
            // Fewer names than that are all checked by the guards of their slot.
            let checks =
                self.kind_checks(results.into_iter(), if names.len() > MOST_OTHER_NAMES { &names } else { &[] });
            let slot = opened(slot);
            code.extend((!checks.is_empty()).then(|| code!({ let kind = cx.result_kind_slot(#slot); #checks })));
        }
        code
    }

    /// Statements that check the local `kind` against `names`, and the first ambiguity of each sort in `cells`.
    fn kind_checks<'d>(&mut self, cells: impl Iterator<Item = &'d Operand>, names: &[&Operand]) -> TokenStream {
        let (mut code, mut seen) = (TokenStream::new(), HashSet::new());
        let ambiguities = cells.flat_map(Operand::ambiguities);
        for (ambiguity, place) in ambiguities.filter(|(ambiguity, _)| seen.insert(ambiguity.when)) {
            code.extend(self.ambiguity_guard(ambiguity, place));
        }
        if let [first, ..] = names {
            let texts: Vec<_> = names.iter().filter_map(|name| name.literal.as_ref()?.text.as_deref()).collect();
            let names = self.many_names(&texts, first.value.place);
            code.extend(code!(kind.require_names::<#names>();));
        }
        code
    }

    /// A statement that passes `kind` through a new trait whose error describes `ambiguity`. See [`Emitter::guard`].
    fn ambiguity_guard(&mut self, ambiguity: &Ambiguity, place: Place) -> Option<TokenStream> {
        let bound = match ambiguity.when {
            Ambiguous::UnderText => code!(NeitherTextNorJson),
            Ambiguous::UnderInteger => code!(NoInteger),
            Ambiguous::UnderJson => code!(NoJson),
            // Only the type check knows which fields a subject has.
            Ambiguous::IfPath => return None,
        };
        let [cause, advice @ ..] = ambiguity.lines.each_ref().map(|line| escaped(&escape_controls(line)));
        let message = escaped(&self.report.location_and_excerpt(place).0) + &cause;
        let notes = advice.iter().filter(|line| !line.is_empty());
        let error = code!(message = #message, label = "{Self}" #(, note = #notes)*);
        let guarded = self.guarded_slot("Unambiguous", &code!(__rule::operators::#bound), &error, &code!(kind), place);
        Some(code!(let kind = #guarded; let _ = kind;))
    }
}
