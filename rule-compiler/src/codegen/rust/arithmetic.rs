//! Chains of arithmetic operators, counts of a unit, and percentages.

use proc_macro2::TokenStream;
use rule_core::outline::Role;
use rule_core::question::Ask;
use rule_core::reading::{Length, MAX_SCALE};

use super::Emitter;
use super::literal::temporal;
use super::node_table::LONGEST_TEXT;
use super::operands::Anchor;
use super::operator::Method;
use super::parts::chain;
use crate::syntax::literal::{self, Numeral};
use crate::syntax::print::{self, Style, operand_levels};
use crate::syntax::tree::{Expr, Firmness, Node, Operator, Temporal};

/// `left operator right`, without the start of `left` if a long chain has made that too long to quote.
fn extended(left: &str, operator: Operator, right: &str, limit: usize) -> String {
    let text = format!("{left} {} {right}", print::symbol(operator));
    match text.char_indices().nth_back(limit - 2) {
        Some((start, _)) if start > 0 => format!("…{}", &text[start..]),
        _ => text,
    }
}

/// Whether an operand of arithmetic takes its kind from the other. Other text is concatenated.
fn is_loose(operand: &Expr) -> bool {
    matches!(&operand.node, Node::Text(text) if literal::temporal(text).is_some())
        || operand.firmness() == Firmness::Null
}

impl Emitter<'_> {
    pub fn arithmetic(&mut self, expr: &Expr, first: &Expr, rest: &[(Operator, Expr)]) -> TokenStream {
        let least = rest.first().map_or(print::Level::If, |(operator, _)| operand_levels(*operator).0);
        let (mut rooted, mut brief) = (Style::Rooted.at(least, first), String::new());
        if first.place.position.is_some() {
            brief = Style::Brief.at(least, first);
        }
        let waits = is_loose(first) && rest.first().is_some_and(|(_, second)| second.firmness() > first.firmness());
        let mut start = if waits { code!(()) } else { self.value(first) };
        let (value, right) = (code!(value), code!(right));
        let anchor = |value| Some(Anchor { names_variants: false, ..Anchor::new(value) });
        // Calls nested in each other are quicker to compile than a `let` for each step.
        let nests = rest.len() <= 3 && !is_loose(first) && !rest.iter().any(|(_, operand)| is_loose(operand));
        let mut steps = Vec::new();
        for (operator, operand) in rest {
            let operand_text = |style: Style| style.at(operand_levels(*operator).1, operand);
            let rooted_operand = operand_text(Style::Rooted);
            let text = extended(&rooted, *operator, &rooted_operand, LONGEST_TEXT);
            if operand.place.position.is_some() {
                brief = extended(&brief, *operator, &operand_text(Style::Brief), 120);
            }
            let texts = [text.clone(), std::mem::replace(&mut rooted, text), rooted_operand];
            let node = self.outline.leaf(Role::Operation, texts);
            let second =
                self.beside(operand, anchor(&value).filter(|_| is_loose(operand) && !(waits && steps.is_empty())));
            let late_first = (waits && steps.is_empty()).then(|| self.beside(first, anchor(&right))).into_iter();
            let (cx, method) = self.arithmetic_method(*operator);
            let site = self.site_in(expr, first.place.to(operand.place), || brief.clone());
            if nests {
                start = self.apply(&cx, method, &node, &site, &[start, second]);
                continue;
            }
            let result = self.apply(&cx, method, &node, &site, &[value.clone(), right.clone()]);
            steps.push(code!({ let right = #second; #(let value = #late_first;)* #result }));
        }
        chain(start, &steps)
    }

    fn arithmetic_method(&self, operator: Operator) -> (TokenStream, Method) {
        let options = self.checked.program.header.options;
        let method = match operator.requirement(options) {
            Ask::Plus => Method::new("plus", "Plus"),
            Ask::Sum => Method::new("add", "Sum"),
            Ask::Minus => Method::new("minus", "Minus"),
            Ask::StrictTimes => Method::new("strict_times", "StrictTimes"),
            Ask::Times => Method::new("times", "Times"),
            Ask::Divide => Method::new("divide", "Divide"),
            Ask::Remainder => Method::new("remainder", "Remainder"),
            Ask::Power => Method::new("power", "Power"),
            _ => Method::new("whole_power", "WholePower"),
        };
        (if options.divide_by_zero_is_zero { code!(cx.zero_divisor_gives_zero()) } else { code!(cx) }, method)
    }

    /// `15 percent`. Of a literal it is one, so that beside an `f32` it is read as `0.15` would be.
    pub fn percent(&mut self, expr: &Expr, count: &Expr) -> TokenStream {
        let numeral = if let Node::Number(written) = &count.node { literal::numeral(written) } else { None };
        match numeral {
            Some(Numeral::Integer(digits)) => code!(cx.decimal(#digits, 2)),
            Some(Numeral::Decimal(digits, scale)) if scale + 2 <= MAX_SCALE => code!(cx.decimal(#digits, #scale + 2)),
            _ => self.operation(expr, |emitter, node| {
                let operands = [emitter.value(count), code!(cx.decimal(1, 2))];
                emitter.apply(&code!(cx), Method::new("times", "Times"), node, &emitter.site(expr), &operands)
            }),
        }
    }

    /// `grace days`.
    pub fn units(&mut self, expr: &Expr, count: &Expr, unit: Length) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let count = emitter.required("integer", node, count);
            let unit = temporal(Temporal::Duration(unit, literal::units_of(unit)));
            code!(cx.times(#node, (#count, cx.read(&const { #unit }))))
        })
    }
}
