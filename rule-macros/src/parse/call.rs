//! Calls of the language's functions, and of the user's own.

use rule_core::MAX_ARGUMENTS;

use super::cursor::Parser;
use super::scan::{names_item, tree_length};
use crate::ast::{Body, Expr, Node, OwnFunction, Parameter};
use crate::functions;
use crate::names::snake_case;
use crate::source::Token;

fn any_invalid(arguments: &[Expr]) -> bool {
    arguments.iter().any(|argument| matches!(argument.node, Node::Invalid(_)))
}

impl<'t> Parser<'t> {
    /// The bracket that opens here.
    fn arguments(&mut self) -> Vec<Expr> {
        if self.holds_for() { vec![self.mapped()] } else { self.items(|parser, _| parser.expression()) }
    }

    pub fn call(&mut self, name: &Token) -> Expr {
        self.skip(1);
        let wanted = snake_case(&name.text).replace('_', "");
        let Some(function) = functions::named(&wanted).next() else { return self.unknown_function(name) };
        if let [_, star, close, ..] = self.rest()
            && (star.is("*") && close.is(")"))
        {
            return self.fail(self.ahead(3), format!("name the list, as in `{}(items)`", function.name), Vec::new());
        }
        if let [_, rest @ ..] = self.rest()
            && (names_item(rest) && !rest[0].text.starts_with("__") && !self.holds_for())
            && functions::named(&wanted).all(|row| row.parameters().any(|taken| matches!(taken, Parameter::List(_))))
        {
            let (item, start) = (&rest[0], self.position() + 1);
            self.edit(start..start + 1, "an item is named with `for`", format!("{item} for {item}"));
            self.skip(tree_length(self.rest()));
            return self.mistake(name.place);
        }
        let (start, arguments, place) = (self.position(), self.arguments(), self.since(name.place));
        if functions::named(&wanted).any(|row| matches!(row.body, Body::Picks(_))) {
            self.doubt_thousands(start, 2);
        }
        if any_invalid(&arguments) {
            return Node::Invalid(arguments).at(place);
        }
        functions::call(&wanted, arguments).map(|call| call.at(place)).unwrap_or_else(|arguments| {
            let (count, plural) = (arguments.len(), if arguments.len() == 1 { "" } else { "s" });
            let usage = functions::named(&wanted).map(|row| row.usage).collect::<Vec<_>>().join(" or ");
            let message = format!("`{}` does not take {count} argument{plural}; write {usage}", function.name);
            self.invalid(place, message, arguments)
        })
    }

    /// The function of this name in `#[functions(...)]`.
    pub fn own_function(&self, name: &Token) -> Option<&'t OwnFunction> {
        self.functions.iter().find(|function| snake_case(&function.name) == snake_case(&name.text))
    }

    pub fn own_call(&mut self, name: &Token, function: &OwnFunction) -> Expr {
        self.skip(1);
        let (arguments, place) = (self.arguments(), self.since(name.place));
        if any_invalid(&arguments) {
            Node::Invalid(arguments).at(place)
        } else if arguments.len() > MAX_ARGUMENTS {
            let message = format!("a call has at most {MAX_ARGUMENTS} arguments; pass a struct that holds them");
            self.invalid(place, message, arguments)
        } else {
            Node::OwnCall(function.clone(), arguments).at(place)
        }
    }
}
