//! Calls an operator so that operands of the wrong kind give one error, in the right place.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;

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
    /// A boolean, from a search that is given a catalogue beside its node. The trait names the items' kind so.
    Found(&'static str),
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

/// `values` as one argument whose span is the whole of `place`.
///
/// Stable Rust cannot join spans, but the compiler joins those of the two ends of `(value,).0`.
pub fn spanning(place: Place, values: &[TokenStream]) -> TokenStream {
    let value = if let [only] = values { only.clone() } else { code!((#(#values),*)) };
    let index = code!(at place.last => 0);
    code!(at place.first => (#value,).#index)
}

impl Emitter<'_> {
    /// Calls `method` on `cx`, which is that local with any manner applied.
    pub(super) fn apply(
        &mut self,
        cx: &TokenStream,
        method: Method,
        node: &impl ToTokens,
        site: &Site,
        operands: &[TokenStream],
    ) -> TokenStream {
        let function = match site.place.position {
            None => self.method(method.name, site.place),
            Some(position) => self.operator_guard(method, operands.len(), position, site).into_token_stream(),
        };
        let operands = spanning(site.place, operands);
        code!(at site.place.first => #function(#cx, #node, #operands))
    }

    /// The path of a method of `Cx`. With the span of its operands, the compiler underlines only once.
    pub(super) fn method(&self, name: &str, place: Place) -> TokenStream {
        let name = Ident::new(name, Span::mixed_site().located_at(place.last));
        code!(at place.first => __rule::Cx::#name)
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

    /// An operand that must be of that kind.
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
