//! What operators apply to: literals, brackets, calls, quantifiers, and what may follow each.

use super::cursor::Parser;
use super::scan::{at_operator, phrase, selector, tree_length};
use crate::ast::{Expr, Node, Quantifier};
use crate::diagnostic::nearest;
use crate::functions::{self, FUNCTIONS};
use crate::names::snake_case;
use crate::print;
use crate::source::{Token, TokenKind};
use crate::spellings::{AGGREGATES, Infix, QUANTIFIERS, RESERVED};
use rule_core::reading::unit_named;

const VALUE: &str = "a field or a value";

impl Parser<'_> {
    /// An operand with its fields, indexes and filters.
    pub fn postfix(&mut self) -> Expr {
        let (start, mut operand) = (self.here(), self.operand());
        for levels in 0.. {
            operand = self.steps(operand, start);
            if !self.within_limit(levels) || !self.eat_infix(Infix::Where) {
                break;
            }
            if !self.at("(") {
                let message = "the condition after `where` goes in parentheses: `where (qty > 0)`";
                return self.fail(self.since(self.previous().map_or(start, |word| word.place)), message, vec![operand]);
            }
            let condition = self.parenthesized();
            operand = Node::Filter(Box::new([operand, condition])).at(self.since(start));
        }
        operand
    }

    fn parenthesized(&mut self) -> Expr {
        self.skip(1);
        self.nested(Self::enclosed)
    }

    fn operand(&mut self) -> Expr {
        let Some(token) = self.peek() else { return self.expected(VALUE, Vec::new()) };
        let node = match &token.kind {
            TokenKind::Number => return self.number(token),
            TokenKind::Date => return self.date(token),
            TokenKind::Word => return self.worded(token),
            TokenKind::Text => Node::Text(token.text.clone()),
            TokenKind::Splice(rust) if rust.tokens.is_empty() => {
                return self.fail(
                    token.place,
                    "expected a Rust expression in these braces, as in `{MAX_WEIGHT}`",
                    Vec::new(),
                );
            }
            TokenKind::Splice(rust) => Node::Splice(rust.clone()),
            TokenKind::Open if token.is("(") => return self.parenthesized(),
            TokenKind::Open if token.is("[") => {
                let items = self.items(|parser, _| parser.expression());
                return Node::List(items).at(self.since(token.place));
            }
            _ => return self.symbolic(token),
        };
        self.skip(1);
        node.at(token.place)
    }

    fn symbolic(&mut self, token: &Token) -> Expr {
        if let Some(operand) = self.reference().or_else(|| self.marked_path()) {
            return operand;
        }
        let after_star = self.previous().is_some_and(|previous| previous.is("*"));
        match token.text.as_str() {
            "::" => self.variant(),
            "*" if after_star => {
                self.fail(token.place, "a power is written `a ^ b`, and a subject `**Order**`", Vec::new())
            }
            "'" => self.fail(token.place, "write text in double quotes, as in `\"gold\"`", Vec::new()),
            "$" | "€" | "£" => {
                self.fail(token.place, format!("expected {VALUE}; write an amount without `{token}`"), Vec::new())
            }
            _ => self.expected(VALUE, Vec::new()),
        }
    }

    fn worded(&mut self, word: &Token) -> Expr {
        let (start, next) = (word.place, self.rest().get(1));
        if next.is_some_and(|next| next.is("::")) {
            return self.variant();
        }
        if RESERVED.iter().any(|reserved| word.is(reserved)) {
            let node = match word.text.to_lowercase().as_str() {
                "if" => return self.conditional(),
                "not" => return self.negation(),
                "null" => Node::Null,
                truth @ ("true" | "false") => Node::Boolean(truth == "true"),
                _ => return self.expected(VALUE, Vec::new()),
            };
            self.skip(1);
            return node.at(start);
        }
        if let Some(operand) = self.reference().or_else(|| self.marked_path()) {
            return operand;
        }
        let article = usize::from(word.is("the"));
        if let Some((function, length)) = phrase(&self.rest()[article..], AGGREGATES) {
            self.skip(article + length);
            let list = self.nested(Self::postfix);
            return functions::implied_call(function, list).at(self.since(start));
        }
        if let Some((quantifier, _)) = phrase(self.rest(), QUANTIFIERS).filter(|_| starts_list(&self.rest()[1..])) {
            return self.quantified(quantifier, word);
        }
        let meant = [("every", "all"), ("each", "all"), ("some", "any"), ("no", "none")]
            .into_iter()
            .find(|(slip, _)| word.is(slip));
        if let Some((_, quantifier)) = meant
            .filter(|_| self.rest().get(2).is_some_and(|word| word.is("where")) && next.is_some_and(Token::is_word))
        {
            return self.fail(
                start,
                format!("write `{quantifier}` for `{word}`: `{quantifier} items where (...)`"),
                Vec::new(),
            );
        }
        if word.text == "None" {
            return self.fail(
                start,
                "a missing value is `null`; test for one with `is null` or `is not null`",
                Vec::new(),
            );
        }
        if next.is_some_and(|next| next.is("(")) {
            return self.call(word);
        }
        // `the subtotal` reads as it should, but a field may be called `the`.
        if article == 1 && next.is_some_and(Token::is_word) && starts_list(&self.rest()[1..]) {
            self.skip(1);
            return self.nested(Self::operand);
        }
        self.bare_path(word)
    }

    fn quantified(&mut self, quantifier: Quantifier, word: &Token) -> Expr {
        self.skip(1);
        self.eat("of");
        let (bracket, after) = self.rest().split_at(tree_length(self.rest()));
        if self.at("(")
            && !bracket.iter().chain(after.first()).any(|token| token.is("where"))
            && !after.first().is_some_and(|next| next.is(".") || next.is("["))
        {
            return self.fail(
                word.place,
                format!("`{word}` is not a function; write `{word} items where (condition)`"),
                Vec::new(),
            );
        }
        let list = self.nested(Self::postfix);
        match list.node {
            Node::Filter(parts) => Node::Quantified(quantifier, parts).at(self.since(word.place)),
            Node::Invalid(_) => list,
            _ => {
                let message = format!("`{word}` needs a condition: `{word} {} where (...)`", print::short(&list));
                self.fail(self.since(word.place), message, Vec::new())
            }
        }
    }

    fn call(&mut self, name: &Token) -> Expr {
        self.skip(1);
        let arguments = self.items(|parser, _| parser.expression());
        let (place, wanted) = (self.since(name.place), snake_case(&name.text).replace('_', ""));
        let Some(function) = functions::named(&wanted).next() else {
            return self.invalid(name.place, unknown_function(&name.text), arguments);
        };
        if arguments.iter().any(|argument| matches!(argument.node, Node::Invalid(_))) {
            return Node::Invalid(arguments).at(place);
        }
        functions::call(&wanted, arguments).map(|call| call.at(place)).unwrap_or_else(|arguments| {
            let (count, plural) = (arguments.len(), if arguments.len() == 1 { "" } else { "s" });
            let usage = functions::named(&wanted).map(|row| row.usage).collect::<Vec<_>>().join(" or ");
            let message = format!("`{}` does not take {count} argument{plural}; write {usage}", function.name);
            self.invalid(place, message, arguments)
        })
    }
}

