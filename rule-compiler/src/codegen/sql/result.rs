//! The terms of the results of a formula or a decision.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};

use super::terms::joined;
use crate::check::row_use::RowUse;
use crate::codegen::Bound;
use crate::codegen::rust::results::slots::whole;
use crate::codegen::rust::{Emitter, checked, local};
use crate::diagnostic::Place;
use crate::lower::{Expr, Link, Node, Part};

/// The slots whose types the terms need, each with the place of its first value.
#[derive(Default)]
pub struct Types(BTreeMap<usize, Place>);

impl Emitter<'_> {
    /// The local that holds the runtime's `Wanted` for this `part` of the result.
    pub fn wanted(&mut self, part: &Part, place: Place, types: &mut Types) -> Ident {
        let slot = self.results.of(part, place);
        types.0.entry(slot).or_insert(place);
        local("wanted", slot)
    }

    /// The statements that declare what [`Self::wanted`] has named, for a result of the type `output`.
    pub fn declared_types(&self, output: &TokenStream, types: &Types) -> TokenStream {
        let each = types.0.iter().map(|(slot, place)| {
            let (name, slot) = (local("wanted", *slot), whole(*slot));
            let ty = checked(Bound::Selectable, *place, &[code!(#slot.wanted())]);
            let kind = checked(Bound::HasStoredForm, *place, &[code!(sql.result(ty))]);
            code!(let #name = { let ty = #ty; __rule::sql::Wanted::of(ty, #kind) };)
        });
        let slots = self.results.declared(output);
        code!(#slots #(#each)*)
    }

    /// `expr` as this `part` of a result of the type `output`.
    pub fn result_term(
        &mut self,
        row: &RowUse,
        expr: &Expr,
        (part, output): (&Part, &TokenStream),
        types: &mut Types,
    ) -> TokenStream {
        match &expr.node {
            Node::Null => code!(__rule::sql::Term::null()),
            Node::Built(constructor, values) => {
                let field = |(index, value)| {
                    self.result_term(row, value, (&part.then(Link::Field(constructor.clone(), index)), output), types)
                };
                let values = Vec::from_iter(values.iter().enumerate().map(field));
                let names = constructor.fields.iter().map(|field| &field.text);
                match constructor.fields.as_slice() {
                    // A newtype is what it wraps.
                    [only] if only.is_first() => code!(#(#values)*),
                    _ => code!(__rule::sql::Term::record(__rule::Vec::from([#((#names, #values)),*]))),
                }
            }
            Node::If(parts) if part.is_built(expr, output) => {
                let (slot, condition) = (whole(self.results.of(part, expr.place)), self.condition_term(row, &parts[0]));
                let [chosen, otherwise] =
                    [1, 2].map(|index| self.result_term(row, &parts[index], (part, output), types));
                let choice = joined(&code!(If), &[condition, chosen, otherwise]);
                code!(__rule::sql::Term::among_results(#choice, { use __rule::Unwrapped as _; #slot.null().is_some() }))
            }
            _ => {
                let (value, wanted) = (self.term(row, expr), self.wanted(part, expr.place, types));
                code!(__rule::sql::Term::given(#value, #wanted))
            }
        }
    }
}
