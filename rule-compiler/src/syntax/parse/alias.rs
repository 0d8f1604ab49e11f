//! Reads an alias as the rule that it stands for.

use rule_core::quoting::quoted_start;
use rule_core::reading::unit_named;

use super::cursor::Parser;
use super::scan::{split_at_each, tree_length};
use crate::diagnostic::Place;
use crate::input::{Token, TokenKind, fragment};
use crate::syntax::aliases::{self, Alias};
use crate::syntax::tree::{Expr, Node, Path, Root, Step};

/// The most levels that an alias puts round its arguments.
pub const ALIAS_DEPTH: usize = 4;

fn is_quoted(parameter: &str) -> bool {
    parameter.starts_with('"')
}

/// The first of `rows` that takes these arguments.
pub fn matching(mut rows: impl Iterator<Item = &'static Alias>, arguments: &[Expr]) -> Option<&'static Alias> {
    rows.find(|row| {
        let parameters = aliases::parameters(row);
        let fits = |(name, argument): (&&str, &Expr)| !is_quoted(name) || matches!(argument.node, Node::Text(_));
        parameters.len() == arguments.len() && parameters.iter().zip(arguments).all(fits)
    })
}

/// Puts each argument in the place of its parameter.
fn fill(expr: &mut Expr, arguments: &mut Vec<(&str, Expr)>) {
    expr.children_mut().into_iter().for_each(|child| fill(child, arguments));
    if let Node::Test(test) = &mut expr.node {
        test.settle_null();
    }
    let Node::Path(Path { root: Root::Name(_), steps, .. }) = &mut expr.node else { return };
    let is_named = |(name, _): &(&str, Expr)| matches!(steps.first(), Some(Step::Field(first)) if first.text == *name);
    let Some((_, argument)) = arguments.iter().position(is_named).map(|index| arguments.remove(index)) else { return };
    let later = steps.split_off(1);
    if later.is_empty() {
        *expr = argument;
    } else {
        let mut path = Path::after(argument);
        path.steps.extend(later);
        expr.node = Node::Path(path);
    }
}

impl Parser<'_> {
    /// The number of arguments in the bracket that opens here.
    pub fn argument_count(&self) -> usize {
        split_at_each(self.rest().get(1..tree_length(self.rest()) - 1).unwrap_or_default(), ",").len()
    }

    /// Expands a call of `alias` at `place`. If the alias loops over a list, `item` is the name to give the item.
    pub fn expanded(&mut self, alias: &Alias, arguments: Vec<Expr>, item: &str, place: Place) -> Expr {
        let mut arguments = Vec::from_iter(aliases::parameters(alias).into_iter().zip(arguments));
        let mut tokens = Vec::new();
        for token in fragment(alias.1, place, self.report).unwrap_or_default() {
            let literal = arguments.iter().find(|(name, _)| is_quoted(name) && name.trim_matches('"') == token.text);
            match literal.map(|(_, literal)| (&literal.node, literal.place)) {
                Some((Node::Text(unit), place)) if token.is("unit") && unit_named(unit).is_none() => {
                    let units = r#""years", "months", "days", "hours", "minutes" or "seconds""#;
                    return self.invalid(place, format!("{} is no unit; write {units}", quoted_start(unit, 40)));
                }
                Some((Node::Text(text), place)) if token.is_word() => {
                    let dot = Token { kind: TokenKind::Symbol, text: ".".into(), place, ..token };
                    let words = text.split('.').map(|name| Token { text: name.into(), place, ..token.clone() });
                    tokens.extend(words.flat_map(|word| [dot.clone(), word]).skip(1));
                }
                Some((Node::Text(text), place)) => tokens.push(Token { text: text.clone(), place, ..token }),
                _ if token.is("item") => tokens.push(Token { text: item.into(), place, ..token }),
                _ => tokens.push(Token { place, ..token }),
            }
        }
        let mut inner = Parser::new(&tokens, &[], place, self.report);
        let mut meaning = inner.enclosed();
        self.too_deep = self.too_deep.or(inner.too_deep);
        fill(&mut meaning, &mut arguments);
        meaning.node.at(place)
    }
}
