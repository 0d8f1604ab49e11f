//! The entries of `checks!`, and their messages.

use std::ops::Range;

use super::cursor::Parser;
use super::scan::{at_for, infix, outermost};
use crate::diagnostic::{Place, nearest};
use crate::input::{Token, TokenKind, fragment};
use crate::syntax::tree::{Assertion, Check, Definition, Each, Expr, Node, Quantifier};

const EXAMPLE: &str = r#"`require age >= 18 otherwise "You must be 18 or over";`"#;
const ORDER: &str = "a check is written `for item in list when condition require condition`, in that order";

/// The offset of the `}` that closes a placeholder. `text` starts just after its `{`.
fn closing_brace(text: &str) -> Option<usize> {
    let (mut depth, mut quote, mut previous) = (0, None, ' ');
    let closes = |character: char| {
        match (quote, character) {
            (Some(open), _) => quote = quote.filter(|_| character != open || previous == '\\'),
            (None, '"' | '\'') if !previous.is_alphanumeric() => quote = Some(character),
            (None, '{') => depth += 1,
            (None, '}') => depth -= 1,
            _ => {}
        }
        previous = character;
        depth < 0
    };
    text.find(closes)
}

impl Parser<'_> {
    pub fn checks(&mut self) -> Option<(Vec<Definition>, Vec<Check>)> {
        let (start, (definitions, entries)) = (self.here(), self.entries("check"));
        if entries.is_empty() {
            return self.report.fatal(start, format!("expected a check, as in {EXAMPLE}"));
        }
        let checks = entries.into_iter().map(|entry| Check { name: entry.name, tree: self.check(entry.tokens, 0) });
        Some((definitions, checks.collect()))
    }

    /// Parses what is left of an entry after `loops` times `for item in list`.
    fn check(&mut self, range: Range<usize>, loops: usize) -> Expr {
        self.confine(range.clone());
        let (start, tokens) = (self.here(), self.all());
        // A field may be called `require`, and is then the first word of a condition.
        let mut requires = self.keywords(range.clone(), &["require"]);
        requires.retain(|&index| index == range.start || !tokens[index - 1].is_any(&["when", "require"]));
        let require = match requires[..] {
            [only] => only,
            [] => return self.without_require(),
            [first, second, ..] => {
                let opening = self.keywords(first..second, &["when", "for"]).first().copied();
                self.missing_semicolon(opening.unwrap_or(second), "check");
                return self.mistake(start);
            }
        };
        if at_for(self.rest()) {
            let after_in = range.start + 3;
            let end =
                self.keywords(after_in..require.max(after_in), &["for", "when"]).first().copied().unwrap_or(require);
            self.confine(range.start + 1..end.max(range.start + 1));
            let name = &tokens[range.start + 1];
            let list = self.reporting_edits(|parser| parser.named_items(name));
            // Without its list, the item's name would be taken for a field.
            if !self.close() || matches!(list.node, Node::Invalid(_)) || !self.within_limit(loops + 1) {
                return self.mistake(start);
            }
            let body = self.check(end..range.end, loops + 1);
            let each = Each { list, body, item: Some(name.name().to_owned()) };
            return Node::Quantified(Quantifier::All, Box::new(each)).at(self.since(start));
        }
        if self.at("if") || self.at("for") || require > range.start && tokens[require - 1].is("then") {
            return self.invalid(self.ahead(require - range.start), ORDER);
        }
        if !self.at("when") && require > range.start {
            return self.expected("`require`, `when` or `for item in list`");
        }
        // After an operator, `when` is a field.
        let is_late = |&index: &usize| {
            at_for(&tokens[index..range.end])
                || index > require + 1 && tokens[index].is("when") && infix(&tokens[index - 1..index]).is_none()
        };
        if let Some(late) = self.keywords(range.start + 1..range.end, &["for", "when"]).into_iter().find(is_late) {
            return self.invalid(tokens[late].place, ORDER);
        }
        if let [.., word, Token { kind: TokenKind::Text, .. }] = &tokens[require..range.end]
            && word.is_any(&[",", "else", "message"])
            && self.keywords(require..range.end, &["if"]).is_empty()
        {
            return self.invalid(word.place, format!("a message follows `otherwise`, as in {EXAMPLE}"));
        }
        let when = self.at("when").then(|| self.read(range.start + 1..require));
        let otherwise = self.keywords(require + 1..range.end, &["otherwise"]).pop();
        let condition = self.read(require + 1..otherwise.unwrap_or(range.end));
        let mut assertion = Assertion { when, condition, words: Vec::new(), values: Vec::new() };
        if let Some(otherwise) = otherwise {
            self.confine(otherwise + 1..range.end);
            match self.rest() {
                [message @ Token { kind: TokenKind::Text, .. }] => self.message(message, &mut assertion),
                [Token { kind: TokenKind::Text, .. }, next, ..] => {
                    let message =
                        "a message is one quoted text, and then `;`; put values in it, as in `\"Only {stock} left\"`";
                    self.report.error(next.place, message);
                }
                _ => _ = self.expected(r#"a message in quotes, as in `otherwise "Too young"`"#),
            }
        }
        Node::Assertion(Box::new(assertion)).at(self.since(start))
    }

    fn without_require(&mut self) -> Expr {
        let is_slip = |word: &&Token| word.is_word() && nearest(&word.text, ["require"]).is_some();
        match self.peek().filter(is_slip) {
            Some(word) => self.invalid(word.place, format!("unknown word `{word}`; did you mean `require`?")),
            None => self.invalid(self.ahead(self.rest().len()), format!("a check needs `require`, as in {EXAMPLE}")),
        }
    }

    /// Splits a message into its words and its values.
    fn message(&mut self, message: &Token, assertion: &mut Assertion) {
        let (mut rest, mut words) = (message.text.as_str(), String::new());
        let at = |rest: &str| {
            let before = format!("\"{}", message.text[..message.text.len() - rest.len()].replace('\n', "\\n"));
            Place { position: message.place.position.map(|start| start.after(&before)), ..message.place }
        };
        while let Some(brace) = rest.find(['{', '}']) {
            words.push_str(&rest[..brace]);
            let (symbol, after) = rest[brace..].split_at(1);
            if let Some(later) = after.strip_prefix(symbol) {
                words.push_str(symbol);
                rest = later;
                continue;
            }
            let Some(end) = closing_brace(after).filter(|end| symbol == "{" && !after[..*end].trim().is_empty()) else {
                let advice = "write a value in braces, as in `{stock}`, or double the brace to print it";
                return self.report.error(at(&rest[brace..]), format!("this message has a stray `{symbol}`; {advice}"));
            };
            let (place, tokens) = (at(after), fragment(&after[..end], at(after), self.report));
            if tokens.as_ref().is_some_and(|tokens| outermost(tokens).any(|index| tokens[index].is(":"))) {
                let message = "a value in a message takes no format; to round it, write `{round(total, 2)}`";
                return self.report.error(place, message);
            }
            assertion.values.push(self.fragment(tokens, place));
            assertion.words.push(std::mem::take(&mut words));
            rest = &after[end + 1..];
        }
        assertion.words.push(words + rest);
    }
}
