//! `if` and `??`, which evaluate only the alternative that they take.

use proc_macro2::TokenStream;

use super::Emitter;
use super::operands::Anchor;
use super::parts::chain;
use crate::lower::{Expr, Node};

impl Emitter<'_> {
    /// A list that the rule makes is not held as any other is, so the two need a kind that holds either.
    fn joinable(&self, [left, right]: [TokenStream; 2], nodes: [&Node; 2]) -> [TokenStream; 2] {
        match nodes {
            [Node::Null, _] | [_, Node::Null] => [left, right],
            [_, node] if self.is_made_list(node) => [left, code!(cx.other_list(#right))],
            [node, _] if self.is_made_list(node) => [code!(cx.other_list(#left)), right],
            _ => [left, right],
        }
    }

    fn is_made_list(&self, node: &Node) -> bool {
        match node {
            Node::Reference { definition, .. } => self.is_made_list(&self.program.definitions[*definition].value.node),
            other => other.is_list(),
        }
    }

    /// `expr` as an alternative to `other`.
    fn alternative(&mut self, expr: &Expr, other: Option<&TokenStream>) -> TokenStream {
        self.beside(expr, other.map(|other| Anchor { is_list: expr.node.is_list(), ..Anchor::new(other) }))
    }

    pub fn conditional(&mut self, expr: &Expr, [condition, branches @ ..]: &[Expr; 3]) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let condition = emitter.condition(condition);
            let (names, firm) = ([code!(chosen), code!(otherwise)], Expr::anchor(branches));
            let alternatives = [firm, 1 - firm].map(|place| {
                let value = emitter.alternative(&branches[place], (place != firm).then_some(&names[firm]));
                let (name, way) = (&names[place], place == 0);
                code!(let #name = if way == __rule::Some(#way) { #value } else { cx.null() };)
            });
            let operands = emitter.joinable(names, branches.each_ref().map(|branch| &branch.node));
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
            let steps: Vec<_> = parts
                .map(|part| {
                    let next = emitter.lazy(|emitter| emitter.alternative(part, Some(&value)));
                    let operands = emitter.joinable([value.clone(), code!(next)], [&earlier.node, &part.node]);
                    let joined = emitter.join(node, &site, &operands);
                    earlier = if emitter.is_made_list(&part.node) { part } else { earlier };
                    code!({ let next = if cx.lacks(#node, &value) { #next } else { cx.null() }; #joined })
                })
                .collect();
            chain(first, &steps)
        })
    }
}
