//! `??`, arithmetic, signs, units and percentages.

use rule_core::language::{Operator, Precedence};
use rule_core::reading::{self, unit_named};

use super::cursor::Parser;
use super::scan::phrase;
use crate::input::Spacing;
use crate::syntax::spellings::{Infix, LONG_UNITS};
use crate::syntax::tree::{Expr, Node, Unit};
use crate::syntax::{literal, print};

fn ends_in_percent(operand: &Expr) -> bool {
    match &operand.node {
        Node::Negate(inner) => ends_in_percent(inner),
        other => matches!(other, Node::Scaled(_, Unit::Percent, _)),
    }
}

/// `count * factor`, folded into one literal if `count` is a literal.
fn multiplied(count: Expr, factor: i128) -> Expr {
    let product = |written: &str| {
        let (digits, scale) = reading::decimal(written).filter(|(digits, _)| *digits >= 0)?;
        let (scaled, divisor) = (digits.checked_mul(factor)?, 10_i128.checked_pow(scale)?);
        let exact = format!("{}.{:0places$}", scaled / divisor, scaled % divisor, places = scale as usize);
        Some(exact.trim_end_matches('0').trim_end_matches('.').to_owned())
    };
    let (place, factor) = (count.place, Node::Number(factor.to_string()).at(count.place));
    match if let Node::Number(written) = &count.node { product(written) } else { None } {
        Some(product) => Node::Number(product).at(place),
        None => Node::Arithmetic(Box::new(count), vec![(Operator::Times, factor)]).at(place),
    }
}

impl Parser<'_> {
    pub fn fallback(&mut self) -> Expr {
        let (start, first) = (self.here(), self.sum());
        if !matches!(self.infix(), Some((Infix::Fallback, _))) {
            return first;
        }
        let mut parts = vec![first];
        while self.eat_infix(Infix::Fallback) {
            parts.push(self.sum());
        }
        Node::Fallback(parts).at(self.since(start))
    }

    pub fn sum(&mut self) -> Expr {
        self.chain(Precedence::Sum, Self::product)
    }

    fn product(&mut self) -> Expr {
        self.chain(Precedence::Product, Self::signed)
    }

    fn chain(&mut self, precedence: Precedence, operand: fn(&mut Self) -> Expr) -> Expr {
        let (start, first, mut rest) = (self.here(), operand(self), Vec::new());
        while let Some((operator, length)) = self.operator_after(rest.last().map_or(&first, |(_, last)| last))
            && operator.row().precedence == precedence
        {
            if operator == Operator::Remainder {
                self.note_ambiguous_percent();
            }
            let is_doubled = self.is_at_doubled_sign();
            self.skip(length);
            let next = operand(self);
            if is_doubled {
                self.note_ambiguous_doubled_sign(&next);
            }
            rest.push((operator, next));
        }
        if rest.is_empty() { first } else { Node::Arithmetic(Box::new(first), rest).at(self.since(start)) }
    }

    fn operator_after(&self, operand: &Expr) -> Option<(Operator, usize)> {
        match self.infix() {
            Some((Infix::Arithmetic(operator), length)) => Some((operator, length)),
            _ => (self.at("of") && ends_in_percent(operand)).then_some((Operator::Times, 1)),
        }
    }

    fn signed(&mut self) -> Expr {
        let start = self.here();
        if self.is_at_doubled_sign() {
            return self.doubled_sign();
        }
        let node = if self.eat("-") {
            match self.nested(Self::signed) {
                Expr { node: Node::Number(written), .. } if !written.starts_with('-') => {
                    Node::Number(format!("-{written}"))
                }
                inner => Node::Negate(Box::new(inner)),
            }
        } else if self.eat("!") {
            Node::Not(Box::new(self.nested(Self::signed)))
        } else {
            let (first, base) = (self.position(), self.counted());
            let base = self.foreign_suffix(first).unwrap_or(base);
            if !self.eat_infix(Infix::Arithmetic(Operator::Power)) {
                return base;
            }
            Node::Arithmetic(Box::new(base), vec![(Operator::Power, self.nested(Self::signed))])
        };
        node.at(self.since(start))
    }

    fn is_at_doubled_sign(&self) -> bool {
        matches!(self.rest(), [first, second, ..] if first.is("-") && second.is("-") && second.spacing() == Spacing::Glued)
    }

    /// `--5d`, whose signs would cancel out.
    fn doubled_sign(&mut self) -> Expr {
        let start = self.here();
        self.skip(2);
        let operand = self.nested(Self::signed);
        let written = print::short(&operand);
        let message = format!("`--{written}` has two signs, which cancel out; write `-{written}` or `{written}`");
        self.invalid_with(self.since(start), message, vec![operand])
    }

    /// An operand and any unit after it, as in `3 days` or `rate percent`.
    fn counted(&mut self) -> Expr {
        let (start, count) = (self.here(), self.postfix());
        if self.eat("percent") {
            return Node::Scaled(Box::new(count), Unit::Percent, ()).at(self.since(start));
        }
        let Some(word) = self.peek().filter(|word| word.is_word() && self.infix().is_none()) else { return count };
        let (word, count) = match phrase(self.rest(), LONG_UNITS) {
            Some((years, _)) => ("years", multiplied(count, years)),
            None => (word.text.as_str(), count),
        };
        let Some((unit, length)) = unit_named(word) else { return count };
        self.skip(1);
        let place = self.since(start);
        if let Node::Number(number) = &count.node
            && (!number.starts_with('-') && literal::radix(number).is_none())
        {
            let written = format!("{} {}", literal::split_suffix(number).0, word.to_lowercase());
            if let Some(value) = literal::duration(&written) {
                return Node::Temporal { written, value }.at(place);
            }
        }
        Node::Scaled(Box::new(count), Unit::Time(unit, length), ()).at(place)
    }
}
