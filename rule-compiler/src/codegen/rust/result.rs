//! The answer of a rule, or the result of a formula.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use rule_core::outline::Role;

use super::Emitter;
use super::operands::spelt;
use super::operator::checked;
use crate::syntax::print::Style;
use crate::syntax::tree::{Expr, Node};

impl Emitter<'_> {
    pub fn result(&mut self) -> TokenStream {
        let (program, result) = (&self.checked.program, self.checked.result());
        let Some(output) = &program.header.output else {
            let condition = self.condition(result);
            return code!(cx.verdict(#condition));
        };
        self.operation(result, |emitter, node| {
            let value = emitter.node(Role::Named, Style::Brief.print(result), |emitter, _| emitter.value(result));
            let output = code!(__rule::PhantomData::<#output>);
            match emitter.chosen_text(result, &value, &output) {
                Some(arguments) => code!(cx.give_literal(#node, #arguments)),
                None => {
                    let operands = checked("Gives", result.place, &[value, output]);
                    code!(cx.give(#node, #operands))
                }
            }
        })
    }

    /// If `result` only chooses among quoted literals: its checked `value`, and the closure that tells them apart.
    pub fn chosen_text(&mut self, result: &Expr, value: &TokenStream, output: &TokenStream) -> Option<TokenStream> {
        let text = |branch: &'_ Expr| if let Node::Text(text) = &branch.node { Some(text.clone()) } else { None };
        let texts: BTreeSet<_> = self.checked.program.quoted_branches(result)?.into_iter().filter_map(text).collect();
        let texts: Vec<_> = texts.iter().map(String::as_str).collect();
        let (operands, places) = (
            checked(
                "Quotable",
                result.place,
                &[value.clone(), output.clone(), spelt(&self.names(&texts, result.place))],
            ),
            0..texts.len(),
        );
        Some(code!(#operands, |written| match written {
            #(#texts => __rule::Some((#places, #texts)),)*
            _ => __rule::None,
        }))
    }
}
