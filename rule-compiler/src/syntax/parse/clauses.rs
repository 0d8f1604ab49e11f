//! What follows the condition of a check: `at`, `otherwise` and `with`.

use std::ops::Range;

use super::cursor::Parser;
use super::scan::{at_clause, outermost};
use crate::diagnostic::Place;
use crate::input::{Token, fragment};
use crate::syntax::tree::{Expr, Marking, Message, Node, Path, Root, Step};

/// The fields of an [`Assertion`](crate::syntax::tree::Assertion) that have these names.
#[derive(Default)]
pub struct Clauses {
    pub blamed: Vec<Expr>,
    pub values: Vec<(String, Expr)>,
    pub declared: usize,
    pub message: Option<Message>,
}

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

/// The name that a bare path starts with.
fn first_name(expr: &Expr) -> Option<&str> {
    match &expr.node {
        Node::Path(Path { root: Root::Name(Marking::Bare), steps, .. }) => match steps.first()? {
            Step::Field(name) => Some(&name.text),
            Step::Index(_) => None,
        },
        _ => None,
    }
}

/// Puts each of the `named` values in the place of its name, where no loop gives that name another meaning.
fn substitute(expr: &mut Expr, named: &[&(String, Expr)]) {
    let mut in_body = named.to_vec();
    if let Some(each) = expr.node.each() {
        in_body.retain(|(name, _)| {
            each.item.as_ref().is_some_and(|item| item != name) && each.position.as_ref() != Some(name)
        });
    }
    for (index, child) in expr.children_mut().into_iter().enumerate() {
        substitute(child, if index == 0 { named } else { &in_body });
    }
    let found = named.iter().find(|(name, _)| first_name(expr) == Some(name));
    if let (Some((_, value)), Node::Path(path)) = (found, &mut expr.node) {
        let (mut whole, later) = (Path::after(value.clone()), path.steps.split_off(1));
        expr.node = if later.is_empty() {
            value.node.clone()
        } else {
            whole.steps.extend(later);
            Node::Path(whole)
        };
    }
}

impl<'t> Parser<'t> {
    /// Parses a condition, which starts `range`, and its clauses. `otherwise` is what follows that word.
    pub fn with_clauses(&mut self, range: Range<usize>, otherwise: Option<Range<usize>>) -> (Expr, Clauses) {
        self.confine(range);
        self.has_clauses = true;
        let (errors, mut clauses) = (self.report.count(), Clauses::default());
        let mut condition = self.expression();
        if self.at("for") {
            // The names before a misplaced `for` may be its item's, so they cannot be checked.
            condition = self.mistake(condition.place);
        }
        if !at_clause(self.rest()) && !self.close() {
            condition.invalidate();
        }
        // After a mistake, an `at` may be any part of the condition.
        if self.report.count() == errors {
            self.clauses(&mut clauses);
        }
        let message = otherwise.and_then(|range| {
            self.confine(range);
            self.message_and_clauses(&mut clauses)
        });
        self.has_clauses = false;
        clauses.declared = clauses.values.len();
        clauses.message = message.and_then(|message| self.message(message, &mut clauses));
        (condition, clauses)
    }

    /// Reads each `at` and `with` up to the end of the tokens.
    fn clauses(&mut self, clauses: &mut Clauses) {
        let errors = self.report.count();
        while at_clause(self.rest()) && self.report.count() == errors {
            let is_at = self.at("at");
            loop {
                self.skip(1);
                if is_at {
                    clauses.blamed.push(self.blamed())
                } else {
                    self.named_value(&mut clauses.values)
                }
                if !self.at(",") || self.report.count() > errors {
                    break;
                }
            }
        }
        if self.report.count() == errors {
            self.close();
        }
    }

    fn blamed(&mut self) -> Expr {
        const WANTED: &str = "the field to blame (as in `at email`)";
        if self.rest().is_empty() {
            return self.expected(WANTED);
        }
        let path = self.reporting_edits(Self::postfix);
        match path.node {
            Node::Path(_) | Node::Invalid(_) => path,
            _ => self.invalid(path.place, format!("expected {WANTED}")),
        }
    }

    fn named_value(&mut self, values: &mut Vec<(String, Expr)>) {
        let name = match self.rest() {
            [name, equals, ..] if name.is_word() && equals.is("=") => name,
            _ => {
                self.expected("a name and its value (as in `with min = Limits.min_age`)");
                return;
            }
        };
        if values.iter().any(|(earlier, _)| earlier == name.name()) {
            self.report.error(name.place, format!("the value `{name}` is given twice; rename or remove one"));
        }
        self.skip(2);
        values.push((name.name().to_owned(), self.expression()));
    }

    /// Splits a message into its words and its values, and adds those to `clauses`.
    fn message(&mut self, message: &Token, clauses: &mut Clauses) -> Option<Message> {
        let (mut rest, mut words, mut parts) = (message.text.as_str(), String::new(), Vec::new());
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
                return self.report.fatal(at(&rest[brace..]), format!("this message has a stray `{symbol}`; {advice}"));
            };
            parts.push((std::mem::take(&mut words), Some(self.placeholder(&after[..end], at(after), clauses)?)));
            rest = &after[end + 1..];
        }
        parts.push((words + rest, None));
        Some(Message { written: message.text.clone(), parts })
    }

    /// The index among the values of what `written`, which stands in braces, shows.
    fn placeholder(
        &mut self,
        written: &str,
        place: Place,
        Clauses { values, declared, .. }: &mut Clauses,
    ) -> Option<usize> {
        if let Some(index) = values.iter().position(|(name, _)| name == written.trim()) {
            return Some(index);
        }
        let tokens = fragment(written, place, self.report);
        if tokens.as_ref().is_some_and(|tokens| outermost(tokens).any(|index| tokens[index].is(":"))) {
            return self
                .report
                .fatal(place, "a value in a message takes no format; to round it, write `{round(total, 2)}`");
        }
        let mut value = self.fragment(tokens, place);
        let is_plain = matches!(value.node, Node::Path(Path { root: Root::Name(_), .. }));
        substitute(&mut value, &Vec::from_iter(&values[..*declared]));
        values.push((if is_plain { written.trim() } else { "" }.to_owned(), value));
        Some(values.len() - 1)
    }

    /// Reads what follows `otherwise`, and gives the message.
    fn message_and_clauses(&mut self, clauses: &mut Clauses) -> Option<&'t Token> {
        match self.rest() {
            [message, after @ ..] if message.is_text() && (after.is_empty() || at_clause(after)) => {
                self.skip(1);
                self.clauses(clauses);
                Some(message)
            }
            [message, next, ..] if message.is_text() => {
                let advice = "put values in it, as in `\"Only {stock} left\"`";
                self.report.fatal(next.place, format!("a message is one quoted text, and then `;`; {advice}"))
            }
            _ => {
                self.expected(r#"a message in quotes, as in `otherwise "Too young"`"#);
                None
            }
        }
    }
}
