//! Values as other languages write them: amounts, times, lists, casts and references.

use proc_macro2::TokenTree;
use rule_core::reading::unit_named;

use crate::input::{Token, TokenKind};
use crate::syntax::parse::cursor::Parser;
use crate::syntax::parse::scan::{infix, split_at_each, tree_length};
use crate::syntax::print::Level;
use crate::syntax::tree::Expr;

impl Parser<'_> {
    /// Foreign syntax where an operand should start. No valid rule has any of these forms.
    pub fn foreign_operand(&mut self, token: &Token) -> Option<Expr> {
        let (start, rest) = (self.position(), self.rest());
        let after_in = self.previous().is_some_and(|word| word.is("in") || word.is("of"));
        let (length, reason, text, level) = match (&token.kind, rest) {
            (TokenKind::Number, [number, sign, ..]) if sign.is("%") && self.ends_operand(2) => {
                if self.previous().is_some_and(|sign| sign.is_any(&["+", "-"]))
                    && !self.is_ahead(2, "of")
                    && !self.is_ahead(2, "*")
                {
                    let message = format!(
                        "`%` is the remainder of a division; for a share of an amount write `{number} percent of amount`, \
                         and for {number} hundredths `{number} percent`"
                    );
                    self.skip(2);
                    return Some(self.invalid(self.since(token.place), message));
                }
                self.edit(start..start + 2, "`%` is the remainder of a division", format!("{number} percent"));
                self.skip(2);
                return Some(if self.eat("of") { self.nested(Self::postfix) } else { self.mistake(token.place) });
            }
            (TokenKind::Number, [_, colon, minutes, ..])
                if colon.is(":") && minutes.is_number() && minutes.text.len() == 2 =>
            {
                let has_seconds = self.is_ahead(3, ":") && rest.get(4).is_some_and(Token::is_number);
                let length = if has_seconds { 5 } else { 3 };
                let time: String = rest[1..length].iter().map(Token::to_string).collect();
                (length, "a time is written in quotes".into(), format!("\"{:0>2}{time}\"", token.text), Level::Atom)
            }
            (TokenKind::Word, [_, length, after @ ..])
                if token.is("interval") && (length.is_number() || length.is_text()) =>
            {
                let unit = after.first().filter(|unit| unit.is_word() && unit_named(&unit.text).is_some());
                let text =
                    unit.map_or(length.text.clone(), |unit| format!("{} {}", length.text, unit.text.to_lowercase()));
                // In an SQL interval `m` is minutes, while in a rule it is months.
                let is_minutes =
                    text.strip_suffix('m').is_some_and(|count| count.trim_end().ends_with(char::is_numeric));
                let text = if is_minutes { text.replace(' ', "") + "in" } else { text };
                (2 + usize::from(unit.is_some()), format!("a duration needs no `{token}`"), text, Level::Atom)
            }
            (TokenKind::Word, [_, day, ..]) if token.is("date") && day.is_text() => {
                (2, format!("a date needs no `{token}`"), day.text.clone(), Level::Atom)
            }
            (TokenKind::Word, [_, kind, open, inside, ..]) if token.is("new") && kind.is("Date") && open.is("(") => {
                let length = 2 + tree_length(&rest[2..]);
                if split_at_each(rest.get(3..length - 1)?, ",").len() > 1 {
                    self.skip(length);
                    let message =
                        "a rule has no `new`; write `toDateOnly(year, month, day)`, whose months count from 1";
                    return Some(self.invalid(self.since(token.place), message));
                }
                let text =
                    if inside.is(")") { "now()".into() } else { self.spelled_operand(start + 3..start + length - 1) };
                (length, "a rule has no `new`".into(), text, Level::Atom)
            }
            (TokenKind::Open, _) if token.is("(") && after_in => {
                let length = tree_length(rest);
                (split_at_each(rest.get(1..length - 1)?, ",").len() > 1 || rest[length - 2].is(",")).then_some(())?;
                let items = self.spelled(start + 1..start + length - 1);
                (length, "a list goes in square brackets".into(), format!("[{items}]"), Level::Atom)
            }
            (TokenKind::Splice(rust), _) if rust.written.contains(',') => {
                let is_item = |tree: TokenTree| match tree {
                    TokenTree::Punct(punct) => matches!(punct.as_char(), ',' | '-'),
                    other => matches!(other, TokenTree::Literal(_)),
                };
                let trees = || rust.tokens.clone().into_iter();
                (trees().all(is_item) && trees().count() > 2).then_some(())?;
                let items = rust.written.replace(" ,", ",");
                (1, "a list goes in square brackets".into(), format!("[{items}]"), Level::Atom)
            }
            _ => return None,
        };
        self.skip(length);
        Some(self.suggest(start, reason, text, level))
    }

    /// Whether what stands `offset` tokens on cannot start an operand.
    fn ends_operand(&self, offset: usize) -> bool {
        let is_amount = |name: &Token| {
            name.is_word()
                && infix(&self.rest()[offset + 1..]).is_none()
                && !name.is_any(&["then", "else"])
                && unit_named(&name.text).is_none()
        };
        self.rest().get(offset).is_none_or(|next| match next.kind {
            TokenKind::Close => true,
            TokenKind::Word if next.is("of") => self.rest().get(offset + 1).is_some_and(is_amount),
            TokenKind::Word => next.is_any(&["and", "or", "xor", "then", "else"]),
            TokenKind::Symbol if next.is("*") => !self.is_ahead(offset + 1, "*"),
            TokenKind::Symbol => next.is_any(&[",", ">", "<", ">=", "<=", "==", "!=", "+", "/", "&&", "||"]),
            _ => false,
        })
    }

    /// A symbol before an operand that a rule does not need, such as the `$` of `$50` or the `&` of `&name`.
    pub fn stray_sign(&mut self, sign: &Token) -> Option<Expr> {
        let (start, next) = (self.position(), self.rest().get(1)?);
        let reason = match sign.text.as_str() {
            "$" if next.is_number() && next.text.len() == 1 && next.text != "0" => {
                self.skip(2);
                let message = format!(
                    "a rule has no `${next}`; for an amount write `{next}`, \
                     and for a parameter a field of another subject, as in `User.id`"
                );
                return Some(self.invalid(self.since(sign.place), message));
            }
            "$" | "€" | "£" if next.is_number() => {
                self.skip(2);
                let reason = format!("an amount is written without `{sign}`");
                return Some(self.suggest(start, reason, next.text.clone(), Level::Atom));
            }
            "*" if self.previous().is_some_and(|previous| previous.is("*")) => {
                self.edit(start - 1..start + 1, "`**` is not a power", "^");
                self.skip(1);
                return Some(self.nested(Self::fallback));
            }
            "&" | "*" if !next.is("*") => format!("a rule reads through references, and needs no `{sign}`"),
            "=" if self.previous().is_none() => "a rule does not start with `=`".to_owned(),
            _ => return None,
        };
        self.edit(start..start + 1, reason, "");
        self.skip(1);
        Some(self.nested(Self::postfix))
    }

    /// The `[from:to]` or `[from..to]` that opens here, after the text from `start`.
    pub fn slice(&mut self, start: usize) -> Option<Expr> {
        let (open, length) = (self.position(), self.at("[").then(|| tree_length(self.rest()))?);
        let inside = open + 1..open + length - 1;
        let found = self.find(inside.clone(), &[":", "..", "in", "?"]);
        let dots = found.filter(|&index| self.all()[index].is_any(&[":", ".."]))?;
        let [text, from, to] = [start..open, inside.start..dots, dots + 1..inside.end].map(|range| self.spelled(range));
        self.skip(length);
        if from.starts_with('-') || to.starts_with('-') {
            let message = format!("a rule has no slices; for the end of a text, write `right({text}, count)`");
            return Some(self.fail(self.since(self.all()[open].place), message));
        }
        let ends = [if from.is_empty() { "0" } else { &from }, &to].join(", ");
        let call = format!("substr({text}, {})", ends.trim_end_matches(", "));
        Some(self.suggest(start, "a rule has no slices", call, Level::Atom))
    }

    /// Foreign syntax after the operand that starts at `start`, such as `as f64` or `ago`.
    pub fn foreign_suffix(&mut self, start: usize) -> Option<Expr> {
        let value = || self.spelled_since(start);
        let (length, reason, text, level) = match self.rest() {
            [word, ty, ..] if word.is("as") && ty.is_word() => {
                let is_whole = ty.text.starts_with(['i', 'u']);
                let text = if is_whole { format!("toInteger({})", value()) } else { value() };
                (2, "numbers of all types mix, so a rule has no `as`", text, Level::Atom)
            }
            [word, ..] if word.is("ago") => {
                let reason = "there is no `ago`; subtract from `now()`, or for a date from `today()`";
                (1, reason, format!("now() - {}", value()), Level::Sum)
            }
            [from, now, ..] if from.is("from") && (now.is("now") || now.is("today")) => {
                (2, "a later time is a sum", format!("{}() + {}", now.text.to_lowercase(), value()), Level::Sum)
            }
            _ => return None,
        };
        self.skip(length);
        Some(self.suggest(start, reason, text, level))
    }
}
