//! The results of a decision's rows, and the checks that their types can hold them.

use std::collections::{BTreeMap, HashSet};

use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::quote_spanned;
use rule_core::grid::Key;
use rule_core::language::KindId;
use rule_core::node_table::Role;
use rule_core::quoting::escape_controls;

use crate::codegen::paired;
use crate::codegen::rust::operator::called;
use crate::codegen::rust::{Emitter, Site, local};
use crate::codegen::traits::{Bound, escaped};
use crate::diagnostic::{Place, listed, shortened};
use crate::input::names::{identifier, variant_hash};
use crate::input::output_type;
use crate::lower::{Decision, Expr, MOST_NAMES, Node, Outcome};
use crate::syntax::tree::Literal;

/// Each guard costs about a millisecond, so a field with more results than this checks several at once.
const MOST_GUARDS: usize = 64;
/// The most `other_names` of a field, which share one guard. If it has more names, one constant checks them all too.
pub const MOST_OTHER_NAMES: usize = MOST_NAMES / 10;

/// The local that stands for the type of a result, or of one field of it.
pub fn slot(constructor: usize, field: usize) -> Ident {
    local(&format!("result{constructor}_"), field)
}

/// What a result's step in a trace starts with, such as `cents: `.
pub fn label(decision: &Decision, outcome: &Outcome) -> String {
    let field = decision.constructors[outcome.constructor].fields.get(outcome.field);
    field.map(|field| format!("{}: ", field.text)).unwrap_or_default()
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
fn marker(outcome: &&Outcome) -> TokenStream {
    let Some(literal) = outcome.operand.literal.as_ref() else { return code!(__rule::Nothing) };
    let (parsed, name) =
        (parsed(literal).parse().unwrap_or_else(|_| TokenStream::new()), Token::u64_unsuffixed(name_of(literal)));
    let may_be_text = literal.text.is_some();
    code!(__rule::Literal<__rule::#parsed, #name, #may_be_text>)
}

/// What to write in the place of a result that its type cannot hold.
fn advice(outcome: &Outcome) -> &str {
    match outcome.operand.literal.as_ref() {
        None => "fill it in, or make that type an `Option`",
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
    /// Statements that declare a slot for each result or field, and a closure for each constructor.
    pub fn result_slots(&mut self, decision: &Decision, item: &TokenStream) -> TokenStream {
        let mut code = TokenStream::new();
        for (number, constructor) in decision.constructors.iter().enumerate() {
            let build = local("build", number);
            let Some(path) = constructor.path.as_ref().map(|path| &path.tokens) else {
                let slot = slot(number, 0);
                code.extend(code!(let #slot = cx.result_slot::<#item>(); let #build = |value| #slot.fill(value);));
                continue;
            };
            let fields = 0..constructor.fields.len();
            let (slots, values): (Vec<_>, Vec<_>) =
                fields.map(|field| (slot(number, field), local("value", field))).unzip();
            let names = constructor.fields.iter().map(|field| identifier(&field.text, field.place.last));
            // With the user's span rustc suggests a field, which in a rule in a string would replace the whole string.
            let is_text = constructor.fields.iter().any(|field| field.place.position.is_some());
            let span = path.clone().into_iter().last().map_or_else(Span::call_site, |last| last.span());
            let span = if is_text { Span::mixed_site().located_at(span) } else { span };
            let whole = quote_spanned!(span=> #path { #(#names: #slots.fill(#values)),* });
            let whole = if output_type::inside("Option", item).is_some() { code!(__rule::Some(#whole)) } else { whole };
            code.extend(code!(#(let #slots = cx.result_slot();)* let #build = |#(#values),*| -> #item { #whole };));
        }
        let (mut samples, mut seen) = (BTreeMap::<_, Vec<_>>::new(), HashSet::new());
        // A number or a date that is like an earlier one may still be the name of another variant, as `2y` is.
        let (mut other_names, mut names) = (BTreeMap::<_, Vec<_>>::new(), HashSet::new());
        for outcome in &decision.outcomes {
            let field = (outcome.constructor, outcome.field);
            let group_key = match outcome.operand.literal.as_ref() {
                Some(literal) if literal.kind == KindId::Text && literal.hint.is_none() => {
                    let is_first_word = seen.insert((field, "word".into(), true));
                    if !is_first_word && samples.get(&field).is_some_and(|samples| samples.len() >= MOST_NAMES) {
                        continue;
                    }
                    (field, format!("={}", outcome.written), true)
                }
                Some(literal) => (field, parsed(literal), literal.text.is_some()),
                None if matches!(outcome.formula, Some(Expr { node: Node::Null, .. })) => (field, String::new(), false),
                None => continue,
            };
            let is_new_name = group_key.2 && names.insert((field, &outcome.written));
            if seen.insert(group_key) {
                samples.entry(field).or_default().push(outcome);
            } else if is_new_name && other_names.entry(field).or_default().len() < MOST_OTHER_NAMES {
                other_names.entry(field).or_default().push(outcome);
            }
        }
        for ((constructor, field), outcomes) in samples {
            let (slot, (first, rest)) = (slot(constructor, field), outcomes.split_at(outcomes.len().min(MOST_GUARDS)));
            let groups = first.chunks(1).chain(rest.chunks(rest.len().div_ceil(MOST_GUARDS).max(1)));
            for group in groups.chain(other_names.get(&(constructor, field)).map(Vec::as_slice)) {
                let guarded =
                    self.holds(group, &slot, decision.constructors[constructor].path.is_none().then_some(item));
                code.extend(code!(let #slot = #guarded;));
            }
        }
        code
    }

    /// `slot`, passed through a new trait that checks that its type can hold `outcomes`. See [`Emitter::guard`].
    fn holds(&mut self, outcomes: &[&Outcome], slot: &Ident, whole: Option<&TokenStream>) -> TokenStream {
        let [first, ..] = outcomes else { return code!(#slot) };
        let place = first.operand.value.place;
        let words = listed(outcomes.iter().map(|outcome| escaped(&escape_controls(&shortened(&outcome.written, 60)))));
        let message = match outcomes {
            [_] if first.operand.literal.is_none() => "this result has no value, and `{Self}` needs one".to_owned(),
            [_] => format!("{words} cannot become `{{Self}}`"),
            _ => format!("from here on, one of {words} cannot become `{{Self}}`"),
        };
        let message = escaped(&self.report.location_and_excerpt(place).0) + &message;
        let is_named = |path: TokenStream| !["Decimal", "String"].iter().any(|name| path.to_string().ends_with(name));
        let of_struct = whole.and_then(output_type::constructor).is_some_and(is_named).then(|| {
            code!(
                note = "for a struct, write `Rate {{ cents: 450 }}`, or in a table a `-> field` column for each field"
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
            trait #name<Checked, Impl>: ::core::marker::Sized { fn guard(slot: __rule::Slot<Self>) -> Checked; }
            #[diagnostic::do_not_recommend]
            impl<T: #bound> #name<__rule::Slot<T>, ()> for T {
                #[inline(always)]
                fn guard(slot: __rule::Slot<T>) -> __rule::Slot<T> { slot }
            }
            #[diagnostic::do_not_recommend]
            impl<T: __rule::operators::Never> #name<__rule::Slot<T>, ((),)> for T {
                fn guard(slot: __rule::Slot<T>) -> __rule::Slot<T> { slot }
            }
        });
        let name = Ident::new(&name.to_string(), place.first);
        called(&code!(#name), "guard", place, std::slice::from_ref(slot))
    }

    /// Where to report that `formula` does not fit `slot`.
    ///
    /// In a file each site has a guard, which costs as much as the formula. So formulas of one type share the first's.
    fn result_site(&mut self, formula: &Expr, slot: &Ident) -> Site {
        let site = self.uncovered_site(formula);
        match self.constraints.operands_of(formula).last() {
            Some(&operand) if formula.place.position.is_some() && self.constraints.covers(formula) => {
                self.result_sites.entry((slot.clone(), operand)).or_insert(site).clone()
            }
            _ => site,
        }
    }

    /// Code that gives an `Option` of one result or field. It is `None` after a failure.
    pub fn outcome(&mut self, decision: &Decision, number: usize) -> TokenStream {
        let outcome = &decision.outcomes[number];
        let slot = slot(outcome.constructor, outcome.field);
        self.node(Role::Reached, label(decision, outcome) + &outcome.written, |emitter, node| {
            if let Some(literal) = outcome.operand.literal.as_ref() {
                let (text, name) = (literal.text.as_deref().unwrap_or_default(), Token::u64_unsuffixed(name_of(literal)));
                let Key { value, detail } = literal.key.unwrap_or_default();
                let cell = code!(__rule::Written { text: #text, key: __rule::Key { value: #value, detail: #detail }, name: #name });
                return code!(#slot.written(cx, giving, #node, (#cell, __rule::Variant::<#name>::NAMED)));
            }
            let Some(value) = outcome.formula.as_ref().filter(|value| !matches!(value.node, Node::Null)) else {
                return code!(#slot.nothing(cx, giving, #node));
            };
            let (computed, wanted) = (emitter.value(value), code!(#slot.wanted()));
            if let Some(arguments) = emitter.chosen_text(value, &computed, &wanted) {
                return code!(#slot.chosen(cx, giving, #node, #arguments));
            }
            let site = emitter.result_site(value, &slot);
            let operands = emitter.checked(Bound::Becomes, &site, &[computed, wanted]);
            code!(#slot.computed(cx, giving, #node, #operands))
        })
    }
}
