//! Calls an operator so that operands of the wrong kind give one error, in the right place.

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;
use rule_core::language::{KindId, Requirement};

use super::literal::null;
use super::{Emitter, NodeId};
use crate::codegen::name;
use crate::codegen::traits::Trait;
use crate::diagnostic::Place;
use crate::lower::{Expr, Node};
use crate::syntax::print;

/// The part of a rule that a type error is about.
#[derive(Clone)]
pub struct Site {
    pub place: Place,
    /// Empty where no message needs them.
    pub words: String,
    /// Whether the type check would have reported a mistake here.
    pub is_covered: bool,
}

/// `values` as one argument whose span is the whole of `place`.
///
/// Stable Rust cannot join spans, but rustc joins those of the two ends of `(value,).0`.
fn spanning(place: Place, values: &[TokenStream]) -> TokenStream {
    let value = if let [only] = values { only.clone() } else { code!((#(#values),*)) };
    let index = quote_spanned!(place.last=> 0);
    quote_spanned!(place.first=> (#value,).#index)
}

/// `operands`, once the trait `bound` has checked them.
pub fn checked(bound: impl Into<Trait>, place: Place, operands: &[TokenStream]) -> TokenStream {
    let bound = name(bound.into().name());
    called(&quote_spanned!(place.first=> __rule::operators::#bound), "check", place, operands)
}

/// Calls `method` of the trait `bound`. The path has the span of the operands, so rustc underlines only once.
///
/// The spans are the user's own, so the error has no note about where a macro made it.
pub fn called(bound: &TokenStream, method: &str, place: Place, operands: &[TokenStream]) -> TokenStream {
    let (check, operands) = (Ident::new(method, place.last), spanning(place, operands));
    quote_spanned!(place.first=> #bound::#check(#operands))
}

impl Emitter<'_> {
    /// `operands` as one argument, which is checked here unless the type check has done that.
    pub fn checked(&mut self, bound: impl Into<Trait>, site: &Site, operands: &[TokenStream]) -> TokenStream {
        match (operands, site.place.position) {
            ([only], _) if site.is_covered => only.clone(),
            _ if site.is_covered => code!((#(#operands),*)),
            (_, Some(position)) => {
                called(&self.guard(bound.into(), operands.len(), position, site), "guard", site.place, operands)
            }
            (_, None) => checked(bound, site.place, operands),
        }
    }

    pub fn site(&self, expr: &Expr) -> Site {
        self.site_in(expr, expr.place, || print::short(expr))
    }

    /// A site that rustc must check, even if the type check covers `expr` itself.
    pub fn uncovered_site(&self, expr: &Expr) -> Site {
        Site { place: expr.place, words: print::short(expr), is_covered: false }
    }

    /// The site of one operator among those of `expr`.
    pub fn site_in(&self, expr: &Expr, place: Place, words: impl FnOnce() -> String) -> Site {
        let is_covered = self.constraints.covers(expr);
        Site { place, words: if is_covered || place.position.is_none() { String::new() } else { words() }, is_covered }
    }

    /// The items of `list`.
    pub fn items_of(&mut self, node: &NodeId, list: &Expr) -> TokenStream {
        let list = self.operand(Requirement::Items, list);
        code!(cx.items(#node, #list))
    }

    /// The only operand of an operator that has this `requirement`.
    pub fn operand(&mut self, requirement: Requirement, operand: &Expr) -> TokenStream {
        let value = self.value(operand);
        self.checked(requirement, &self.site(operand), &[value])
    }

    /// Whichever of two alternatives is not null, as the kind that holds both.
    pub fn join(&mut self, node: &NodeId, site: &Site, alternatives: &[TokenStream]) -> TokenStream {
        let alternatives = self.checked(Requirement::Join, site, alternatives);
        code!(cx.join(#node, #alternatives))
    }

    /// An operand that must be of `kind`.
    pub fn required(&mut self, kind: KindId, node: &NodeId, operand: &Expr) -> TokenStream {
        match &operand.node {
            Node::Null => null(kind),
            Node::Text(_) if kind == KindId::Text => self.value(operand),
            _ => {
                let operands = [self.value(operand), null(kind)];
                let operands = self.checked(Requirement::Is, &self.site(operand), &operands);
                code!(cx.require(#node, #operands))
            }
        }
    }
}
