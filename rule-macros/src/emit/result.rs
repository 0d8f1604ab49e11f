//! The answer of a rule, or the result of a formula.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use rule_core::outline::Role;

use super::Emitter;
use super::operator::checked;
use crate::ast::{Expr, Node};
use crate::print::Style;

impl Emitter<'_> {
    pub(super) fn result(&mut self) -> TokenStream {
        let (program, result) = (&self.checked.program, &self.checked.result);
        let Some(output) = &program.header.output else {
            let condition = self.condition(result);
            return code!(cx.verdict(#condition));
        };
        self.operation(result, |emitter, node| {
            let value = emitter.node(Role::Named, Style::Brief.print(result), |emitter, _| emitter.value(result));
            let output = code!(__rule::PhantomData::<#output>);
            let Some(branches) = program.quoted_branches(result) else {
                let operands = checked("Gives", result.place, &[value, output]);
                return code!(cx.give(#node, #operands));
            };
            let text = |branch: &'_ Expr| if let Node::Text(text) = &branch.node { Some(text.clone()) } else { None };
            let texts: BTreeSet<_> = branches.into_iter().filter_map(text).collect();
            let texts: Vec<_> = texts.iter().map(String::as_str).collect();
            let (operands, places) =
                (checked("Quotable", result.place, &[value, output, emitter.spelt(&texts)]), 0..texts.len());
            code!(cx.give_literal(#node, #operands, |written| match written {
                #(#texts => __rule::Some((#places, #texts)),)*
                _ => __rule::None,
            }))
        })
    }
}
