//! Closures, arrow functions, lambdas and generators.

use std::ops::Range;

use crate::input::{Token, TokenKind};
use crate::syntax::parse::cursor::Parser;
use crate::syntax::parse::scan::{at_for, outermost, tree_length};
use crate::syntax::print::Level;
use crate::syntax::tree::Expr;

/// The parameter of the closure that `tokens` starts with, and the number of tokens before its body.
fn parameter(tokens: &[Token]) -> Option<(&Token, usize)> {
    match tokens {
        [bar, rest @ ..] if bar.is("|") => {
            let end = rest.iter().take(16).position(|token| token.is("|"))?;
            // Of several names, such as a map's `(key, value)`, none is the item.
            let mut pattern = rest[..end].iter().take_while(|token| !token.is(":"));
            let name = pattern.clone().find(|token| token.is_word())?;
            pattern.all(|token| !token.is(",")).then_some((name, end + 2))
        }
        [lambda, name, colon, ..] if lambda.is("lambda") && name.is_word() && colon.is(":") => Some((name, 3)),
        [open, name, close, arrow, ..] if open.is("(") && close.is(")") && arrow.is("=>") => Some((name, 4)),
        // `total => 5` is a slip for `>=`.
        [name, arrow, body @ ..] if name.is_word() && arrow.is("=>") => {
            body.iter().take(3).any(|token| token.is_word() && token.text == name.text).then_some((name, 2))
        }
        _ => None,
    }
}

impl Parser<'_> {
    /// The tokens from here to the next comma or closing bracket at this depth.
    pub fn rest_of_item(&self) -> Range<usize> {
        let rest = self.rest();
        let is_end = |index: &usize| matches!(rest[*index].kind, TokenKind::Close) || rest[*index].is(",");
        self.position()..self.position() + outermost(rest).find(is_end).unwrap_or(rest.len())
    }

    /// Spells a closure's `body` without its parameter: `name.total` becomes `total`, and `name` alone becomes `it`.
    fn unnamed(&mut self, name: &Token, body: Range<usize>) -> String {
        let mut text = self.respelled(body);
        let is_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '"');
        let starts: Vec<_> = text.match_indices(&name.text).map(|(start, _)| start).collect();
        for start in starts.into_iter().rev() {
            let (before, after) = (&text[..start], &text[start + name.text.len()..]);
            let is_quoted = before.replace("\\\"", "").matches('"').count() % 2 == 1;
            if !is_quoted && !before.ends_with(is_name) && (after.starts_with('.') || !after.starts_with(is_name)) {
                let (end, with) = if after.starts_with('.') { (1, "") } else { (0, "it") };
                text.replace_range(start..start + name.text.len() + end, with);
            }
        }
        text
    }

    /// The parameter and the body of the closure that fills `range`.
    pub fn closure_in(&self, range: Range<usize>) -> Option<(String, Range<usize>)> {
        let (name, length) = parameter(self.all().get(range.clone())?)?;
        Some((name.text.clone(), range.start + length..range.end))
    }

    pub fn closure(&mut self) -> Option<Expr> {
        if self.at("| (") {
            let (place, rest) = (self.here(), self.rest_of_item());
            self.skip(rest.len());
            let message = "a rule has no closures or patterns; test a map's keys with `any key in keys(map) where (...)`, \
                and its values or a list's items with `any item in list where (...)`";
            return Some(self.invalid(place, message));
        }
        let (start, (name, length)) = (self.position(), parameter(self.rest())?);
        self.skip(length);
        let body = self.rest_of_item();
        let text = self.unnamed(name, body.clone());
        self.skip(body.len());
        Some(self.suggest(start, "a rule is no closure, and names its fields on their own", text, Level::If))
    }

    /// The `.price` of `.map(|item| item.price)`, whose bracket opens here.
    pub fn mapped_field(&mut self, method: &Token) -> Option<String> {
        let length = tree_length(self.rest());
        let inside = self.rest().get(1..length - 1).filter(|_| method.is("map"))?;
        let (name, body) = parameter(inside).map(|(name, length)| (name, &inside[length..]))?;
        let (first, path) = body.split_first()?;
        let is_path = first.text == name.text && path.iter().all(|token| token.is_word() || token.is("."));
        is_path.then(|| self.skip(length)).map(|()| path.iter().map(Token::to_string).collect())
    }

    /// `any(line.qty > 0 for line in lines)`, from the quantifier.
    pub fn generator(&mut self, quantifier: &Token) -> Option<Expr> {
        let (start, length) = (self.position(), tree_length(self.rest().get(1..)?));
        let inside = self.rest().get(2..length).filter(|_| quantifier.is("any") || quantifier.is("all"))?;
        // In `any (x for x in xs) where (...)`, the bracket is the list.
        self.rest().get(1 + length).is_none_or(|next| !next.is("where") && !next.is(".")).then_some(())?;
        let at = outermost(inside).skip(1).find(|index| at_for(&inside[*index..]))?;
        let filter = outermost(inside).find(|index| *index > at + 3 && inside[*index].is("if"));
        let (name, offset) = (&inside[at + 1], start + 2);
        let mut condition = |range: Range<usize>| format!(" where ({})", self.respelled(range));
        let test = condition(offset..offset + at);
        let chosen = filter.map(|filter| condition(offset + filter + 1..offset + inside.len())).unwrap_or_default();
        let list = self.spelled_operand(offset + at + 3..offset + filter.unwrap_or(inside.len()));
        self.skip(1 + length);
        let word = quantifier.text.to_lowercase();
        let text = format!("{word} {name} in {list}{chosen}{test}");
        Some(self.suggest(start, format!("`{word}` is not a function"), text, Level::Test))
    }
}