/// Whether the word before `tokens` introduces them, and is not a field that they operate on.
fn starts_list(tokens: &[Token]) -> bool {
    let Some(first) = tokens.first() else { return false };
    let before_where = tokens.get(tree_length(tokens)).is_some_and(|next| next.is("where"));
    match first.kind {
        TokenKind::Word => {
            let ends = ["is", "then", "else"].iter().any(|word| first.is(word)) || unit_named(&first.text).is_some();
            before_where || !(ends || at_operator(tokens))
        }
        TokenKind::Open => before_where || first.is("("),
        TokenKind::Splice(_) => true,
        TokenKind::Number | TokenKind::Date | TokenKind::Text => before_where,
        _ => ["@", "#", "$"].iter().any(|mark| first.is(mark)) || selector(tokens).is_some(),
    }
}

fn unknown_function(name: &str) -> String {
    const ELSEWHERE: &[(&str, &str)] = &[
        ("len", "length(x)"),
        ("size", "length(x)"),
        ("average", "avg(list)"),
        ("mean", "avg(list)"),
        ("pow", "a ^ b"),
        ("concat", "a + b"),
        ("substring", "substr(text, from, to)"),
        ("coalesce", "a ?? b"),
        ("in", "a in b"),
        ("contains", "a contains b"),
        ("contain", "a contains b"),
        ("starts_with", "a starts with b"),
        ("start_with", "a starts with b"),
        ("ends_with", "a ends with b"),
        ("end_with", "a ends with b"),
        ("is_empty", "x is empty"),
        ("some", "x"),
    ];
    if let Some((_, usage)) = ELSEWHERE.iter().find(|(other, _)| *other == snake_case(name)) {
        return format!("unknown function `{name}`; write `{usage}`");
    }
    match nearest(name, FUNCTIONS.iter().map(|function| function.name)) {
        Some(function) => format!("unknown function `{name}`; did you mean `{function}`?"),
        None => {
            format!("unknown function `{name}`; to call a Rust function, put the call in braces: `{{{name}(...)}}`")
        }
    }
}
