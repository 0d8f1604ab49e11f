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

/// What a trait of the runtime's `operators` has between its `'a` and its `Checked`, and what its method takes.
struct Signature {
    parameters: TokenStream,
    arguments: TokenStream,
    /// The bound on `Self`.
    own: TokenStream,
    /// The type of the operands, where `Self` is the given type.
    operands: Box<dyn Fn(TokenStream) -> TokenStream>,
}

impl Signature {
    fn of(bound: Trait, arity: usize) -> Self {
        use Bound::{Applies, Argument, Becomes, InColumn, Names, Passes, UsableIn};
        let of_value = |parameters, arguments, others: TokenStream| Self {
            parameters,
            arguments,
            own: code!(__rule::Kind<'a>),
            operands: Box::new(move |kind| match others.is_empty() {
                true => code!(__rule::Value<'a, #kind>),
                false => code!((__rule::Value<'a, #kind>, #others)),
            }),
        };
        let (any, marker) = (code!(?::core::marker::Sized), code!(__rule::PhantomData<R>));
        let of_program = |parameters, arguments, operands| Self { parameters, arguments, own: any.clone(), operands };
        match (bound, arity) {
            (Trait::Rust(Applies), _) => of_program(code!(const N: usize,), code!(N,), Box::new(|ty| code!(&'a #ty))),
            (Trait::Rust(UsableIn), _) => {
                of_program(code!(R,), code!(R,), Box::new(move |ty| code!((&'a #ty, #marker))))
            }
            (Trait::Rust(Passes), _) => of_value(code!(R: #any, Via, All,), code!(R, Via, All,), code!(#marker, All)),
            (Trait::Rust(Names), _) => of_value(code!(R,), code!(R,), code!(R)),
            (Trait::Rust(Argument | Becomes | InColumn), _) => of_value(code!(R,), code!(R,), marker),
            (_, 2) => of_value(code!(R: __rule::Kind<'a>,), code!(R,), code!(__rule::Value<'a, R>)),
            _ => of_value(code!(), code!(), code!()),
        }
    }
}

impl Emitter<'_> {
    /// The name of the guard trait for `arity` operands at a position in a text.
    pub fn guard(&mut self, bound: Trait, arity: usize, position: Position, site: &Site) -> TokenStream {
        use Bound::{Argument, Becomes, HasColumns, InColumn, Passes};
        // Equal words share a guard, unless they are cut short or their types depend on where they stand.
        let is_ambiguous = !self.loops.is_empty()
            || matches!(bound, Trait::Rust(Argument | Becomes | InColumn | HasColumns | Passes))
            || site.words.contains('…');
        let key = format!("{} {:?}", site.words, is_ambiguous.then_some(position));
        let (location, words) = (escaped(&self.report.locate(position)), escaped(&site.words));
        let attribute = || bound.attribute(&format!("{location}: in `{words}`: "), &format!("at {location}"));
        self.guard_with((bound, arity), &key, site.place, attribute)
    }

    /// The name of a copy of the trait `bound`, which has the error `attribute`. Uses with one `key` share a copy.
    pub fn guard_with(
        &mut self,
        (bound, arity): (Trait, usize),
        key: &str,
        place: Place,
        attribute: impl FnOnce() -> TokenStream,
    ) -> TokenStream {
        let count = self.guards.len();
        let number = *self.guards.entry(format!("{} {key}", bound.name())).or_insert(count);
        let name = Ident::new(&format!("Suits{number}"), Span::mixed_site().located_at(place.first));
        if number == count {
            self.prelude.extend([attribute(), declaration(&name, bound, arity)]);
        }
        Ident::new(&name.to_string(), place.first).into_token_stream()
    }
}

/// The trait `name`, which holds just where `bound` does. As there, its second impl never applies.
fn declaration(name: &Ident, bound: Trait, arity: usize) -> TokenStream {
    let Signature { parameters, arguments, own, operands } = Signature::of(bound, arity);
    let (own_operands, operands, original) = (operands(code!(Self)), operands(code!(L)), codegen::name(bound.name()));
    // `Applies` gives more than its operands. Naming the result of the others spares rustc from inferring it.
    let gives_more = matches!(bound, Trait::Rust(Bound::Applies));
    let (checked, inferred) = if gives_more { (code!(Checked), code!(Checked,)) } else { (operands.clone(), code!()) };
    let original = code!(__rule::operators::#original<'a, #arguments #checked, ()>);
    let body = if gives_more { code!(<L as #original>::check(operands)) } else { code!(operands) };
    let never = if gives_more { code!(__rule::operators::Never + #original) } else { code!(__rule::operators::Never) };
    let impls = [(original, code!(())), (never, code!(((),)))].map(|(bound, which)| {
        code! {
            #[diagnostic::do_not_recommend]
            impl<'a, L: #own + #bound, #inferred #parameters> #name<'a, #arguments #checked, #which> for L {
                #[inline(always)]
                fn guard(operands: #operands) -> #checked { #body }
            }
        }
    });
    let supertrait = (!matches!(bound, Trait::Rust(Bound::Applies | Bound::UsableIn))).then(|| code!(: #own));
    code! {
        trait #name<'a, #parameters Checked, Impl> #supertrait { fn guard(operands: #own_operands) -> Checked; }
        #(#impls)*
    }
}
