//! `if` and `??`, which evaluate only the alternative that they take.

use proc_macro2::TokenStream;

use super::Emitter;
use super::arithmetic::chain;
use super::operands::Anchor;
use super::operator::JOIN;
use crate::ast::{Expr, Node};

impl Emitter<'_> {
    pub(super) fn conditional(&mut self, expr: &Expr, [condition, branches @ ..]: &[Expr; 3]) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let (condition, runtime) = (emitter.condition(condition), emitter.runtime.clone());
            let (names, firm) = ([code!(chosen), code!(otherwise)], Expr::firmest(branches.iter()));
            let alternatives = [firm, 1 - firm].map(|place| {
                let value = emitter.beside(&branches[place], (place != firm).then(|| Anchor::new(&names[firm])));
                let (name, way) = (&names[place], place == 0);
                code!(let #name = if way == #runtime::Some(#way) { #value } else { cx.null() };)
            });
            let joined = emitter.apply(&code!(cx), JOIN, node, &emitter.site(expr), &names);
            code!({
                let condition = #condition;
                let way = cx.branch(&condition);
                #(#alternatives)*
                cx.chosen(#node, &condition, #joined)
            })
        })
    }

    pub(super) fn fallback(&mut self, expr: &Expr, parts: &[Expr]) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let mut parts = parts.iter().filter(|part| !matches!(part.node, Node::Null));
            let first = emitter.value(parts.next().unwrap_or(&Node::Null.at(expr.place)));
            let (value, site) = (code!(value), emitter.site(expr));
            let steps: Vec<_> = parts
                .map(|part| {
                    let next = emitter.lazy(|emitter| emitter.beside(part, Some(Anchor::new(&value))));
                    let joined = emitter.apply(&code!(cx), JOIN, node, &site, &[value.clone(), code!(next)]);
                    code!({ let next = if cx.lacks(&value) { #next } else { cx.null() }; #joined })
                })
                .collect();
            chain(first, &steps)
        })
    }
}
