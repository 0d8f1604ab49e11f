//! The answer of a rule, and the result of a formula or a row.

pub mod literals;
pub mod parts;
pub mod slots;

use std::collections::BTreeSet;

use literals::Sample;
use proc_macro2::TokenStream;
use rule_core::language::Requirement;
use rule_core::node_table::Role;
pub use slots::{Slots, struct_literal};

use super::operands::spelt;
use super::{Emitter, NodeId, checked};
use crate::codegen::Bound;
use crate::input::output_type;
use crate::lower::{Expr, Part};
use crate::syntax::print::Style;

impl Emitter<'_> {
    pub fn result(&mut self, result: &Expr) -> TokenStream {
        let Some(output) = &self.program.output else {
            let condition = self.condition(result);
            return code!(cx.verdict(#condition));
        };
        self.operation(result, |emitter, node| {
            if Part::default().is_built(result, output) {
                return emitter.built_formula(result, node, output);
            }
            if output_type::is_standard(output) {
                return emitter.computed_formula(result, node, &code!(__rule::PhantomData::<#output>));
            }
            emitter.results.convert_for(0, result.place);
            let (slots, slot) = (emitter.results.declared(output), slots::opened(0));
            let answer = emitter.computed_formula(result, node, &code!(#slot.wanted()));
            code!(#slots #slot.wrapped(#answer))
        })
    }

    /// A formula whose value is converted to the type that `wanted` marks.
    fn computed_formula(&mut self, result: &Expr, node: &NodeId, wanted: &TokenStream) -> TokenStream {
        let value = self.node(Role::Named, Style::Brief.print(result), |emitter, _| emitter.value(result));
        if let Some(arguments) = self.chosen_text(result, &value, wanted) {
            return code!(cx.give_literal(#node, #arguments));
        }
        let operands = checked(Requirement::Gives, result.place, &[value, wanted.clone()]);
        code!(cx.give(#node, #operands))
    }

    /// A formula that puts a struct, a variant or a list together.
    fn built_formula(&mut self, result: &Expr, node: &NodeId, output: &TokenStream) -> TokenStream {
        let value = self.node(Role::Named, Style::Brief.print(result), |emitter, _| {
            emitter.result_part(result, &Part::default(), output)
        });
        let literals = std::mem::take(&mut self.results.literals);
        let samples = literals.iter().map(|(slot, operand, written)| Sample { slot: *slot, operand, written });
        let (slots, checks) = (self.results.declared(output), self.literal_checks(&Vec::from_iter(samples)));
        let is_null = match output_type::inside("Option", output) {
            Some(_) => code!(::core::matches!(value, __rule::Some(__rule::None))),
            None => code!(false),
        };
        code! {
            #slots #checks
            let giving = &mut cx.formula_result();
            let value = #value;
            cx.built(#node, giving, #is_null, value)
        }
    }

    /// If `result` only chooses among quoted literals: its checked `value`, and the closure that tells them apart.
    pub fn chosen_text(&mut self, result: &Expr, value: &TokenStream, output: &TokenStream) -> Option<TokenStream> {
        let texts: BTreeSet<&str> =
            self.program.quoted_branches(result)?.into_iter().map(|(text, _)| &**text).collect();
        let texts = Vec::from_iter(texts);
        let (names, indexes) = (spelt(&self.names(&texts, result.place)), 0..texts.len());
        let operands = checked(Bound::Quotable, result.place, &[value.clone(), output.clone(), names]);
        Some(code!(#operands, |written| match written {
            #(#texts => __rule::Some((#indexes, #texts)),)*
            _ => __rule::None,
        }))
    }
}
