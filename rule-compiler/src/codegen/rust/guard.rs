//! Adds a position and the failing expression to rustc's type errors in a rule that is in a string or a file.
//!
//! A trait can carry a message, so operands there are checked by a guard: a copy of the runtime's trait, made for that
//! one place. That costs compile time, and is done only for what the type check does not cover.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;

use super::{Emitter, Site};
use crate::codegen;
use crate::codegen::traits::{Bound, Trait, escaped};
use crate::diagnostic::{Place, Position};

impl Emitter<'_> {
    /// The name of the guard trait that checks what `key` says, and whether it is yet to be declared.
    pub fn guard_name(&mut self, key: String, place: Place) -> (Ident, bool) {
        let count = self.guards.len();
        let number = *self.guards.entry(key).or_insert(count);
        (Ident::new(&format!("Suits{number}"), Span::mixed_site().located_at(place.first)), number == count)
    }

    /// The name of the guard trait for `arity` operands. Declares the trait if it is new.
    pub fn guard(&mut self, bound: Trait, arity: usize, position: Position, site: &Site) -> TokenStream {
        use Bound::{Argument, Becomes, HasColumns, InColumn, Names};
        // Equal words share a guard, unless they are cut short or their types depend on where they stand.
        let is_ambiguous = !self.loops.is_empty()
            || matches!(bound, Trait::Rust(Argument | Becomes | InColumn | HasColumns))
            || site.words.contains('…');
        let key = format!("{} {} {:?}", bound.name(), site.words, is_ambiguous.then_some(position));
        let (name, is_new) = self.guard_name(key, site.place);
        let used = Ident::new(&name.to_string(), site.place.first).into_token_stream();
        if !is_new {
            return used;
        }
        let (location, words) = (escaped(&self.report.locate(position)), escaped(&site.words));
        let attribute = bound.attribute(&format!("{location}: in `{words}`: "), &format!("at {location}"));
        let second = match (bound, arity) {
            (Trait::Rust(Names), _) => Some((code!(R,), code!(R))),
            (Trait::Rust(Argument | Becomes | InColumn), _) => Some((code!(R,), code!(__rule::PhantomData<R>))),
            (_, 2) => Some((code!(R: __rule::Kind<'a>,), code!(__rule::Value<'a, R>))),
            _ => None,
        };
        let [self_operands, operands] = [code!(Self), code!(L)].map(|kind| match &second {
            Some((_, second)) => code!((__rule::Value<'a, #kind>, #second)),
            None => code!(__rule::Value<'a, #kind>),
        });
        let (parameter, argument) = (second.as_ref().map(|second| &second.0), second.as_ref().map(|_| code!(R,)));
        let original = codegen::name(bound.name());
        let impls = [
            (code!(__rule::operators::#original<'a, #argument #operands, ()>), code!(())),
            (code!(__rule::operators::Never), code!(((),))),
        ];
        let impls = impls.map(|(bound, which)| {
            code! {
                #[diagnostic::do_not_recommend]
                impl<'a, L: __rule::Kind<'a> + #bound, #parameter> #name<'a, #argument #operands, #which> for L {
                    #[inline(always)]
                    fn guard(operands: #operands) -> #operands { operands }
                }
            }
        });
        self.prelude.extend(code! {
            #attribute
            trait #name<'a, #parameter Checked, Impl>: __rule::Kind<'a> { fn guard(operands: #self_operands) -> Checked; }
            #(#impls)*
        });
        used
    }
}
