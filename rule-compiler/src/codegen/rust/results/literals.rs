//! Literal results, and the checks that their types can hold them.

use std::collections::{BTreeMap, HashSet};

use proc_macro2::{Ident, Literal as Token, TokenStream};
use rule_core::grid::Key;
use rule_core::language::KindId;
use rule_core::quoting::escape_controls;

use super::slots::opened;
use crate::codegen::paired;
use crate::codegen::rust::operator::called;
use crate::codegen::rust::{Emitter, NodeId};
use crate::codegen::traits::escaped;
use crate::diagnostic::{Place, listed, shortened};
use crate::input::names::variant_hash;
use crate::input::output_type;
use crate::lower::MOST_NAMES;
use crate::syntax::tree::{Literal, Node, Operand};

/// Each guard costs about a millisecond, so a field with more results than this checks several at once.
const MOST_GUARDS: usize = 64;
/// The most `other_names` of a field, which share one guard. If it has more names, one constant checks them all too.
pub const MOST_OTHER_NAMES: usize = MOST_NAMES / 10;

/// A result or a part of one, as it was parsed and as it is written, with the number of its slot.
#[derive(Clone, Copy)]
pub struct Sample<'s> {
    pub slot: usize,
    pub operand: &'s Operand,
    pub written: &'s str,
}

