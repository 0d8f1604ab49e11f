//! The entries of `checks!`.

use std::ops::Range;

use super::clauses::Clauses;
use super::cursor::Parser;
use super::entries::{Entry, starts_entry};
use super::items::named;
use super::scan::{at_for, infix, item_names};
use crate::diagnostic::nearest;
use crate::input::{Token, TokenKind};
use crate::syntax::spellings::Infix;
use crate::syntax::tree::{Assertion, Definition, Expr, Node, Quantifier};

const EXAMPLE: &str = r#"`require age >= 18 otherwise "You must be 18 or over";`"#;
const ORDER: &str = "a check is written `for item in list when condition require condition`, in that order";

/// What an entry's assertion needs to know of the chain that it is in.
struct Link<'c> {
    name: Option<String>,
    /// The number of entries so far.
    count: &'c mut usize,
    /// The tokens after `then`.
    next: Option<Range<usize>>,
}

impl Parser<'_> {
    pub fn checks(&mut self) -> Option<(Vec<Definition>, Vec<Expr>)> {
        let (start, (definitions, entries)) = (self.here(), self.entries());
        if entries.is_empty() {
            return self.report.fatal(start, format!("expected a check, as in {EXAMPLE}"));
        }
        let mut count = 0;
        Some((definitions, entries.into_iter().map(|entry| self.chained_entries(entry, &mut count, 0)).collect()))
    }

    /// Parses an entry, and those after its `then`. `count` entries come before it, and it stands `depth` levels deep.
    fn chained_entries(&mut self, Entry { name, tokens: range }: Entry, count: &mut usize, depth: usize) -> Expr {
        let (tokens, mut open, mut has_condition) = (self.all(), 0, false);
        let then = self.keywords(range.clone(), &["if", "then", "require", "warn"]).into_iter().find(|&index| {
            let is_then = tokens[index].is("then");
            has_condition |= !is_then && !tokens[index].is("if");
            open += i32::from(tokens[index].is("if")) - i32::from(is_then);
            let rest = &tokens[index + 1..range.end];
            // With an `else`, what is missing is an `if`.
            open < 0 && has_condition && (starts_entry(rest) || !rest.iter().any(|token| token.is("else")))
        });
        *count += 1;
        let link = Link { name, count, next: then.map(|then| then + 1..range.end) };
        self.check(range.start..then.unwrap_or(range.end), link, depth)
    }

    /// Parses what is left of an entry after its name and any number of `for item in list`.
    fn check(&mut self, range: Range<usize>, link: Link<'_>, depth: usize) -> Expr {
        self.confine(range.clone());
        let (start, tokens) = (self.here(), self.all());
        if !self.within_limit(depth) {
            return self.mistake(start);
        }
        // A field may be called `require` or `warn`, and is then the first word of a condition or a list.
        let is_keyword = |&index: &usize| {
            index == range.start
                || !tokens[index - 1].is_any(&["when", "require", "in"]) && !tokens[index - 1].is(&tokens[index].text)
        };
        let [mut requires, mut warns] = ["require", "warn"].map(|word| self.keywords(range.clone(), &[word]));
        requires.retain(is_keyword);
        if requires.is_empty() {
            warns.retain(|index| {
                is_keyword(index) && (*index == range.start || !self.expects_operand(range.start..*index))
            });
            requires = warns;
        }
        let require = match requires[..] {
            [only] => only,
            [] => return self.without_require(),
            [first, second, ..] => {
                let opening = self.keywords(first..second, &["when", "for"]).first().copied();
                self.missing_semicolon(opening.unwrap_or(second), "check");
                return self.mistake(start);
            }
        };
        if let Some(names) = at_for(self.rest()).then(|| item_names(&self.rest()[1..])).flatten() {
            let after_in = range.start + 1 + names.length();
            let end =
                self.keywords(after_in..require.max(after_in), &["for", "when"]).first().copied().unwrap_or(require);
            self.confine(range.start + 1..end.max(range.start + 1));
            let list = self.reporting_edits(|parser| parser.named_items(names));
            // Without its list, the item's name would be taken for a field.
            if !self.close() || matches!(list.node, Node::Invalid(_)) {
                return self.mistake(start);
            }
            let body = self.check(end..range.end, link, depth + 1);
            return Node::Quantified(Quantifier::All, Box::new(named(list, body, Some(names)))).at(self.since(start));
        }
        if let [word, position, comma, item, ..] = self.rest()
            && word.is("for")
            && comma.is(",")
        {
            return self.invalid(self.ahead(4), format!("put the two names in brackets: `for ({position}, {item})`"));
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
        let (is_warning, otherwise) =
            (tokens[require].is("warn"), self.keywords(require + 1..range.end, &["otherwise"]).pop());
        let (condition, clauses) =
            self.with_clauses(require + 1..otherwise.unwrap_or(range.end), otherwise.map(|word| word + 1..range.end));
        let (place, Clauses { blamed, values, declared, message }) = (self.since(start), clauses);
        let (is_named, name) = (link.name.is_some(), link.name.unwrap_or_else(|| format!("check {}", link.count)));
        let next = link.next.map(|next| {
            let entry = self.entry(next);
            self.chained_entries(entry, link.count, depth + 1)
        });
        if let Some(later) =
            next.as_ref().and_then(|next| next.assertion().0).filter(|later| is_warning && !later.is_warning)
        {
            let message = "a `require` after `warn ... then` would be skipped for a mere warning; \
                put the `require` first, or end the warning with `;`";
            self.report.error(later.condition.place, message);
        }
        let assertion =
            Assertion { name, is_named, is_warning, when, condition, blamed, values, declared, message, next };
        Node::Assertion(Box::new(assertion)).at(place)
    }

    /// Whether the tokens in `range` end with an operator, so that the next word is a field.
    fn expects_operand(&self, range: Range<usize>) -> bool {
        let last = &self.all()[range.end - 1..range.end];
        last[0].is("not")
            || matches!(infix(last), Some((Infix::Connective(_), _)))
            || !last[0].is_word() && infix(last).is_some()
    }

    fn without_require(&mut self) -> Expr {
        let is_slip = |word: &&Token| word.is_word() && nearest(&word.text, ["require"]).is_some();
        match self.peek().filter(is_slip) {
            Some(word) => self.invalid(word.place, format!("unknown word `{word}`; did you mean `require`?")),
            None => self.invalid(self.ahead(self.rest().len()), format!("a check needs `require`, as in {EXAMPLE}")),
        }
    }
}
