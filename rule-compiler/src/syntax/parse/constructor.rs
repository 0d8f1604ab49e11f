//! A struct or a variant with its fields, as Rust writes it: `Rate { cents: 450 }` or `Uw::Decline(Reason::Age)`.

use rule_core::language::Function;

use super::cursor::Parser;
use crate::diagnostic::Place;
use crate::input::names::snake_case;
use crate::input::{Rust, Token};
use crate::syntax::aliases::{self, ALIASES};
use crate::syntax::tree::{Constructor, Expr, Name, Node};

impl Parser<'_> {
    /// Whether `word`, which is no part of a longer path, starts a constructor.
    ///
    /// A function may be written with a capital too. So before `(` it must be the result's type, or else stand in a
    /// field.
    pub fn at_constructor(&self, word: &Token) -> bool {
        let is_function = || {
            let name = snake_case(&word.text).replace('_', "");
            Function::named(&name).next().is_some() || aliases::named(ALIASES, &name).next().is_some()
        };
        let is_type = || match self.result_names {
            Some(names) if names.contains(&word.text) => true,
            _ => self.is_in_constructor && !word.is("Some") && !is_function(),
        };
        word.text.starts_with(char::is_uppercase)
            && (self.is_ahead(1, "{") || self.is_ahead(1, "(") && self.user_function(word).is_none() && is_type())
    }

    /// Whether a path that a `(` follows is a constructor, and not one of Rust's functions.
    pub fn can_build(&self, path: &str) -> bool {
        self.result_names.is_some() && path.rsplit("::").next().is_some_and(|name| name.starts_with(char::is_uppercase))
    }

    /// Parses the fields in the bracket that opens here. `path` starts at `start`.
    pub fn built(&mut self, path: Rust, start: Place) -> Expr {
        let (has_names, mut fields) = (self.at("{"), Vec::<Name>::new());
        let outer = std::mem::replace(&mut self.is_in_constructor, true);
        let values = self.items(|parser, index| {
            let text = match parser.rest() {
                _ if !has_names => index.to_string(),
                // As in Rust, `cents` alone is `cents: cents`.
                [name, next, ..] if name.is_word() && next.is_any(&[":", ",", "}"]) => name.name().to_owned(),
                _ => return parser.expected("`field: value`, as in `Rate { cents: 450 }`"),
            };
            let place = parser.here();
            if fields.iter().any(|field| field.text == text) {
                return parser.fail(place, format!("the field `{text}` is given twice; remove one"));
            }
            parser.skip(if has_names && parser.is_ahead(1, ":") { 2 } else { 0 });
            fields.push(Name { text, place });
            parser.expression()
        });
        self.is_in_constructor = outer;
        let is_whole = values.len() == fields.len();
        if is_whole { Node::Built(Constructor { path, fields }, values) } else { Node::Invalid(Vec::new()) }
            .at(self.since(start))
    }
}
