//! Function calls.

use std::cmp::Ordering;

use proc_macro2::{Ident, Span, TokenStream};

use super::arithmetic::chain;
use super::operands::Anchor;
use super::operator::Method;
use super::outline::NodeId;
use super::{Emitter, local};
use crate::ast::{Body, Expr, Function, Node, Parameter};
use crate::names::identifier;

impl Emitter<'_> {
    pub(super) fn call(&mut self, expr: &Expr, function: &Function, arguments: &[Expr]) -> TokenStream {
        self.operation(expr, |emitter, node| match (function.body, arguments) {
            (Body::Rust(path, parameters, _), _) => emitter.call_rust(node, path, parameters, arguments),
            (Body::Converts(kind), [argument]) => emitter.convert(kind, node, argument),
            (Body::Picks(side), [first, rest @ ..]) => {
                emitter.pick(expr, node, first, rest.iter().map(|next| (side, next)))
            }
            (Body::Clamps, [value, low, high]) => {
                emitter.pick(expr, node, value, [(Ordering::Greater, low), (Ordering::Less, high)].into_iter())
            }
            _ => emitter.unfinished(arguments),
        })
    }

    fn call_rust(&mut self, node: &NodeId, path: &str, parameters: &[Parameter], arguments: &[Expr]) -> TokenStream {
        let mut written = arguments.iter();
        let values = parameters.iter().map(|parameter| match parameter {
            Parameter::Clock => Some(code!(cx.now())),
            _ => self.argument(*parameter, node, written.next()?),
        });
        let Some(values) = values.collect::<Option<Vec<_>>>() else { return code!(mistake) };
        let segments = path.split("::").map(|segment| Ident::new(segment, Span::mixed_site()));
        let names: Vec<_> = (0..values.len()).map(|index| local("argument", index)).collect();
        let function = code!(__rule::functions #(::#segments)* (#(#names),*));
        let call = local("call", values.len());
        // Passed by name, a function is called through a shim that is not always inlined.
        code!(cx.#call(#node, #(#values,)* #[inline(always)] |#(#names),*| #function))
    }

    /// `None` after a mistake that has been reported.
    fn argument(&mut self, parameter: Parameter, node: &NodeId, argument: &Expr) -> Option<TokenStream> {
        Some(match (parameter, &argument.node) {
            (Parameter::Is(kind), _) => self.required(kind, node, argument),
            (Parameter::Any(requirement) | Parameter::List(requirement), _) => {
                let value = self.value(argument);
                self.suiting(&format!("{requirement:?}"), &self.site(argument), &[value])
            }
            (Parameter::Zone, Node::Text(zone)) => {
                let (runtime, zone) = (&self.runtime, identifier(&zone_variant(zone), Span::mixed_site()));
                code!(cx.zone(#runtime::Tz::#zone))
            }
            (Parameter::Zone | Parameter::Clock, _) => return None,
        })
    }

    /// Starts with `first`, and takes each next value in its place if that lies to the given side of it.
    fn pick<'e>(
        &mut self,
        expr: &Expr,
        node: &NodeId,
        first: &Expr,
        rest: impl Iterator<Item = (Ordering, &'e Expr)>,
    ) -> TokenStream {
        let (first, value, site) = (self.value(first), code!(value), self.site(expr));
        let steps = rest.map(|(side, argument)| {
            let method = Method::new(if side.is_lt() { "min" } else { "max" }, "Extreme");
            let next = self.beside(argument, Some(Anchor::new(&value)));
            let picked = self.apply(&code!(cx), method, node, &site, &[value.clone(), code!(next)]);
            code!({ let next = #next; #picked })
        });
        chain(first, &steps.collect::<Vec<_>>())
    }

    fn convert(&mut self, kind: &str, node: &NodeId, argument: &Expr) -> TokenStream {
        if matches!(argument.node, Node::Null) {
            return self.null(kind);
        }
        let operands = [self.value(argument), self.null(kind)];
        self.apply(&code!(cx), Method::new("convert", "Convert"), node, &self.site(argument), &operands)
    }
}

/// What chrono-tz calls the variant of a zone.
fn zone_variant(zone: &str) -> String {
    let is_offset = zone.split_once('-').is_some_and(|(_, rest)| rest.starts_with(|c: char| c.is_ascii_digit()));
    zone.replace('/', "__").replace('+', "Plus").replace('-', if is_offset { "Minus" } else { "" })
}
