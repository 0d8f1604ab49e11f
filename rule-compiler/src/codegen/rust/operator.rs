//! Calls an operator so that operands of the wrong kind give one error, in the right place.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::Emitter;
use super::literal::null;
use super::node_table::NodeId;
use crate::diagnostic::Place;
use crate::syntax::print;
use crate::syntax::tree::{Expr, Node};

/// A method of the runtime's `Cx`, and the trait that checks its operands.
#[derive(Clone, Copy)]
pub struct Method {
    pub name: &'static str,
    pub requirement: &'static str,
}

impl Method {
    pub const fn new(name: &'static str, requirement: &'static str) -> Self {
        Self { name, requirement }
    }
}

pub const NEGATE: Method = Method::new("negate", "Signed");
pub const JOIN: Method = Method::new("join", "Join");
pub const ITEMS: Method = Method::new("items", "Items");

/// The words that a type error is about.
pub struct Site {
    pub place: Place,
    /// Empty where no message needs them.
    pub words: String,
    /// Whether the gate would have reported a mistake here.
    pub is_covered: bool,
}

/// `values` as one argument whose span is the whole of `place`.
///
/// Stable Rust cannot join spans, but the compiler joins those of the two ends of `(value,).0`.
fn spanning(place: Place, values: &[TokenStream]) -> TokenStream {
    let value = if let [only] = values { only.clone() } else { code!((#(#values),*)) };
    let index = quote_spanned!(place.last=> 0);
    quote_spanned!(place.first=> (#value,).#index)
}

/// `operands`, once the trait `requirement` has checked them.
pub fn checked(requirement: &str, place: Place, operands: &[TokenStream]) -> TokenStream {
    let requirement = Ident::new(requirement, Span::mixed_site());
    called(&quote_spanned!(place.first=> __rule::operators::#requirement), "check", place, operands)
}

/// Calls the method of such a trait. As its path has the span of its operands, the compiler underlines only once.
///
/// The spans are the user's own, so the error has no note about where a macro made it.
pub fn called(requirement: &TokenStream, method: &str, place: Place, operands: &[TokenStream]) -> TokenStream {
    let (check, operands) = (Ident::new(method, place.last), spanning(place, operands));
    quote_spanned!(place.first=> #requirement::#check(#operands))
}

impl Emitter<'_> {
    /// Calls `method` with `cx`, which is that local with any manner applied.
    pub fn apply(
        &mut self,
        cx: &TokenStream,
        method: Method,
        node: &impl ToTokens,
        site: &Site,
        operands: &[TokenStream],
    ) -> TokenStream {
        let (name, operands) =
            (Ident::new(method.name, Span::mixed_site()), self.suiting(method.requirement, site, operands));
        code!(#cx.#name(#node, #operands))
    }

    /// `operands` as one argument, which is checked here unless the gate has done that.
    pub fn suiting(&mut self, requirement: &str, site: &Site, operands: &[TokenStream]) -> TokenStream {
        match (operands, site.place.position) {
            ([only], _) if site.is_covered => only.clone(),
            _ if site.is_covered => code!((#(#operands),*)),
            (_, Some(position)) => {
                called(&self.guard(requirement, operands.len(), position, site), "guard", site.place, operands)
            }
            (_, None) => checked(requirement, site.place, operands),
        }
    }

    pub fn site(&self, expr: &Expr) -> Site {
        self.site_in(expr, expr.place, || print::short(expr))
    }

    /// The site of a check that the gate does not make, whatever it has seen of `expr` itself.
    pub fn unseen_site(&self, expr: &Expr) -> Site {
        Site { place: expr.place, words: print::short(expr), is_covered: false }
    }

    /// The site of one operator among those of `expr`.
    pub fn site_in(&self, expr: &Expr, place: Place, words: impl FnOnce() -> String) -> Site {
        let is_covered = self.questions.cover(expr);
        Site { place, words: if is_covered || place.position.is_none() { String::new() } else { words() }, is_covered }
    }

    pub fn unary(&mut self, method: Method, node: &NodeId, operand: &Expr) -> TokenStream {
        let value = self.value(operand);
        self.apply(&code!(cx), method, node, &self.site(operand), &[value])
    }

    /// An operand that must be of that kind.
    pub fn required(&mut self, kind: &str, node: &NodeId, operand: &Expr) -> TokenStream {
        match &operand.node {
            Node::Null => null(kind),
            Node::Text(_) if kind == "text" => self.value(operand),
            _ => {
                let operands = [self.value(operand), null(kind)];
                self.apply(&code!(cx), Method::new("require", "Is"), node, &self.site(operand), &operands)
            }
        }
    }
}
