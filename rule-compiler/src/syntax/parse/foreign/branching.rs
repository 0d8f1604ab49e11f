//! The ways in which other languages choose between values, and join conditions.

use std::ops::Range;

use crate::input::{Token, TokenKind};
use crate::syntax::parse::cursor::Parser;
use crate::syntax::parse::scan::{follows_value, infix, outermost, split_at_each, tree_length};
use crate::syntax::print::Level;
use crate::syntax::tree::Expr;

const CHOICE: &str = "a rule chooses with `if`, `then` and `else`";

impl Parser<'_> {
    /// The first of the outermost tokens in `range` that is one of `words`.
    pub fn find(&self, range: Range<usize>, words: &[&str]) -> Option<usize> {
        let tokens = self.all().get(range.clone())?;
        outermost(tokens).find(|&index| tokens[index].is_any(words)).map(|index| range.start + index)
    }

    /// `c ? a : b` or `a if c else b`, whose first part began at `start` and has been read.
    pub fn trailing_choice(&mut self, start: usize) -> Option<Expr> {
        let (is_ternary, rest) = (self.at("?"), self.rest_of_item());
        let middle = self.find(rest.clone(), if is_ternary { &[":"] } else { &["else", "then"] })?;
        if self.all()[middle].is("then") {
            return None;
        }
        let first = self.spelled(start..rest.start);
        let (second, last) = (self.respelled(rest.start + 1..middle), self.respelled(middle + 1..rest.end));
        let (condition, chosen) = if is_ternary { (first, second) } else { (second, first) };
        self.skip(rest.len());
        Some(self.suggest(start, CHOICE, format!("if {condition} then {chosen} else {last}"), Level::If))
    }

    /// `IF(c, a, b)`, `AND(a, b)` or `OR(a, b)`, from its name.
    pub fn spreadsheet_logic(&mut self, name: &Token) -> Option<Expr> {
        let (start, after) = (self.position(), self.rest().get(1..).filter(|_| self.is_ahead(1, "("))?);
        let count = split_at_each(after.get(1..tree_length(after) - 1)?, ",").len();
        let word = name.text.to_lowercase();
        if !matches!((word.as_str(), count), ("if" | "iif", 3) | ("and" | "or" | "xor", 2..)) {
            return None;
        }
        self.skip(1);
        let parts = Vec::from_iter(self.bracketed().into_iter().map(|range| self.respelled(range)));
        if let ("if" | "iif", [condition, chosen, otherwise]) = (word.as_str(), parts.as_slice()) {
            let text = format!("if {condition} then {chosen} else {otherwise}");
            return Some(self.suggest(start, CHOICE, text, Level::If));
        }
        let as_operand = |part: String| {
            let lower = part.to_lowercase();
            let is_weaker =
                lower.starts_with("if ") || [" or ", " xor ", " || "].iter().any(|word| lower.contains(word));
            if is_weaker { format!("({part})") } else { part }
        };
        let text = Vec::from_iter(parts.into_iter().map(as_operand)).join(&format!(" {word} "));
        Some(self.suggest(start, format!("`{word}` stands between its conditions"), text, Level::Or))
    }

    /// `CASE [x] WHEN a THEN b ... ELSE c END`, from its first word.
    pub fn case_when(&mut self) -> Option<Expr> {
        let (start, rest) = (self.position(), (!self.report.is_full()).then(|| self.rest_of_item())?);
        let mut when = self.find(rest.clone(), &["when"])?;
        let end = self.find(when..rest.end, &["end"]);
        let subject = (when > start + 1).then(|| format!("{} == ", self.spelled_operand(start + 1..when)));
        let (stop, mut text) = (end.unwrap_or(rest.end), String::new());
        self.find(when..stop, &["then"])?;
        while let Some(then) = self.find(when..stop, &["then"]).filter(|_| self.all()[when].is("when")) {
            let next = self.find(then..stop, &["when", "else"]).unwrap_or(stop);
            let (condition, chosen) = (self.respelled(when + 1..then), self.respelled(then + 1..next));
            // SQL goes on to the next `WHEN` after an unknown condition, where `if` would give null.
            text += &format!("if ({}{condition}) ?? false then {chosen} else ", subject.as_deref().unwrap_or(""));
            when = next;
        }
        text += &if when < stop { self.respelled(when + 1..stop) } else { "null".into() };
        self.skip(end.map_or(rest.end, |end| end + 1) - start);
        Some(self.suggest(start, CHOICE, text, Level::If))
    }

    /// `if c { a } else { b }`, from its `if`.
    pub fn braced_choice(&mut self) -> Option<Expr> {
        let (start, rest) = (self.position(), self.rest_of_item());
        let tokens = &self.all()[rest.clone()];
        let block =
            |token: &Token| if let TokenKind::Splice(rust) = &token.kind { Some(rust.written.clone()) } else { None };
        let before_else = self.find(rest.clone(), &["else", "then"]).filter(|index| !self.all()[*index].is("then"));
        let last = before_else.map_or(tokens.len(), |index| index - start).checked_sub(1).filter(|last| *last > 1)?;
        let chosen = block(&tokens[last]).filter(|_| self.find(rest.clone(), &["then"]).is_none())?;
        let condition = self.respelled(start + 1..start + last);
        let otherwise = match &tokens[last + 1..] {
            [_, only] if block(only).is_some() => block(only)?,
            [] => "...".into(),
            _ => self.respelled(start + last + 2..rest.end),
        };
        self.skip(rest.len());
        Some(self.suggest(start, CHOICE, format!("if {condition} then {chosen} else {otherwise}"), Level::If))
    }

    /// A word that starts a statement in other languages, such as `return`, if what follows cannot follow a field.
    pub fn statement(&mut self, word: &Token) -> Option<Expr> {
        let message = match (word.text.to_lowercase().as_str(), self.rest()) {
            ("return" | "where" | "when" | "assert" | "require" | "check", _) if self.at_new_value(1) => {
                let reason = format!("a rule is its condition alone, with no `{word}`");
                self.edit(self.position()..self.position() + 1, reason, "");
                self.skip(1);
                return Some(self.nested(Self::negation));
            }
            ("let" | "const" | "var", [_, name, sign, ..]) if name.is_word() && (sign.is("=") || sign.is(":")) => {
                format!("a rule has no `{word}`; define the value as `{name} := ... .`, and use it as `@{name}`")
            }
            ("select", _) if self.at_query() => {
                "a rule is no query; write only the condition that would follow `WHERE`".into()
            }
            ("match" | "switch", _) if self.at_new_value(1) => {
                format!("a rule has no `{word}`; write `x in [A, B]`, or `if x is A then a else b`")
            }
            _ => return None,
        };
        self.report.error(word.place, message);
        self.skip(self.rest_of_item().len());
        self.skip(if self.at(",") { self.rest().len() } else { 0 });
        Some(self.skip_clause(word.place, Vec::new()))
    }

    /// Whether the token `offset` tokens on, which follows a bare name, can only start another value.
    fn at_new_value(&self, offset: usize) -> bool {
        let after = &self.rest()[offset..];
        after.first().is_some_and(|next| next.is_word() && !next.is_any(&["is", "does", "like"]))
            && infix(after).is_none()
            && !follows_value(after)
    }

    /// Whether the `select` here starts a query. In `select * from t`, only the `t` shows that `*` is not a product.
    fn at_query(&self) -> bool {
        self.at_new_value(if self.at("select * from") { 3 } else { 1 })
    }
}
