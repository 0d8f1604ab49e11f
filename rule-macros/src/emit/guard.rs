//! Gives type errors in a text or file their position and expression.
//!
//! The compiler cannot underline inside a text, but a trait can carry its own message. So each
//! operator there is called through a guard: a function bounded by a trait made for that one place.

use proc_macro2::{Ident, Span, TokenStream};

use super::Emitter;
use super::operator::{Gives, Method, Site};
use crate::diagnostic::Position;
use crate::requirements::{self, escaped};

/// The parts of a guard. They call the first operand's kind `L`, and may use `R` and `O`.
pub struct Guard {
    pub requirement: &'static str,
    /// `R` and `O`, as far as they are used, each with its bound.
    pub parameters: Vec<(TokenStream, TokenStream)>,
    /// What `L` must implement.
    pub bound: TokenStream,
    /// The function, from its arguments on.
    pub function: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn operator_guard(&mut self, method: Method, arity: usize, position: Position, site: &Site) -> Ident {
        let runtime = self.runtime.clone();
        let [name, requirement] = [method.name, method.requirement].map(|name| Ident::new(name, Span::mixed_site()));
        let kind = code!(#runtime::Kind<'a>);
        let (output, result) = match method.gives {
            Gives::Out => (Some((code!(Out = O), kind.clone())), code!(O)),
            Gives::Items => (Some((code!(Source = O), code!(#runtime::Source<'a>))), code!(#runtime::list<O>)),
            Gives::Boolean => (None, code!(#runtime::boolean)),
            Gives::Found(items) => {
                let items = Ident::new(items, Span::mixed_site());
                (Some((code!(#items = O), kind.clone())), code!(#runtime::boolean))
            }
        };
        let (equality, output_bound) = output.unzip();
        let is_generic = arity == 2;
        let left = code!(#runtime::Value<'a, L>);
        let operands = if is_generic { code!((#left, #runtime::Value<'a, R>)) } else { left };
        let node = match method.gives {
            Gives::Found(_) => code!((#runtime::NodeId, &#runtime::Searched<'a, O>)),
            _ => code!(#runtime::NodeId),
        };
        let argument = is_generic.then(|| code!(R,));
        let guard = Guard {
            requirement: method.requirement,
            parameters: is_generic
                .then(|| (code!(R), kind))
                .into_iter()
                .chain(output_bound.map(|bound| (code!(O), bound)))
                .collect(),
            bound: code!(#runtime::#requirement<'a, #argument #equality>),
            function: code! {
                (cx: #runtime::Cx<'_>, node: #node, operands: #operands) -> #runtime::Value<'a, #result> {
                    cx.#name(node, operands)
                }
            },
        };
        self.guard(method.name, &guard, position, site)
    }

    /// A guard that checks one argument of a function, and hands it on.
    pub(super) fn argument_guard(&mut self, requirement: &'static str, position: Position, site: &Site) -> Ident {
        let (runtime, name) = (self.runtime.clone(), Ident::new(requirement, Span::mixed_site()));
        let guard = Guard {
            requirement,
            parameters: vec![(code!(O), code!(#runtime::Kind<'a>))],
            bound: code!(#runtime::#name<'a> + #runtime::Same<'a, Same = O>),
            function: code!((argument: #runtime::Value<'a, L>) -> #runtime::Value<'a, O> { L::same(argument) }),
        };
        self.guard(requirement, &guard, position, site)
    }

    /// Declares `guard`, and gives the name of its function.
    pub(super) fn guard(&mut self, purpose: &str, guard: &Guard, position: Position, site: &Site) -> Ident {
        // The same words fail in the same way, unless they are cut short or about the items of a list.
        let is_ambiguous = !self.lists.is_empty() || site.words.contains('…');
        let key = format!("{purpose} {} {:?}", site.words, is_ambiguous.then_some(position));
        if let Some(name) = self.guards.get(&key) {
            return name.clone();
        }
        let span = Span::mixed_site().located_at(site.place.first);
        let [name, kinds] =
            ["check_kinds_", "CheckKinds"].map(|name| Ident::new(&format!("{name}{}", self.guards.len()), span));
        let attribute = requirements::named(guard.requirement).map(|requirement| {
            let (location, words) = (escaped(&self.report.locate(position)), escaped(&site.words));
            requirement
                .attribute(&format!("{location}: in `{words}`: {}", requirement.message), &format!("at {location}"))
        });
        let Guard { parameters, bound, function, .. } = guard;
        let (arguments, bounds): (Vec<_>, Vec<_>) = parameters.iter().cloned().unzip();
        let (parameters, arguments) = (code!(#(#arguments: #bounds,)*), code!(#(#arguments,)*));
        // No kind is `Copy`, so the second impl never applies. Given only the first, the compiler would
        // blame that one's bound, and report two places that fail in the same way only once.
        self.prelude.extend(code! {
            #attribute
            trait #kinds<'a, #parameters Impl>: #bound {}
            #[diagnostic::do_not_recommend]
            impl<'a, L: #bound, #parameters> #kinds<'a, #arguments ()> for L {}
            #[diagnostic::do_not_recommend]
            impl<'a, L: ::core::marker::Copy + #bound, #parameters> #kinds<'a, #arguments ((),)> for L {}
            #[inline(always)]
            fn #name<'a, L: #kinds<'a, #arguments Impl>, #parameters Impl> #function
        });
        self.guards.insert(key, name.clone());
        name
    }
}
