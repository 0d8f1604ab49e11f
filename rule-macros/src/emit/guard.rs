//! Gives type errors in a text or file their position and expression.

use proc_macro2::{Ident, Span, TokenStream};

use super::Emitter;
use super::operator::{Gives, Method, Site};
use crate::diagnostic::Position;
use crate::requirements::{self, escaped};

impl Emitter<'_> {
    pub(super) fn operator_guard(&mut self, method: Method, arity: usize, position: Position, site: &Site) -> Ident {
        let runtime = self.runtime.clone();
        let [name, requirement] = [method.name, method.requirement].map(|name| Ident::new(name, Span::mixed_site()));
        let generic = arity == 2 && method.gives != Gives::Rounded;
        let bound = if generic { code!(#runtime::#requirement<'a, R>) } else { code!(#runtime::#requirement<'a>) };
        let out = match method.gives {
            Gives::Out => code!(<L as #bound>::Out),
            Gives::Rounded => code!(<L as #bound>::Rounded),
            Gives::Items => code!(#runtime::list<<L as #bound>::Source>),
            Gives::Boolean => code!(#runtime::boolean),
            Gives::Integer => code!(#runtime::integer),
            Gives::Float => code!(#runtime::float),
        };
        let right = if generic { code!(R) } else { code!(#runtime::integer) };
        let (right, argument) = (arity == 2).then(|| (code!(right: #runtime::Value<'a, #right>), code!(right))).unzip();
        let guard = Guard {
            requirement: method.requirement,
            parameter: generic.then(|| code!(R: #runtime::Kind<'a>)),
            bound,
            out,
            signature: &|left, out| code!((cx: #runtime::Cx<'_>, node: #runtime::NodeId, left: #runtime::Value<'a, #left>, #right) -> #runtime::Value<'a, #out>),
            arguments: code!(cx, node, left, #argument),
            body: code!(cx.#name(node, left, #argument)),
        };
        self.guard(method.name, &guard, position, site)
    }

    /// Declares a function that does what `guard.body` does, and whose type error says where in the text it is.
    ///
    /// The compiler cannot underline inside a text, but a trait can carry its own message.
    pub(super) fn guard(&mut self, purpose: &str, guard: &Guard<'_>, position: Position, site: &Site) -> Ident {
        // The same words fail in the same way, unless they are about the items of different lists.
        let key = format!("{purpose} {} {}", site.words, self.scope(position, site));
        if let Some(name) = self.guards.get(&key) {
            return name.clone();
        }
        let span = Span::mixed_site().located_at(site.place.first);
        let [function, kinds] =
            ["check_kinds_", "CheckKinds"].map(|name| Ident::new(&format!("{name}{}", self.guards.len()), span));
        let attribute = requirements::named(guard.requirement).map(|requirement| {
            let (location, words) = (escaped(&self.report.locate(position)), escaped(&site.words));
            requirement
                .attribute(&format!("{location}: in `{words}`: {}", requirement.message), &format!("at {location}"))
        });
        let Guard { parameter, bound, out, signature, arguments, body, .. } = guard;
        let (runtime, argument) = (&self.runtime, parameter.as_ref().map(|_| code!(R,)));
        let (inner, outer) =
            (signature(code!(Self), code!(<Self as #kinds<'a, #argument>>::Gives)), signature(code!(L), code!(O)));
        self.prelude.extend(code! {
            #attribute
            trait #kinds<'a, #parameter>: #runtime::Kind<'a> {
                type Gives: #runtime::Kind<'a>;
                fn run #inner;
            }
            #[diagnostic::do_not_recommend]
            impl<'a, L: #bound, #parameter> #kinds<'a, #argument> for L {
                type Gives = #out;
                #[inline(always)]
                fn run #inner { #body }
            }
            #[inline(always)]
            fn #function<'a, L: #kinds<'a, #argument Gives = O>, O: #runtime::Kind<'a>, #parameter> #outer { L::run(#arguments) }
        });
        self.guards.insert(key, function.clone());
        function
    }

    /// What besides its words decides whether two operations can share a guard.
    fn scope(&self, position: Position, site: &Site) -> String {
        if self.depth_in_lists == 0 && !site.words.contains('…') { String::new() } else { format!("{position:?}") }
    }
}

/// The parts of a guard. They call the first operand's kind `L`, and may have a parameter `R`.
pub struct Guard<'g> {
    pub requirement: &'static str,
    pub parameter: Option<TokenStream>,
    pub bound: TokenStream,
    pub out: TokenStream,
    /// The parameters and result, given the first operand's kind and the result's.
    pub signature: &'g dyn Fn(TokenStream, TokenStream) -> TokenStream,
    pub arguments: TokenStream,
    pub body: TokenStream,
}
