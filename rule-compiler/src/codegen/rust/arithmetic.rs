//! Chains of arithmetic operators, counts of a unit, and percentages.

use proc_macro2::TokenStream;
use rule_core::language::{KindId, Operator, Requirement};
use rule_core::node_table::Role;

use super::literal::number;
use super::node_table::{LONGEST_TEXT, NodeId};
use super::{Anchor, Emitter, Site, chain};
use crate::codegen::name;
use crate::lower::{Expr, Factor, Node, Priority};
use crate::syntax::print::{self, Style, operand_levels};
use crate::syntax::tree::Unit;

/// `left operator right`, without the start of `left` if a long chain has made that too long to quote.
fn extended(left: &str, operator: Operator, right: &str, limit: usize) -> String {
    let text = format!("{left} {} {right}", operator.row().symbol);
    match text.char_indices().nth_back(limit - 2) {
        Some((start, _)) if start > 0 => format!("…{}", &text[start..]),
        _ => text,
    }
}

/// Whether an operand takes its kind from the other one: null, or a quoted date or time. Other text is concatenated.
fn is_untyped(operand: &Expr) -> bool {
    operand.text().is_some_and(|text| text.temporal().is_some()) || operand.priority() == Priority::Null
}

impl Emitter<'_> {
    pub fn arithmetic(&mut self, expr: &Expr, first: &Expr, rest: &[(Operator, Expr)]) -> TokenStream {
        let least = rest.first().map_or(print::Level::If, |(operator, _)| operand_levels(*operator).0);
        let (mut rooted, mut brief) = (Style::Rooted.at(least, first), String::new());
        if first.place.position.is_some() {
            brief = Style::Brief.at(least, first);
        }
        let waits = is_untyped(first) && rest.first().is_some_and(|(_, second)| second.priority() > first.priority());
        let mut start = if waits { code!(()) } else { self.value(first) };
        let (value, right) = (code!(value), code!(right));
        let anchor = |value| Some(Anchor { names_variants: false, ..Anchor::new(value) });
        // Calls nested in each other are quicker to compile than a `let` for each step.
        let nests = rest.len() <= 3 && !is_untyped(first) && !rest.iter().any(|(_, operand)| is_untyped(operand));
        let mut steps = Vec::new();
        for (operator, operand) in rest {
            let operand_text = |style: Style| style.at(operand_levels(*operator).1, operand);
            let rooted_operand = operand_text(Style::Rooted);
            let text = extended(&rooted, *operator, &rooted_operand, LONGEST_TEXT);
            if operand.place.position.is_some() {
                brief = extended(&brief, *operator, &operand_text(Style::Brief), 120);
            }
            let texts = [text.clone(), std::mem::replace(&mut rooted, text), rooted_operand];
            let node = self.node_table.leaf(Role::Operation, texts);
            let is_late = waits && steps.is_empty();
            let site = self.site_in(expr, first.place.to(operand.place), || brief.clone());
            let second = match operand.node {
                Node::Number(_) if site.is_covered && !is_late => self.bare(operand),
                _ => self.beside(operand, anchor(&value).filter(|_| is_untyped(operand) && !is_late)),
            };
            let late_first = is_late.then(|| self.beside(first, anchor(&right))).into_iter();
            if nests {
                start = self.operate(*operator, &node, &site, &[start, second]);
                continue;
            }
            let result = self.operate(*operator, &node, &site, &[value.clone(), right.clone()]);
            steps.push(code!({ let right = #second; #(let value = #late_first;)* #result }));
        }
        chain(start, &steps)
    }

    fn operate(&mut self, operator: Operator, node: &NodeId, site: &Site, operands: &[TokenStream]) -> TokenStream {
        let flags = self.program.options.divide_by_zero_is_zero.then(|| code!(.zero_divisor_gives_zero()));
        let (method, operands) =
            (name(operator.row().method), self.checked(operator.row().requirement, site, operands));
        code!(cx #flags.#method(#node, #operands))
    }

    pub fn negate(&mut self, expr: &Expr, value: &Expr) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let value = emitter.operand(Requirement::Signed, value);
            code!(cx.negate(#node, #value))
        })
    }

    /// `15 percent` or `grace days`.
    pub fn scaled(&mut self, expr: &Expr, count: &Expr, unit: Unit, factor: &Factor) -> TokenStream {
        if let Some(product) = factor.product {
            return number(product);
        }
        self.operation(expr, |emitter, node| {
            let factor = emitter.value(&factor.value);
            let operands = match unit {
                Unit::Percent => {
                    let operands = [emitter.value(count), factor];
                    emitter.checked(Requirement::Times, &emitter.site(expr), &operands)
                }
                Unit::Time(..) => {
                    let count = emitter.required(KindId::Integer, node, count);
                    code!((#count, #factor))
                }
            };
            code!(cx.times(#node, #operands))
        })
    }
}
