//! The spellings of a path.

use super::cursor::{Context, Parser};
use super::scan::is_position;
use crate::diagnostic::Place;
use crate::input::Token;
use crate::syntax::print;
use crate::syntax::tree::{Expr, Marking, Name, Node, Path, Root, Step};

fn field(word: &Token) -> Step {
    Step::Field(Name { text: word.name().to_owned(), place: word.place })
}

/// The steps of a name that may hold a path, as `**Order.customer**` does.
pub fn dotted(name: &Name) -> impl DoubleEndedIterator<Item = Step> {
    name.text.split('.').map(|part| Step::Field(Name { text: part.into(), place: name.place }))
}

impl Parser<'_> {
    pub fn bare_path(&mut self, word: &Token) -> Expr {
        if word.text.starts_with("__") && self.is_ahead(1, "of") {
            let name = word.text.trim_end_matches('_');
            let message = format!("this name is never closed; end it with two underscores: `{name}__`");
            return self.fail(word.place, message);
        }
        self.skip(1);
        Node::Path(Path::new(Root::Name(Marking::Bare), vec![field(word)])).at(word.place)
    }

    /// Any path that does not start with a bare name.
    pub fn marked_path(&mut self) -> Option<Expr> {
        let start = self.here();
        if self.eat("$ .") {
            return Some(self.rooted(start));
        }
        let is_event = self.at("@");
        if self.eat("@ {") || self.eat("# {") || self.eat("@ event {") {
            return Some(self.nested(|parser| parser.braced(is_event, start)));
        }
        self.english_path()
    }

    /// The name after `$.`, and the steps after it.
    fn rooted(&mut self, start: Place) -> Expr {
        let Some(word) = self.peek().filter(|word| word.is_word()) else { return self.expected("a name") };
        self.skip(1);
        let first = Node::Path(Path::new(Root::Name(Marking::Dollar), vec![field(word)])).at(self.since(start));
        self.steps(first, self.position() - 1, start)
    }

    /// Adds each `.field` and `[index]` that follows to `operand`, which starts at the token `first`.
    pub fn steps(&mut self, operand: Expr, first: usize, start: Place) -> Expr {
        if !(self.at(".") || self.at("[") || self.at("? .")) {
            return operand;
        }
        let (mut path, is_braced) = (Path::after(operand), self.context == Context::Braces);
        while self.within_limit(path.steps.len().saturating_sub(1)) {
            if self.eat("? .") {
                let reason = "a path through a missing value is null, so it needs no `?.`";
                self.edit(self.position() - 2..self.position(), reason, ".");
                self.confine(self.position() - 1..self.remaining().end);
            }
            let is_call =
                matches!(self.rest(), [_, name, next, ..] if name.is_word() && (next.is("(") || next.is("::")));
            if is_braced && self.at_method() {
                break;
            } else if is_call && self.eat(".") {
                return self.methods(first);
            } else if let Some(part) = self.slice(first) {
                return part;
            } else if self.eat("[") {
                path.steps.push(Step::Index(self.nested(Self::enclosed)));
            } else if !self.eat(".") {
                break;
            } else if let Some(name) = if is_braced { self.braced_name() } else { None } {
                path.steps.push(Step::Field(name));
            } else if let Some(word) = self.peek().filter(|word| word.is_word()) {
                path.steps.push(field(word));
                self.skip(1);
            } else if let Some(number) = self.peek().filter(|number| is_position(number)) {
                path.steps.extend(dotted(&Name { text: number.text.clone(), place: number.place }));
                self.skip(1);
            } else {
                let owner = Node::Path(path).at(start);
                let message = format!("expected a field's name after `{}.`", print::short(&owner));
                return self.fail_with(self.previous().map_or(start, |dot| dot.place), message, vec![owner]);
            }
        }
        Node::Path(path).at(self.since(start))
    }
}
