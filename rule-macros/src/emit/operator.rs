//! Calls an operator so that operands of the wrong kind give one error, in the right place.

use proc_macro2::{Ident, Literal, Span, TokenStream};

use super::Emitter;
use super::outline::NodeId;
use crate::ast::{Expr, Node};
use crate::diagnostic::Place;
use crate::print;

/// A method of the runtime's `Cx`, and the trait that bounds its operands.
#[derive(Clone, Copy)]
pub struct Method {
    pub name: &'static str,
    pub requirement: &'static str,
    pub gives: Gives,
}

/// The kind of a method's result.
#[derive(Clone, Copy, PartialEq)]
pub enum Gives {
    /// The trait's `Out`.
    Out,
    Boolean,
    Integer,
    Float,
    /// The trait's `Rounded`. The second operand is an integer, and no parameter of the trait.
    Rounded,
    /// A list of the trait's `Source`.
    Items,
}

impl Method {
    pub const fn value(name: &'static str, requirement: &'static str) -> Self {
        Self { name, requirement, gives: Gives::Out }
    }

    pub const fn test(name: &'static str, requirement: &'static str) -> Self {
        Self { name, requirement, gives: Gives::Boolean }
    }
}

pub const NEGATE: Method = Method::value("negate", "Signed");
pub const JOIN: Method = Method::value("join", "Join");
pub const ITEMS: Method = Method { name: "items", requirement: "Items", gives: Gives::Items };

/// The words that a type error is about.
pub struct Site {
    pub place: Place,
    /// Empty where the compiler can underline them.
    pub words: String,
}

impl Site {
    pub fn of(expr: &Expr) -> Self {
        Self { place: expr.place, words: expr.place.position.map(|_| print::short(expr)).unwrap_or_default() }
    }
}

/// Binds `values`, and gives an expression for each whose span is the whole of `place`.
///
/// Stable Rust cannot join spans, but the compiler joins those of `operands` and `0` in `operands.0`.
/// Binding first also lets it know every kind by the time that it words the error.
pub fn spanning(place: Place, values: &[TokenStream]) -> (TokenStream, Vec<TokenStream>) {
    let last = Span::mixed_site().located_at(place.last);
    let uses = (0..values.len()).map(|index| {
        let mut index = Literal::usize_unsuffixed(index);
        index.set_span(last);
        code!(at place.first => operands.#index)
    });
    (code!(let operands = (#(#values,)*);), uses.collect())
}

impl Emitter<'_> {
    /// Calls `method` on `cx`, which is that local with any manner applied.
    pub(super) fn apply(
        &mut self,
        cx: &TokenStream,
        method: Method,
        node: &NodeId,
        site: &Site,
        operands: &[TokenStream],
    ) -> TokenStream {
        let (binding, operands) = spanning(site.place, operands);
        match site.place.position {
            None => {
                let name = Ident::new(method.name, Span::mixed_site().located_at(site.place.first));
                code!(at site.place.first => { #binding #cx.#name(#node, #(#operands),*) })
            }
            Some(position) => {
                let guard = self.operator_guard(method, operands.len(), position, site);
                code!(at site.place.first => { #binding #guard(#cx, #node, #(#operands),*) })
            }
        }
    }

    pub(super) fn unary(&mut self, method: Method, node: &NodeId, operand: &Expr) -> TokenStream {
        let value = self.value(operand);
        self.apply(&code!(cx), method, node, &Site::of(operand), &[value])
    }

    /// Null, of the kind that the runtime calls `kind`.
    pub(super) fn null(&self, kind: &str) -> TokenStream {
        let (runtime, kind) = (&self.runtime, Ident::new(kind, Span::mixed_site()));
        code!(cx.null::<#runtime::#kind>())
    }

    /// An operand that must be `text` or an `integer`.
    pub(super) fn required(&mut self, kind: &str, node: &NodeId, operand: &Expr) -> TokenStream {
        match &operand.node {
            Node::Null => self.null(kind),
            Node::Text(_) if kind == "text" => self.value(operand),
            _ => {
                let operands = [self.value(operand), self.null(kind)];
                self.apply(&code!(cx), Method::value("require", "Is"), node, &Site::of(operand), &operands)
            }
        }
    }
}
