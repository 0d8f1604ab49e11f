//! The answer of a rule, or the result of a formula.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use rule_core::language::Requirement;
use rule_core::node_table::Role;

use super::operands::spelt;
use super::{Emitter, checked};
use crate::codegen::Bound;
use crate::lower::Expr;
use crate::syntax::print::Style;

impl Emitter<'_> {
    pub fn result(&mut self, result: &Expr) -> TokenStream {
        let Some(output) = &self.program.output else {
            let condition = self.condition(result);
            return code!(cx.verdict(#condition));
        };
        self.operation(result, |emitter, node| {
            let value = emitter.node(Role::Named, Style::Brief.print(result), |emitter, _| emitter.value(result));
            let output = code!(__rule::PhantomData::<#output>);
            if let Some(arguments) = emitter.chosen_text(result, &value, &output) {
                return code!(cx.give_literal(#node, #arguments));
            }
            let operands = checked(Requirement::Gives, result.place, &[value, output]);
            code!(cx.give(#node, #operands))
        })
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