/// Code that gives `literal` to the slot of this number, as the result `node`.
pub fn written(slot: usize, literal: &Literal, node: &NodeId) -> TokenStream {
    let (text, name) = (literal.text.as_deref().unwrap_or_default(), Token::u64_unsuffixed(name_of(literal)));
    let (Key { value, detail }, slot) = (literal.key.unwrap_or_default(), opened(slot));
    let cell = code!(__rule::Written { text: #text, key: __rule::Key { value: #value, detail: #detail }, name: #name });
    code!(#slot.written(cx, giving, #node, (#cell, __rule::Variant::<#name>::NAMED)))
}

/// The hash of the variant that a literal would name.
pub fn name_of(literal: &Literal) -> u64 {
    literal.text.as_deref().map_or(0, variant_hash)
}

/// The runtime's type for what a literal parses as.
fn parsed(literal: &Literal) -> String {
    let Some(Key { value, detail }) = literal.key else { return "text".into() };
    let unit = 10_i128.pow(if literal.kind == KindId::Decimal { detail as u32 } else { 0 });
    match literal.kind {
        _ if literal.is_not_applicable() => "NotApplicable".into(),
        KindId::Integer if literal.coarse.is_some() => "Bit".into(),
        KindId::LocalDateTime if literal.coarse.is_some() => "Midnight".into(),
        KindId::Integer | KindId::Decimal if value % unit == 0 => {
            let whole = value / unit;
            let bits = i128::BITS - if whole < 0 { whole.leading_ones() } else { whole.leading_zeros() };
            let widths = [7, 8, 15, 16, 31, 32, 63, 64, 127].into_iter().filter(|width| whole >= 0 || width % 2 == 1);
            format!("Bits<{}, {}>", whole < 0, widths.into_iter().find(|width| bits <= *width).unwrap_or(127))
        }
        kind => kind.row().type_name.into(),
    }
}

/// The runtime's type for `outcome`.
fn marker(outcome: &&Sample<'_>) -> TokenStream {
    let Some(literal) = outcome.operand.literal.as_ref() else { return code!(__rule::Nothing) };
    let (parsed, name) =
        (parsed(literal).parse().unwrap_or_else(|_| TokenStream::new()), Token::u64_unsuffixed(name_of(literal)));
    if literal.is_not_applicable() {
        return code!(__rule::#parsed);
    }
    let may_be_text = literal.text.is_some();
    code!(__rule::Literal<__rule::#parsed, #name, #may_be_text>)
}

/// What to write in the place of a result that its type cannot hold.
fn advice<'s>(outcome: &Sample<'s>) -> &'s str {
    match outcome.operand.literal.as_ref() {
        None => "fill it in, or make that type an `Option`",
        Some(literal) if literal.is_not_applicable() => {
            "for no value, make that type an `Option`; if it is one already, write `null`"
        }
        Some(Literal { hint: Some(hint), kind: KindId::Text, .. }) => hint,
        Some(Literal { kind: KindId::Integer | KindId::Decimal, .. }) => {
            "write a value that this type holds, or change the type: a fraction needs `Decimal` or `f64`, and a number below zero a signed type"
        }
        Some(_) => {
            "write a value of that type: a variant's name, a number with no unit or separator, `true` or `false`, or a \
             date such as `2027-01-31`. In a table, a formula goes in brackets"
        }
    }
}

impl Emitter<'_> {
    /// Statements by which rustc checks that each slot can hold the literals and nulls among `results`.
    pub fn literal_checks(&mut self, results: &[Sample<'_>]) -> TokenStream {
        let mut code = TokenStream::new();
        let (mut samples, mut seen) = (BTreeMap::<_, Vec<_>>::new(), HashSet::new());
        // A number or a date that is like an earlier one may still be the name of another variant, as `2y` is.
        let (mut other_names, mut names) = (BTreeMap::<_, Vec<_>>::new(), HashSet::new());
        for outcome in results {
            let field = outcome.slot;
            let group_key = match outcome.operand.literal.as_ref() {
                Some(literal) if literal.kind == KindId::Text && literal.hint.is_none() => {
                    let is_first_word = seen.insert((field, "word".into(), true));
                    if !is_first_word && samples.get(&field).is_some_and(|samples| samples.len() >= MOST_NAMES) {
                        continue;
                    }
                    (field, format!("={}", outcome.written), true)
                }
                Some(literal) => (field, parsed(literal), literal.text.is_some()),
                None if matches!(outcome.operand.value.node, Node::Null) => (field, String::new(), false),
                None => continue,
            };
            let is_new_name = group_key.2 && names.insert((field, outcome.written));
            if seen.insert(group_key) {
                samples.entry(field).or_default().push(outcome);
            } else if is_new_name && other_names.entry(field).or_default().len() < MOST_OTHER_NAMES {
                other_names.entry(field).or_default().push(outcome);
            }
        }
        for (number, outcomes) in samples {
            let (slot, (first, rest)) = (opened(number), outcomes.split_at(outcomes.len().min(MOST_GUARDS)));
            let groups = first.chunks(1).chain(rest.chunks(rest.len().div_ceil(MOST_GUARDS).max(1)));
            for group in groups.chain(other_names.get(&number).map(Vec::as_slice)) {
                let guarded = self.holds(group, &slot, self.program.result_type().filter(|_| number == 0));
                code.extend(code!(let #slot = #guarded;));
            }
        }
        code
    }

    /// `slot`, passed through a new trait that checks that its type can hold `outcomes`. See [`Emitter::guard`].
    fn holds(&mut self, outcomes: &[&Sample<'_>], slot: &Ident, whole: Option<&TokenStream>) -> TokenStream {
        let [first, ..] = outcomes else { return code!(#slot) };
        let place = first.operand.value.place;
        let words = listed(outcomes.iter().map(|outcome| escaped(&escape_controls(&shortened(outcome.written, 60)))));
        let message = match outcomes {
            [_] if first.operand.literal.is_none() => "this result has no value, and `{Self}` needs one".to_owned(),
            [_] => format!("{words} cannot become `{{Self}}`"),
            _ => format!("from here on, one of {words} cannot become `{{Self}}`"),
        };
        let message = escaped(&self.report.location_and_excerpt(place).0) + &message;
        let is_named = |path: TokenStream| !["Decimal", "String"].iter().any(|name| path.to_string().ends_with(name));
        let of_struct = whole.and_then(output_type::constructor).is_some_and(is_named).then(|| {
            code!(
                note = "for a struct, write `Rate {{ cents: 450 }}`, or in a table a `-> field` column for each field",
                note = "a newtype must derive `Facts`; a variant of an enum with data is written as `Uw::Accept`"
            )
        });
        let (note, marker) = (escaped(advice(first)), paired(&Vec::from_iter(outcomes.iter().map(marker))));
        let error = code!(message = #message, label = "{Self}", note = #note, #of_struct);
        self.guarded_slot("Holds", &code!(__rule::Holds<#marker>), &error, &code!(#slot), place)
    }

    /// `slot`, handed through a new trait that gives `error` at `place` unless the slot's type meets `bound`.
    pub fn guarded_slot(
        &mut self,
        name: &str,
        bound: &TokenStream,
        error: &TokenStream,
        slot: &TokenStream,
        place: Place,
    ) -> TokenStream {
        let name = self.item_name(name);
        self.prelude.extend(code! {
            #[diagnostic::on_unimplemented(#error)]
            trait #name<L, Checked, Impl>: ::core::marker::Sized { fn guard(slot: __rule::Slot<Self, L>) -> Checked; }
            #[diagnostic::do_not_recommend]
            impl<T: #bound, L> #name<L, __rule::Slot<T, L>, ()> for T {
                #[inline(always)]
                fn guard(slot: __rule::Slot<T, L>) -> __rule::Slot<T, L> { slot }
            }
            #[diagnostic::do_not_recommend]
            impl<T: __rule::operators::Never, L> #name<L, __rule::Slot<T, L>, ((),)> for T {
                fn guard(slot: __rule::Slot<T, L>) -> __rule::Slot<T, L> { slot }
            }
        });
        let name = Ident::new(&name.to_string(), place.first);
        called(&code!(#name), "guard", place, std::slice::from_ref(slot))
    }
}
