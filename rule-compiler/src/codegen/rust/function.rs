//! Function calls.

use std::cmp::Ordering;

use proc_macro2::{Span, TokenStream};
use rule_core::language::{Body, Function, KindId, Parameter, Requirement};

use super::literal::null;
use super::{Anchor, Emitter, NodeId, chain, local, locals};
use crate::codegen;
use crate::input::names::identifier;
use crate::lower::{Expr, Node};

impl Emitter<'_> {
    pub fn call(&mut self, expr: &Expr, function: Function, arguments: &[Expr]) -> TokenStream {
        self.operation(expr, |emitter, node| match (function.row().body, arguments) {
            _ if arguments.iter().any(|argument| matches!(argument.node, Node::Invalid(_))) => {
                emitter.unfinished(arguments)
            }
            (Body::Rust(path, parameters, _), _) => {
                emitter.summed = arguments.first().filter(|_| function == Function::Sum).map(|list| list.id);
                emitter.call_rust(node, path, parameters, arguments)
            }
            (Body::Converts(kind), [argument]) => emitter.convert(kind, node, argument),
            (Body::Picks(side), [first, rest @ ..]) => {
                emitter.pick(expr, node, first, &Vec::from_iter(rest.iter().map(|next| (side, next))))
            }
            (Body::Clamps, [value, low, high]) => {
                emitter.pick(expr, node, value, &[(Ordering::Greater, low), (Ordering::Less, high)])
            }
            _ => emitter.unfinished(arguments),
        })
    }

    fn call_rust(&mut self, node: &NodeId, path: &str, parameters: &[Parameter], arguments: &[Expr]) -> TokenStream {
        let mut written = arguments.iter();
        let values = parameters.iter().map(|parameter| match parameter {
            Parameter::Clock => Some(code!(cx.now())),
            Parameter::Store => Some(code!(cx.store(store))),
            _ => Some(self.argument(*parameter, node, written.next()?)),
        });
        let Some(mut values) = values.collect::<Option<Vec<_>>>() else { return code!(mistake) };
        let first = parameters.contains(&Parameter::LikeFirst).then(|| std::mem::replace(&mut values[0], code!(first)));
        let (call, function) = (local("call", values.len()), callable(path, values.len(), arguments));
        let result = code!(cx.#call(#node, #(#values,)* #function));
        match first {
            Some(first) => code!({ let first = #first; let like = cx.null_like(&first); #result }),
            None => result,
        }
    }

    fn argument(&mut self, parameter: Parameter, node: &NodeId, argument: &Expr) -> TokenStream {
        match (parameter, &argument.node) {
            (Parameter::Any(Requirement::Dated | Requirement::Timed), Node::Null) => null(KindId::Instant),
            (Parameter::LikeFirst, Node::Null) => code!(like),
            (Parameter::Is(kind), _) => self.required(kind, node, argument),
            (Parameter::Any(requirement) | Parameter::List(requirement) | Parameter::Keyed(requirement), _) => {
                // The type check looks only so far into the items.
                let is_distinct = requirement == Requirement::Distinct;
                let site = if is_distinct { self.uncovered_site(argument) } else { self.site(argument) };
                let value = self.value(argument);
                self.checked(requirement, &site, &[value])
            }
            (Parameter::Pattern, _) => self.pattern(node, argument),
            (Parameter::LikeFirst, _) => {
                let operands = [self.value(argument), code!(like)];
                let operands = self.checked(Requirement::Is, &self.uncovered_site(argument), &operands);
                code!(cx.require(#node, #operands))
            }
            (Parameter::Zone, Node::Text(zone)) => {
                let zone = identifier(&zone_variant(zone), Span::mixed_site());
                code!(cx.zone(__rule::Tz::#zone))
            }
            (Parameter::Zone, _) => {
                let name = self.required(KindId::Text, node, argument);
                code!(cx.zone_named(#node, #name))
            }
            (Parameter::Clock | Parameter::Store, _) => code!(mistake),
        }
    }

    /// Starts with `first`. Each value of `rest` replaces the result if it compares with it as its `Ordering` says.
    fn pick(&mut self, expr: &Expr, node: &NodeId, first: &Expr, rest: &[(Ordering, &Expr)]) -> TokenStream {
        let (first, value, site) = (self.value(first), code!(value), self.site(expr));
        let steps = rest.iter().map(|(side, argument)| {
            let method = if side.is_lt() { code!(min) } else { code!(max) };
            let next = self.beside(argument, Some(Anchor::new(&value)));
            let operands = self.checked(Requirement::Extreme, &site, &[value.clone(), code!(next)]);
            code!({ let next = #next; cx.#method(#node, #operands) })
        });
        chain(first, &steps.collect::<Vec<_>>())
    }

    fn convert(&mut self, kind: KindId, node: &NodeId, argument: &Expr) -> TokenStream {
        if matches!(argument.node, Node::Null) {
            return null(kind);
        }
        let operands = [self.value(argument), null(kind)];
        let operands = self.checked(Requirement::Convert, &self.site(argument), &operands);
        code!(cx.convert(#node, #operands))
    }
}

/// The runtime's function at `path`, which takes `count` values.
///
/// As a pointer, it lets rules share the code that calls it. But a loop that runs the rule's own code is fast only
/// if it is optimized with that code in place, which takes a closure. By name it would be called through a shim.
fn callable(path: &str, count: usize, arguments: &[Expr]) -> TokenStream {
    let (path, mut has_loop) = (codegen::path(path), false);
    for argument in arguments {
        argument.walk(&mut |inner| {
            has_loop |= matches!(inner.node, Node::Filter(_) | Node::Mapped(_) | Node::Reference { .. })
        });
    }
    if has_loop {
        let names = locals("argument", 0..count);
        return code!(#[inline(always)] |#(#names),*| __rule::functions::#path(#(#names),*));
    }
    let parameters = std::iter::repeat_n(code!(_), count);
    // rustc would look at a cast last, too late for the type of the result.
    code!({ let function: fn(#(#parameters),*) -> _ = __rule::functions::#path; function })
}

/// What chrono-tz calls the variant of a zone.
fn zone_variant(zone: &str) -> String {
    let is_offset = zone.split_once('-').is_some_and(|(_, rest)| rest.starts_with(|c: char| c.is_ascii_digit()));
    zone.replace('/', "__").replace('+', "Plus").replace('-', if is_offset { "Minus" } else { "" })
}
