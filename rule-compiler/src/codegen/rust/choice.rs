//! `if` and `??`, which evaluate only the alternative that they take.

use proc_macro2::TokenStream;

use super::{Anchor, Emitter, chain};
use crate::lower::{Expr, Node};

impl Emitter<'_> {
    /// A list that the rule builds has a type of its own, so it and its alternative need a kind that holds either.
    fn joinable(&self, [left, right]: [TokenStream; 2], exprs: [&Expr; 2]) -> [TokenStream; 2] {
        match exprs {
            [Expr { node: Node::Null, .. }, _] | [_, Expr { node: Node::Null, .. }] => [left, right],
            [_, expr] if self.is_built_list(expr) => [left, code!(cx.other_list(#right))],
            [expr, _] if self.is_built_list(expr) => [code!(cx.other_list(#left)), right],
            _ => [left, right],
        }
    }

    fn is_built_list(&self, expr: &Expr) -> bool {
        self.program.resolved(expr).node.is_list()
    }

    /// `expr` as an alternative to `other`.
    fn alternative(&mut self, expr: &Expr, other: Option<&TokenStream>) -> TokenStream {
        self.beside(expr, other.map(|other| Anchor { is_list: expr.node.is_list(), ..Anchor::new(other) }))
    }

    pub fn conditional(&mut self, expr: &Expr, [condition, branches @ ..]: &[Expr; 3]) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let condition = emitter.condition(condition);
            let (names, anchor) = ([code!(chosen), code!(otherwise)], Expr::anchor(branches));
            let alternatives = [anchor, 1 - anchor].map(|index| {
                let value = emitter.alternative(&branches[index], (index != anchor).then_some(&names[anchor]));
                let (name, way) = (&names[index], index == 0);
                code!(let #name = if way == __rule::Some(#way) { #value } else { cx.null() };)
            });
            let operands = emitter.joinable(names, branches.each_ref());
            let joined = emitter.join(node, &emitter.site(expr), &operands);
            code!({
                let condition = #condition;
                let way = cx.branch(&condition);
                #(#alternatives)*
                cx.chosen(#node, &condition, #joined)
            })
        })
    }

    pub fn fallback(&mut self, expr: &Expr, parts: &[Expr]) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let mut parts = parts.iter().filter(|part| !matches!(part.node, Node::Null));
            let null = Expr { node: Node::Null, ..*expr };
            let mut earlier = parts.next().unwrap_or(&null);
            let (first, value, site) = (emitter.value(earlier), code!(value), emitter.site(expr));
            let steps = parts.map(|part| {
                let next = emitter.lazy(|emitter| emitter.alternative(part, Some(&value)));
                let operands = emitter.joinable([value.clone(), code!(next)], [earlier, part]);
                let joined = emitter.join(node, &site, &operands);
                earlier = if emitter.is_built_list(part) { part } else { earlier };
                code!({ let next = if cx.lacks(#node, &value) { #next } else { cx.null() }; #joined })
            });
            chain(first, &steps.collect::<Vec<_>>())
        })
    }
}
