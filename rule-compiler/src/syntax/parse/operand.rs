//! What operators apply to: literals, brackets and names, and what may follow each.

use rule_core::language::Function;
use rule_core::reading::unit_named;

use super::cursor::{Context, Parser};
use super::scan::{along_clause, at_operator, names_item, phrase, selector, tree_length};
use crate::diagnostic::Place;
use crate::input::{RESERVED, Token, TokenKind};
use crate::syntax::print::Level;
use crate::syntax::spellings::{AGGREGATES, Infix, OTHER_AGGREGATES, QUANTIFIERS};
use crate::syntax::tree::{Expr, Node, Path, Step};

const VALUE: &str = "a field or a value";

impl Parser<'_> {
    /// An operand with its fields, indexes and filters.
    pub fn postfix(&mut self) -> Expr {
        let (first, start, mut operand) = (self.position(), self.here(), self.operand());
        for levels in 0.. {
            operand = self.looked_up(operand, first, start);
            if !self.within_limit(levels) || !self.eat_infix(Infix::Where) {
                break;
            }
            operand = self.filtered(operand, None, start);
        }
        operand
    }

    /// `key` with its steps, and then with each `looked up in` that follows.
    pub fn looked_up(&mut self, key: Expr, first: usize, start: Place) -> Expr {
        let mut key = self.steps(key, first, start);
        for levels in 1.. {
            if !self.eat_infix(Infix::LookedUp) || !self.within_limit(levels) {
                break;
            }
            let (first, here, map) = (self.position(), self.here(), self.nested(Self::operand));
            let mut path = Path::after(self.steps(map, first, here));
            path.steps.push(Step::Index(key));
            key = self.limit_height(Node::Path(path).at(self.since(start)));
        }
        key
    }

    pub fn parenthesized(&mut self) -> Expr {
        self.skip(1);
        self.nested(Self::enclosed)
    }

    pub fn operand(&mut self) -> Expr {
        let Some(token) = self.peek() else { return self.expected(VALUE) };
        if let Some(foreign) = self.foreign_operand(token) {
            return foreign;
        }
        let node = match &token.kind {
            TokenKind::Number => return self.number(token),
            TokenKind::Date => return self.date(token),
            TokenKind::Word => return self.word_operand(token),
            TokenKind::Text => Node::Text(token.text.clone()),
            TokenKind::Splice(rust) if rust.tokens.is_empty() => {
                return self.fail(token.place, "expected a Rust expression in these braces, as in `{MAX_WEIGHT}`");
            }
            TokenKind::Splice(rust) if self.is_ahead(1, "(") => return self.application(token, rust),
            TokenKind::Splice(rust) => Node::Splice(rust.clone()),
            TokenKind::Open if self.holds_for() => return self.mapped(),
            TokenKind::Open if token.is("(") => return self.parenthesized(),
            TokenKind::Open if token.is("[") => {
                let (start, items) = (self.position(), self.items(|parser, _| parser.expression()));
                self.note_ambiguous_thousands(start, 1);
                return Node::List(items).at(self.since(token.place));
            }
            _ => return self.symbol_operand(token),
        };
        self.skip(1);
        node.at(token.place)
    }

    fn symbol_operand(&mut self, token: &Token) -> Expr {
        if let Some(operand) = self.reference().or_else(|| self.marked_path()).or_else(|| self.stray_sign(token)) {
            return operand;
        }
        match token.text.as_str() {
            "::" => self.variant(),
            "'" => self.fail(token.place, "write text in double quotes, as in `\"gold\"`"),
            _ => self.missing_operand(),
        }
    }

    /// Explains an operator or a keyword that stands where an operand should.
    fn missing_operand(&mut self) -> Expr {
        let start = self.position();
        match self.infix() {
            Some((Infix::Test(_) | Infix::Negated(_) | Infix::Is(_), _)) if self.may_share_left(start) => {
                self.share_left(start..start + 1, &self.spelled(start..start + 1));
                self.mistake(self.here())
            }
            _ => self.expected(VALUE),
        }
    }

    fn word_operand(&mut self, word: &Token) -> Expr {
        let (start, next) = (word.place, self.rest().get(1));
        if self.is_ahead(1, "::") || self.at_constructor(word) {
            return self.variant();
        }
        if let Some(function) = self.user_function(word).filter(|_| self.is_ahead(1, "(")) {
            return self.user_call(word, function);
        }
        if let Some(foreign) = self.foreign_word(word) {
            return foreign;
        }
        if word.is_any(RESERVED) {
            let node = match word.text.to_lowercase().as_str() {
                "if" => return self.conditional(),
                "not" => return self.negation(),
                "null" => Node::Null,
                truth @ ("true" | "false") => Node::Boolean(truth == "true"),
                _ => return self.expected(VALUE),
            };
            self.skip(1);
            return node.at(start);
        }
        if let Some(operand) = self.reference().or_else(|| self.marked_path()) {
            return operand;
        }
        let article = usize::from(word.is("the"));
        if let Some((function, length)) = self.aggregate(article) {
            self.skip(article + length);
            let list = self.nested(Self::postfix);
            return Node::Call(function, vec![list]).at(self.since(start));
        }
        if let Some(operand) = self.rounded(word).or_else(|| self.method_item(word)) {
            return operand;
        }
        if let Some((quantifier, _)) = phrase(self.rest(), QUANTIFIERS).filter(|_| self.quantifies()) {
            return self.quantified(quantifier, word);
        }
        let slips = [("every", "all"), ("each", "all"), ("some", "any"), ("no", "none")];
        if let Some((_, quantifier)) = slips.into_iter().find(|(slip, _)| word.is(slip))
            && self.rest().get(2).is_some_and(|word| word.is("where") || names_item(&self.rest()[1..]))
            && next.is_some_and(Token::is_word)
        {
            return self.fail(start, format!("write `{quantifier}` for `{word}`: `{quantifier} items where (...)`"));
        }
        if word.text == "None" {
            self.skip(1);
            let reason = "`None` is not how a rule names a missing value";
            return self.suggest(self.position() - 1, reason, "null".into(), Level::Atom);
        }
        if self.is_ahead(1, "(") {
            return self.call(word);
        }
        let is_before_word = next.is_some_and(Token::is_word);
        // In `the subtotal` the article is skipped, but a field may also be called `the`.
        if article == 1 && is_before_word && starts_list(&self.rest()[1..]) {
            self.skip(1);
            return self.nested(Self::operand);
        }
        // In `and is less than 5`, `is` could be a field only if an operator followed it.
        if word.is("is") && is_before_word && at_operator(self.rest()) && !at_operator(&self.rest()[1..]) {
            return self.missing_operand();
        }
        self.boolean_after_is().unwrap_or_else(|| self.bare_path(word))
    }

    /// The function that a phrase such as `sum of` names, `offset` tokens on.
    fn aggregate(&self, offset: usize) -> Option<(Function, usize)> {
        let tokens = Some(&self.rest()[offset..]).filter(|tokens| tokens.get(1).is_some_and(|word| word.is("of")))?;
        phrase(tokens, AGGREGATES)
            .or_else(|| phrase(tokens, OTHER_AGGREGATES).filter(|_| self.context != Context::Duration))
    }

    /// `round x to 2 places`.
    fn rounded(&mut self, word: &Token) -> Option<Expr> {
        let after = self.rest().get(1..).filter(|_| word.is("round"))?;
        let mut ahead = along_clause(after).take_while(|(_, found)| !found.is_some_and(Infix::is_test));
        ahead.find(|(tail, found)| found.is_none() && tail[0].is("to"))?;
        ahead.find(|(tail, _)| tail[0].is("places") || tail[0].is("place"))?;
        self.skip(1);
        let number = self.nested(Self::sum);
        let places = if self.eat("to") { Some(self.nested(Self::sum)) } else { None };
        Some(match places.filter(|_| self.eat("places") || self.eat("place")) {
            Some(places) => Node::Call(Function::RoundTo, vec![number, places]).at(self.since(word.place)),
            None => self.expected_with("the places to round to, as in `round total to 2 places`", vec![number]),
        })
    }

    /// Whether a list follows the next word. Without a `where`, `all days in [5d]` tests a field called `all`.
    fn quantifies(&self) -> bool {
        let after = &self.rest()[1..];
        starts_list(after) || names_item(after) && self.find(self.rest_of_item(), &["where"]).is_some()
    }

    /// Foreign syntax that starts with `word`.
    fn foreign_word(&mut self, word: &Token) -> Option<Expr> {
        match self.rest() {
            [_, open, ..] if open.is("(") => self.spreadsheet_logic(word).or_else(|| self.generator(word)),
            [_, bang, open, ..] if bang.is("!") && matches!(open.kind, TokenKind::Open) && !word.is_any(RESERVED) => {
                Some(self.macro_call(word))
            }
            [_, next, ..] if word.is("case") && next.is_word() && !at_operator(&self.rest()[1..]) => self.case_when(),
            _ => self.statement(word),
        }
    }
}

/// Whether the word before `tokens`, such as `any` or `the`, introduces them, and is not itself a field.
fn starts_list(tokens: &[Token]) -> bool {
    let Some(first) = tokens.first() else { return false };
    let before_where = tokens.get(tree_length(tokens)).is_some_and(|next| next.is("where"));
    match first.kind {
        TokenKind::Word => {
            let ends = first.is_any(&["is", "then", "else"]) || unit_named(&first.text).is_some();
            // In `is within the remainder of start`, `remainder` is a field.
            let is_operator = at_operator(tokens) && !tokens.get(1).is_some_and(|next| next.is("of"));
            before_where || !(ends || is_operator)
        }
        TokenKind::Open => before_where || first.is("("),
        TokenKind::Splice(_) => true,
        TokenKind::Number | TokenKind::Date | TokenKind::Text => before_where,
        _ => first.is_any(&["@", "#", "$"]) || selector(tokens).is_some(),
    }
}
