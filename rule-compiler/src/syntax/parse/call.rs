//! Calls of the language's functions, and of the user's own.

use rule_core::MAX_ARGUMENTS;
use rule_core::language::{Body, Function, Parameter};

use super::alias::{ALIAS_DEPTH, matching};
use super::cursor::Parser;
use super::foreign::is_known;
use super::items::item_path;
use super::path::dotted;
use super::scan::names_item;
use crate::diagnostic::Place;
use crate::input::names::snake_case;
use crate::input::{MAX_SUBJECTS, Rust, Token, UserFunction};
use crate::syntax::aliases::{self, ALIASES};
use crate::syntax::functions;
use crate::syntax::tree::{Each, Expr, Name, Node, Path};

fn any_invalid(arguments: &[Expr]) -> bool {
    arguments.iter().any(|argument| matches!(argument.node, Node::Invalid(_)))
}

/// Rewrites the arguments `list, "name"` as `item.name for item in list`. `None` if the name is not quoted.
fn keyed(mut arguments: Vec<Expr>) -> Option<Vec<Expr>> {
    let Expr { node: Node::Text(text), place, .. } = arguments.remove(1) else { return None };
    let (list, mut key) = (arguments.remove(0), Path::after(item_path("item", place)));
    key.steps.extend(dotted(&Name { text, place }));
    let whole = list.place.to(place);
    let each = Each { list, body: Node::Path(key).at(place), item: Some("item".into()), position: None };
    arguments.insert(0, Node::Mapped(Box::new(each)).at(whole));
    Some(arguments)
}

impl<'t> Parser<'t> {
    /// Parses the arguments in the bracket that opens here.
    fn arguments(&mut self) -> Vec<Expr> {
        if self.holds_for() { vec![self.mapped()] } else { self.items(|parser, _| parser.expression()) }
    }

    pub fn call(&mut self, name: &Token) -> Expr {
        self.skip(1);
        let wanted = snake_case(&name.text).replace('_', "");
        let Some(function) = Function::named(&wanted).next() else {
            return match aliases::named(ALIASES, &wanted).next() {
                Some(_) => self.nested_by(ALIAS_DEPTH, |parser| parser.alias(name, &wanted)),
                None => self.unknown_function(name),
            };
        };
        if let [_, star, close, ..] = self.rest()
            && (star.is("*") && close.is(")"))
        {
            let message = format!("name the list, as in `{}(items)`", function.row().name);
            return self.fail(self.ahead(3), message);
        }
        let takes_list = |function: Function| function.parameters().any(|taken| matches!(taken, Parameter::List(_)));
        if let [_, rest @ ..] = self.rest()
            && (names_item(rest) && !rest[0].text.starts_with("__") && !self.holds_for())
            && Function::named(&wanted).all(takes_list)
        {
            let (item, start) = (&rest[0], self.position() + 1);
            self.edit(start..start + 1, "an item is named with `for`", format!("{item} for {item}"));
            self.skip_tree();
            return self.mistake(name.place);
        }
        self.applied(name, &wanted)
    }

    /// A call of a name that only aliases have. With other arguments it may be another language's function.
    fn alias(&mut self, name: &Token, wanted: &str) -> Expr {
        let count = self.argument_count();
        let fits_none = aliases::named(ALIASES, wanted).all(|row| aliases::parameters(row).len() != count);
        if fits_none && is_known(&name.text, count) { self.unknown_function(name) } else { self.applied(name, wanted) }
    }

    /// The function or alias `wanted`, applied to the bracket that opens here.
    fn applied(&mut self, name: &Token, wanted: &str) -> Expr {
        let (start, arguments, place) = (self.position(), self.arguments(), self.since(name.place));
        let alias = matching(aliases::named(ALIASES, wanted), &arguments);
        if alias.is_some() || Function::named(wanted).any(|function| matches!(function.row().body, Body::Picks(_))) {
            self.note_ambiguous_thousands(start, 2);
        }
        if any_invalid(&arguments) {
            return Node::Invalid(arguments).at(place);
        }
        if let Some(alias) = alias {
            return self.expanded(alias, arguments, &self.unused_name(start..self.position()), place);
        }
        match functions::call(wanted, arguments) {
            Ok(Node::Call(function, arguments)) if function.is_keyed() => match keyed(arguments) {
                Some(arguments) => Node::Call(function, arguments).at(place),
                None => self.invalid(place, format!("name the field in quotes: {}", function.row().usage)),
            },
            Ok(call) => call.at(place),
            Err(arguments) => self.wrong_arguments(wanted, arguments, place),
        }
    }

    fn wrong_arguments(&mut self, wanted: &str, arguments: Vec<Expr>, place: Place) -> Expr {
        let (rows, others) = (|| Function::named(wanted), || aliases::named(ALIASES, wanted));
        let name =
            rows().map(|function| function.row().name).chain(others().map(aliases::name)).next().unwrap_or(wanted);
        let usages =
            rows().map(|function| function.row().usage.to_owned()).chain(others().map(|row| format!("`{}`", row.0)));
        let (count, usage) = (arguments.len(), Vec::from_iter(usages).join(" or "));
        if others().any(|row| aliases::parameters(row).len() == count) {
            return self.invalid(place, format!("`{name}` takes that name in quotes; write {usage}"));
        }
        let plural = if count == 1 { "" } else { "s" };
        self.invalid_with(place, format!("`{name}` does not take {count} argument{plural}; write {usage}"), arguments)
    }

    /// `{RATE}(cover, Limits)`, from its `braces`.
    pub fn application(&mut self, braces: &Token, program: &Rust) -> Expr {
        self.skip(1);
        let (arguments, place) = (self.arguments(), self.since(braces.place));
        if any_invalid(&arguments) {
            Node::Invalid(arguments).at(place)
        } else if arguments.len() > MAX_SUBJECTS {
            let message = format!(
                "wrong number of arguments: this has {}, and a rule has at most four subjects; write one for each",
                arguments.len()
            );
            self.invalid_with(place, message, arguments)
        } else {
            Node::Applied(program.clone(), arguments).at(place)
        }
    }

    /// The function of this name in `#[functions(...)]`.
    pub fn user_function(&self, name: &Token) -> Option<&'t UserFunction> {
        self.functions.iter().find(|function| snake_case(&function.name) == snake_case(&name.text))
    }

    pub fn user_call(&mut self, name: &Token, function: &UserFunction) -> Expr {
        self.skip(1);
        let (arguments, place) = (self.arguments(), self.since(name.place));
        if any_invalid(&arguments) {
            Node::Invalid(arguments).at(place)
        } else if arguments.len() > MAX_ARGUMENTS {
            let message = format!("a call has at most {MAX_ARGUMENTS} arguments; pass a struct that holds them");
            self.invalid_with(place, message, arguments)
        } else {
            Node::UserCall(function.clone(), arguments).at(place)
        }
    }
}
