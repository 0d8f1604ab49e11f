//! `if`, `or`, `xor`, `and` and `not`.

use super::cursor::{Context, Parser};
use crate::syntax::spellings::Infix;
use crate::syntax::tree::{Connective, Expr, Node};

impl Parser<'_> {
    pub fn expression(&mut self) -> Expr {
        if self.is_outermost() { self.reporting_edits(Self::choice) } else { self.choice() }
    }

    /// A condition or a value, and any foreign `? a : b` or `if c else b` after it.
    fn choice(&mut self) -> Expr {
        let start = self.position();
        if let Some(closure) = self.closure() {
            return closure;
        }
        let value = self.junction(Connective::Or);
        if self.at("?") || self.at("if") { self.trailing_choice(start).unwrap_or(value) } else { value }
    }

    /// An expression that fills its bracket or sentence.
    pub fn enclosed(&mut self) -> Expr {
        let mut inner = self.expression();
        if self.at("for") {
            // The names before a misplaced `for` may be its item's, so they cannot be checked.
            inner = self.mistake(inner.place);
        }
        if !self.close() {
            inner.invalidate();
        }
        inner
    }

    fn junction(&mut self, connective: Connective) -> Expr {
        let (start, mut parts) = (self.here(), Vec::new());
        loop {
            let mut part = self.part_of(connective);
            if matches!(self.infix(), Some((Infix::Optional(found), _)) if found == connective) {
                part = self.optional(connective, part);
            }
            let more = self.eat_infix(Infix::Connective(connective));
            if !more && parts.is_empty() {
                return part;
            }
            parts.push(part);
            if !more {
                return Node::Junction(connective, parts).at(self.since(start));
            }
        }
    }

    fn part_of(&mut self, connective: Connective) -> Expr {
        match connective {
            Connective::Or => self.junction(Connective::Xor),
            Connective::Xor => self.junction(Connective::And),
            Connective::And => self.negation(),
        }
    }

    /// Each `!and` or `!or` that follows `required`.
    fn optional(&mut self, connective: Connective, required: Expr) -> Expr {
        let (start, mut parts) = (required.place, vec![required]);
        while self.eat_infix(Infix::Optional(connective)) {
            parts.push(self.part_of(connective));
        }
        Node::Optional(connective, parts).at(self.since(start))
    }

    pub fn negation(&mut self) -> Expr {
        let start = self.here();
        if !self.eat("not") {
            return self.within(Context::Left, Self::test);
        }
        let inner = self.nested(Self::negation);
        Node::Not(Box::new(inner)).at(self.since(start))
    }

    /// `if c then a else b`, from its `if`.
    pub fn conditional(&mut self) -> Expr {
        let start = self.here();
        if self.at("if let") && self.find(self.rest_of_item(), &["="]).is_some() {
            self.skip(self.rest_of_item().len());
            let message = "a rule has no `if let`, as an `Option` reads as what it holds; \
                write a test such as `refund > 100`, `refund is not null` or `(refund ?? 0) < 100`";
            return self.fail(start, message);
        }
        if let Some(choice) = self.braced_choice() {
            return choice;
        }
        if self.find(self.rest_of_item(), &["then"]).is_none() && self.find(self.rest_of_item(), &["else"]).is_some() {
            self.skip(self.rest_of_item().len());
            return self.fail(start, "this `if` has no `then`; write `if condition then a else b`");
        }
        self.skip(1);
        let condition = self.nested(Self::expression);
        if !self.eat("then") {
            return self.expected_with("`then`, as in `if condition then a else b`", vec![condition]);
        }
        let chosen = self.nested(Self::expression);
        if !self.eat("else") {
            let message = "this `if` has no `else`; write `if condition then a else b`";
            return self.fail_with(start, message, vec![condition, chosen]);
        }
        let otherwise = self.nested(Self::expression);
        Node::If(Box::new([condition, chosen, otherwise])).at(self.since(start))
    }
}
