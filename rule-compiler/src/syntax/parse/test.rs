//! Comparisons and the other tests, which are one level and do not chain.

use rule_core::language::Relation;

use super::cursor::{Context, Parser};
use super::scan::at_operator;
use crate::diagnostic::Place;
use crate::input::{Token, TokenKind};
use crate::syntax::print::{self, Level};
use crate::syntax::spellings::Infix;
use crate::syntax::tree::{Case, Expr, Node, Test};

impl Parser<'_> {
    pub fn test(&mut self) -> Expr {
        let (start, has_bang) = (self.here(), self.at("!"));
        let (first, left) = (self.position(), self.fallback());
        if self.at_boundary() {
            return left;
        }
        if let Some(test) = self.comparison_without_left(first) {
            return test;
        }
        // A test that lacks its left side has read none.
        if first < self.position() {
            self.last_left = first..self.position();
        }
        if let Some(period) = self.foreign_period(first) {
            return period;
        }
        let Some((meaning, length)) = self.test_operator() else {
            return self.like().or_else(|| self.unknown_format()).unwrap_or_else(|| self.mistaken_operator(left));
        };
        if matches!(meaning, Infix::IgnoringCase) {
            let message = "`ignoring case` follows a whole test: `name == \"ann\" ignoring case`";
            return self.fail_with(self.ahead(length), message, vec![left]);
        }
        // `is greater than or equals` is a slip, and not `>` followed by `or`.
        if self.is_ahead(length, "or")
            && !matches!(meaning, Infix::Test(relation) | Infix::Negated(relation) if relation.is_unary())
        {
            return self.mistaken_operator(left);
        }
        self.skip(length);
        let (second, test) = (self.position(), self.rest_of_test(left, meaning, start));
        match self.infix() {
            _ if has_bang && negates_a_value(&test) => {
                let message =
                    "`!` applies only to the value after it; to negate the whole test, write `not` or `!(...)`";
                self.fail(start, message)
            }
            _ if self.at_boundary() => test,
            Some((next, length)) if next.is_test() => {
                let (middle, shared) = (self.position(), self.spelled_since(second));
                self.skip(length);
                self.rest_of_test(self.mistake(start), next, start);
                let [earlier, later] = [first..middle, middle..self.position()].map(|range| self.spelled(range));
                let reason = "comparisons do not chain, and `is between` takes in both its ends";
                self.suggest(first, reason, format!("{earlier} and {shared} {later}"), Level::And)
            }
            _ => {
                self.unexpected_after_value();
                // The last operand was cut short, so checking its name or its kind would give misleading errors.
                Node::Invalid(test.children().into_iter().take(1).cloned().collect()).at(test.place)
            }
        }
    }

    /// The operator that stands here, unless it is part of foreign syntax.
    pub fn test_operator(&self) -> Option<(Infix, usize)> {
        self.infix().filter(|_| at_operator(self.rest()) && !self.at_overlong_phrase() && !self.at_wildcard())
    }

    /// Reads what follows the operator that means `meaning`.
    pub fn rest_of_test(&mut self, left: Expr, meaning: Infix, start: Place) -> Expr {
        self.within(Context::Right, |parser| parser.right_side(left, meaning, start))
    }

    fn right_side(&mut self, left: Expr, meaning: Infix, start: Place) -> Expr {
        let (relation, negated, case) = match meaning {
            Infix::Test(relation) => (relation, false, Case::Usual),
            Infix::Negated(relation) => (relation, true, Case::Usual),
            Infix::Is(negated) => (Relation::Equal, negated, Case::Usual),
            Infix::Exactly(negated) => (Relation::Equal, negated, Case::Exact),
            _ => return self.expected_with("a comparison", vec![left]),
        };
        let mut test = Test { negated, case, ..Test::new(relation, vec![left]) };
        match relation {
            _ if relation.is_unary() => {}
            Relation::In => self.list_or_range(&mut test),
            Relation::Between => {
                test.operands.push(self.fallback());
                if !self.eat("and") {
                    if let [word, _, ..] = self.rest()
                        && word.is_any(&["to", ",", "..", "..=", "&&", "through"])
                    {
                        let reason = format!("`{word}` does not join the ends of `between`");
                        self.edit(self.position()..self.position() + 1, reason, "and");
                        self.skip(1);
                        return self.fallback();
                    }
                    return self.expected_with("`and` and the upper end, as in `is between 1 and 5`", test.operands);
                }
                test.operands.push(self.fallback());
            }
            Relation::Within | Relation::Older | Relation::Younger => {
                test.operands.push(self.within(Context::Duration, Self::fallback));
                if self.eat("of") {
                    test.operands.push(self.fallback());
                }
            }
            _ => test.operands.push(self.fallback()),
        }
        if self.eat_infix(Infix::IgnoringCase) {
            if test.case == Case::Exact || !test.relation.row().is_match {
                let message = "this test cannot ignore case; \
                    `ignoring case` follows `==`, `in`, `contains`, `starts with`, `ends with` or `matches`";
                return self.invalid_with(self.since(start), message, test.operands);
            }
            test.case = Case::Ignored;
        }
        test.settle_null();
        Node::Test(test).at(self.since(start))
    }

    fn list_or_range(&mut self, test: &mut Test) {
        let at_dots = |parser: &Self| parser.at("..") || parser.at("..=");
        let has_low = !at_dots(self);
        if has_low {
            test.operands.push(self.fallback());
        }
        if !at_dots(self) {
            return;
        }
        let closed = self.at("..=");
        self.skip(1);
        let has_high = closed || !has_low || !self.at_boundary() || self.at("if");
        if has_high {
            test.operands.push(self.fallback());
        }
        test.relation = match (has_low, has_high, closed) {
            (true, true, true) => Relation::InClosedRange,
            (true, true, false) => Relation::InRange,
            (true, false, _) => Relation::AtLeast,
            (false, _, true) => Relation::AtMost,
            (false, _, false) => Relation::Less,
        };
        // Only `>` and `<` have a negative spelling to print.
        if test.negated && matches!(test.relation, Relation::AtLeast | Relation::AtMost) {
            test.relation = if has_low { Relation::Less } else { Relation::Greater };
            test.negated = false;
        }
    }

    /// The names in `Held or Paid`, which starts `offset` tokens on, as long as each name is a whole clause.
    fn capitalised_alternatives(&self, offset: usize) -> Vec<String> {
        let mut names = Vec::new();
        for pair in self.rest()[offset..].chunks(2) {
            let ends = |next: &Token| matches!(next.kind, TokenKind::Close) || next.is("or") || next.is("and");
            if !pair[0].is_word() || !pair[0].text.starts_with(char::is_uppercase) || !pair[1..].iter().all(ends) {
                break;
            }
            names.push(pair[0].text.clone());
            if !pair[1..].iter().all(|next| next.is("or")) {
                break;
            }
        }
        names
    }

    /// `a is b`, which could as well be a misspelt phrase as a comparison of two fields.
    pub fn bare_is(&mut self, left: Expr, length: usize) -> Expr {
        let subject = print::short(&left);
        let is = if length == 1 { "is" } else { "is not" };
        let names = self.capitalised_alternatives(length);
        if names.len() > 1 {
            let (place, list) = (self.ahead(length + 2 * names.len() - 1), names.join("\", \""));
            self.skip(length + 2 * names.len() - 1);
            let message =
                format!("texts and variants go in quotes, and several in a list; write `{is} in [\"{list}\"]`");
            return self.fail_with(place, message, vec![left]);
        }
        let message = match self.rest().get(length).filter(|next| next.is_word()) {
            Some(word) if word.text.starts_with(char::is_uppercase) => format!(
                "text or a variant goes in quotes, and a constant in braces; \
                 write `{is} \"{word}\"`, or `{is} {{{word}}}`"
            ),
            Some(word) => format!(
                "`{is} {word}` is not an operator; to compare with a field write `{subject} {is} equal to {word}`, \
                 and with text or a variant `{subject} {is} \"{word}\"`"
            ),
            None => format!("expected a literal or a phrase after `{is}`, as in `{subject} {is} equal to ...`"),
        };
        self.fail_with(self.ahead(length + 1), message, vec![left])
    }
}

/// Whether `test` is like `!a > 1`, which compares a boolean with something that is not a boolean.
fn negates_a_value(test: &Expr) -> bool {
    let Node::Test(Test { relation, operands, .. }) = &test.node else { return false };
    let [Expr { node: Node::Not(_), .. }, right, ..] = operands.as_slice() else { return false };
    !matches!(relation, Relation::Equal | Relation::In)
        || matches!(right.node, Node::Number(_) | Node::Text(_) | Node::Temporal { .. })
}
