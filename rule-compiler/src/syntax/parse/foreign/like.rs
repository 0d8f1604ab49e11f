//! SQL's `LIKE`.

use rule_core::quoting::quoted;

use crate::syntax::parse::cursor::Parser;
use crate::syntax::print::Level;
use crate::syntax::tree::Expr;

/// The operator and operand that mean `LIKE pattern`, or with `is_negated` `NOT LIKE pattern`.
fn test_for(pattern: &str, is_negated: bool) -> String {
    let inner = pattern.trim_matches('%');
    let (affirmed, denied) = match (pattern.starts_with('%'), pattern.ends_with('%')) {
        _ if inner.contains(['%', '_', '\\']) => ("matches", "does not match"),
        (true, true) => ("contains", "does not contain"),
        (true, false) => ("ends with", "does not end with"),
        (false, true) => ("starts with", "does not start with"),
        (false, false) => ("==", "!="),
    };
    let operand = if affirmed == "matches" { regular_expression(pattern) } else { inner.to_owned() };
    format!("{} {}", if is_negated { denied } else { affirmed }, quoted(&operand))
}

fn regular_expression(pattern: &str) -> String {
    let (mut expression, mut rest) = (String::from("(?s)^"), pattern.chars());
    while let Some(character) = rest.next() {
        let literal = if character == '\\' { rest.next().unwrap_or(character) } else { character };
        match character {
            '%' => expression.push_str(".*"),
            '_' => expression.push('.'),
            _ if r"\.+*?()|[]{}^$".contains(literal) => expression.extend(['\\', literal]),
            _ => expression.push(literal),
        }
    }
    expression + "$"
}

impl Parser<'_> {
    /// Whether the parser is at `is like "a%"`. `is like` is only equality, but a wildcard was meant.
    pub fn at_wildcard(&self) -> bool {
        let Some((_, length @ 2..)) = self.infix() else { return false };
        matches!(&self.rest()[length - 1..], [like, pattern, ..]
            if like.is("like") && pattern.is_text() && pattern.text.contains('%'))
    }

    /// `[NOT] LIKE "pattern"` or `ILIKE`, where an operator should be.
    pub fn like(&mut self) -> Option<Expr> {
        let (start, is_negated) = (self.position(), self.at("not") || self.at("is not"));
        let before = usize::from(self.at("is")) + usize::from(is_negated);
        let [word, after @ ..] = self.rest().get(before..)? else { return None };
        if !(word.is("like") || word.is("ilike")) {
            return None;
        }
        let reason = match self.at_wildcard() {
            true => "`is like` means `==`, and `%` and `_` are no wildcards".to_owned(),
            false => format!("`{word}` is not an operator, and `%` and `_` are no wildcards"),
        };
        let Some(pattern) = after.first().filter(|pattern| pattern.is_text()) else {
            let message = format!("{reason}; write `starts with`, `ends with` or `contains`");
            return Some(self.fail(word.place, message));
        };
        self.skip(before + 2);
        let case = if word.is("ilike") { " ignoring case" } else { "" };
        Some(self.suggest(start, reason, test_for(&pattern.text, is_negated) + case, Level::Atom))
    }
}
