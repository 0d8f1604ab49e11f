//! The spellings of a path.

use super::cursor::Parser;
use super::scan::{is_position, marked_field, selector, spells};
use crate::ast::{Expr, Marking, Name, Node, Path, Root, Step};
use crate::diagnostic::Place;
use crate::print;
use crate::source::Token;

/// Tries `name` here, and after a `the`.
fn with_article(tokens: &[Token], name: fn(&[Token]) -> Option<(Name, usize)>) -> Option<(Name, usize)> {
    let article = spells(tokens, "the").unwrap_or(0);
    name(&tokens[article..]).map(|(name, length)| (name, article + length))
}

fn field(word: &Token) -> Step {
    Step::Field(Name { text: word.text.trim_start_matches("r#").to_owned(), place: word.place })
}

/// A selector may hold a path, as in `**Order.customer**`.
fn dotted(name: &Name) -> impl DoubleEndedIterator<Item = Step> {
    name.text.split('.').map(|part| Step::Field(Name { text: part.into(), place: name.place }))
}

impl Parser<'_> {
    pub fn bare_path(&mut self, word: &Token) -> Expr {
        if word.text.starts_with("__") && self.rest().get(1).is_some_and(|next| next.is("of")) {
            let message = format!(
                "this name is never closed; end it with two underscores: `{}__`",
                word.text.trim_end_matches('_')
            );
            return self.fail(word.place, message, Vec::new());
        }
        self.skip(1);
        Node::Path(Path::new(Root::Unresolved(Marking::Bare), vec![field(word)])).at(word.place)
    }

    /// Any path that does not start with a bare name.
    pub fn marked_path(&mut self) -> Option<Expr> {
        let start = self.here();
        if self.eat("$ .") {
            return Some(self.rooted(Marking::Dollar, start));
        }
        if self.eat("@ {") || self.eat("# {") {
            return Some(self.nested(|parser| parser.braced(start)));
        }
        self.english_path()
    }

    /// A first name, and the steps after it.
    fn rooted(&mut self, marking: Marking, start: Place) -> Expr {
        let Some(word) = self.peek().filter(|word| word.is_word()) else { return self.expected("a name", Vec::new()) };
        self.skip(1);
        let first = Node::Path(Path::new(Root::Unresolved(marking), vec![field(word)])).at(self.since(start));
        self.steps(first, self.position() - 1, start)
    }

    /// The inside of `@{path}` or `@{path, defaultValue: value}`.
    fn braced(&mut self, start: Place) -> Expr {
        let mut value = self.rooted(Marking::Braces, start);
        if self.eat(",") {
            value = if self.eat("defaultValue :") || self.eat("default_value :") {
                Node::Fallback(vec![value, self.expression()]).at(start)
            } else {
                self.expected("`defaultValue:`, as in `@{Order.tax, defaultValue: 0}`", vec![value])
            };
        }
        if !self.close() {
            value.invalidate();
        }
        value.node.at(self.since(start))
    }

    /// `the __name__ of the __customer__ of the **Order**`, which names its steps last to first.
    fn english_path(&mut self) -> Option<Expr> {
        let start = self.here();
        let its = self.at("its") && marked_field(&self.rest()[1..]).is_some();
        self.skip(its.into());
        let (mut steps, mut marking) = (Vec::new(), if its { Marking::Its } else { Marking::Field });
        let mut link = 0;
        loop {
            let next = &self.rest()[link..];
            let possessive = spells(next, "its").unwrap_or(0);
            if let Some((name, length)) = with_article(&next[possessive..], marked_field) {
                steps.push(Step::Field(name));
                self.skip(link + possessive + length);
                if possessive == 1 {
                    marking = Marking::Its;
                }
            } else if let Some((name, length)) = with_article(next, selector) {
                steps.extend(dotted(&name).rev());
                self.skip(link + length);
                marking = Marking::Selector;
                break;
            } else {
                if link == 1 && self.eat("of it") {
                    marking = Marking::Its;
                }
                break;
            }
            if !(self.at("of") || self.at("in")) || !self.within_limit(steps.len()) {
                break;
            }
            link = 1;
        }
        steps.reverse();
        (!steps.is_empty()).then(|| Node::Path(Path::new(Root::Unresolved(marking), steps)).at(self.since(start)))
    }

    /// Adds each `.field` and `[index]` that follows to `operand`, which starts at the token `first`.
    pub fn steps(&mut self, operand: Expr, first: usize, start: Place) -> Expr {
        if !(self.at(".") || self.at("[") || self.at("? .")) {
            return operand;
        }
        let mut path = match operand.node {
            Node::Path(path) => path,
            _ => Path::new(Root::Value(Box::new(operand)), Vec::new()),
        };
        while self.within_limit(path.steps.len().saturating_sub(1)) {
            if self.eat("? .") {
                let reason = "a path through a missing value is null, so it needs no `?.`";
                self.edit(self.position() - 2..self.position(), reason, ".");
                self.confine(self.position() - 1..self.remaining().end);
            }
            let is_call =
                matches!(self.rest(), [_, name, next, ..] if name.is_word() && (next.is("(") || next.is("::")));
            if is_call && self.eat(".") {
                return self.methods(first);
            } else if let Some(part) = self.slice(first) {
                return part;
            } else if self.eat("[") {
                path.steps.push(Step::Index(self.nested(Self::enclosed)));
            } else if !self.eat(".") {
                break;
            } else if let Some(word) = self.peek().filter(|word| word.is_word()) {
                path.steps.push(field(word));
                self.skip(1);
            } else if let Some(number) = self.peek().filter(|number| is_position(number)) {
                path.steps.extend(dotted(&Name { text: number.text.clone(), place: number.place }));
                self.skip(1);
            } else {
                let owner = Node::Path(path).at(start);
                return self.not_a_field(owner);
            }
        }
        Node::Path(path).at(self.since(start))
    }

    /// Explains what stands after a `.` in the place of a field's name.
    fn not_a_field(&mut self, owner: Expr) -> Expr {
        let dot = self.previous().map_or(owner.place, |dot| dot.place);
        self.fail(dot, format!("expected a field's name after `{}.`", print::short(&owner)), vec![owner])
    }
}
