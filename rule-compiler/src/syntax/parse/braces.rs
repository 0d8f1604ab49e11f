//! Adobe's paths in braces, which may have methods, and names that are quoted or hold a hyphen.

use super::alias::{ALIAS_DEPTH, matching};
use super::cursor::{Context, Parser};
use super::items::item_path;
use super::scan::{is_position, tree_length};
use crate::diagnostic::Place;
use crate::input::{Spacing, Token};
use crate::syntax::aliases::{self, METHODS};
use crate::syntax::tree::{Expr, Marking, Name, Node, Path, Root, Step};

/// The names for the item in a method's condition, each with whether it is the item of an event's list.
const ITEMS: &[(&str, bool)] =
    &[("currentEventField", true), ("currentDataPackField", false), ("currentActionField", false)];

const PARAMS: &str = "a rule fetches no data, so it takes no `params`; fetch it before you evaluate, \
    or list a function of your own in `#[functions(...)]` and call that";

impl Parser<'_> {
    /// The inside of `@{path}` or `@{path, defaultValue: value}`.
    pub fn braced(&mut self, is_event: bool, start: Place) -> Expr {
        let (first, name) = (self.position(), self.braced_name());
        let mut value = match name {
            Some(name) => {
                let path = Node::Path(Path::new(Root::Name(Marking::Braces), vec![Step::Field(name)]));
                self.braced_steps(path.at(self.since(start)), first, is_event)
            }
            None => self.expected("a name"),
        };
        while self.eat(",") {
            value = if self.eat("defaultValue :") || self.eat("default_value :") {
                Node::Fallback(vec![value, self.expression()]).at(start)
            } else if self.at("params") {
                self.fail(self.here(), PARAMS)
            } else {
                self.expected_with("`defaultValue:`, as in `@{Order.tax, defaultValue: 0}`", vec![value])
            };
            if !self.at(", params") {
                break;
            }
        }
        if !self.close() {
            value.invalidate();
        }
        value.node.at(self.since(start))
    }

    /// `name`, `room-type` or `'3h'`.
    pub fn braced_name(&mut self) -> Option<Name> {
        let first = self.peek().filter(|first| first.is_word() || first.is_text())?;
        let mut text = first.name().to_owned();
        self.skip(1);
        while let [hyphen, next, ..] = self.rest()
            && (first.is_word() && hyphen.is("-") && (next.is_word() || is_position(next)))
            && (hyphen.spacing() != Spacing::Apart && next.spacing() != Spacing::Apart)
        {
            text.extend(["-", &next.text]);
            self.skip(2);
        }
        Some(Name { text, place: self.since(first.place) })
    }

    pub fn at_method(&self) -> bool {
        matches!(self.rest(), [dot, name, open, ..]
            if dot.is(".") && name.is_word() && open.is("(") && aliases::named(METHODS, &name.text).next().is_some())
    }

    /// The steps and methods that follow `value`, which starts at the token `first`.
    fn braced_steps(&mut self, mut value: Expr, first: usize, is_event: bool) -> Expr {
        let start = value.place;
        for methods in 1.. {
            if !self.at_method() {
                value = self.within(Context::Braces, |parser| parser.steps(value, first, start));
            }
            if !self.at_method() || !self.within_limit(methods * ALIAS_DEPTH) {
                break;
            }
            value = self.nested_by(ALIAS_DEPTH, |parser| parser.method(value, is_event));
        }
        value
    }

    fn method(&mut self, owner: Expr, is_event: bool) -> Expr {
        let (name, start) = (&self.rest()[1], owner.place);
        self.skip(2);
        let item = self.unused_name(self.position()..self.position() + tree_length(self.rest()));
        // An index or a key is not read for each item.
        let has_item = aliases::named(METHODS, &name.text).any(|row| row.1.contains("item"));
        self.method_items.extend(has_item.then(|| (item.clone(), is_event)));
        let arguments = Vec::from_iter(std::iter::once(owner).chain(self.items(|parser, _| parser.expression())));
        self.method_items.pop_if(|_| has_item);
        match matching(aliases::named(METHODS, &name.text), &arguments) {
            Some(method) => self.expanded(method, arguments, &item, self.since(start)),
            None => {
                let usage = |row| format!("`.{name}({})`", aliases::parameters(row)[1..].join(", "));
                let usages = Vec::from_iter(aliases::named(METHODS, &name.text).map(usage)).join(" or ");
                self.invalid(self.since(name.place), format!("wrong number of arguments; write {usages}"))
            }
        }
    }

    /// `currentEventField` and its steps. It names the item of the innermost method on an event, or else of any method.
    pub fn method_item(&mut self, word: &Token) -> Option<Expr> {
        let innermost = self.method_items.last()?;
        let &(_, is_event) = ITEMS.iter().find(|(name, _)| word.is(name))?;
        let (name, _) = self.method_items.iter().rfind(|item| item.1 == is_event).unwrap_or(innermost);
        let (first, item) = (self.position(), item_path(name, word.place));
        self.skip(1);
        Some(self.braced_steps(item, first, is_event))
    }
}
