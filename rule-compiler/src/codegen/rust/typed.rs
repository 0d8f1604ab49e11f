//! Tells the type check about the user's Rust: which newtypes it gives, and whether a constant exists.
//!
//! The code is written a second time, in a closure that is never called and is only there for its type.

use proc_macro2::{Ident, TokenStream};

use super::splice::is_place;
use super::user_call::signature;
use super::{bindings, local, locals};
use crate::input::Subject;
use crate::lower::{Expr, Node};

/// A reference to the constant or static `name`, or to `()` if none is in scope.
pub fn constant_if_any(name: &Ident) -> TokenStream {
    // An import takes a name from each namespace that has it. The struct lets it succeed if there is no constant, and
    // the alias is then the outer one.
    code!(at name.span() => {
        const __CONSTANT: () = ();
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        struct #name {}
        { use #name as __CONSTANT; &__CONSTANT }
    })
}

/// A constant expression that says whether the constant or static `name` is in scope.
pub fn is_in_scope(name: &Ident) -> TokenStream {
    is_found(&constant_if_any(name))
}

/// A constant expression that says whether `reference` refers to anything but the `()` that stands for a missing name.
pub fn is_found(reference: &TokenStream) -> TokenStream {
    // Outside an item, the closure would depend on the generic parameters of the code around the rule, and rustc warns
    // of those in the length of an array.
    code!({
        const __FOUND: __rule::bool = __rule::is_found(&|| { use __rule::Found as _; __rule::Inspector::of(#reference).found() });
        __FOUND
    })
}

/// A constant expression for the `Shape` of `expr`, of which only the newtypes are known.
pub fn shape(expr: &Expr, subjects: &[Subject]) -> TokenStream {
    let reference = match &expr.node {
        Node::Splice(rust) => {
            let (names, tokens) = (bindings(subjects, 0), &rust.tokens);
            match is_place(tokens, subjects) {
                true => code!(at expr.place.first => { #names __rule::Inspector::of(&(#tokens)) }),
                false => code!(at expr.place.first => { #names __rule::Inspector::of(&{ #tokens }) }),
            }
        }
        Node::Variant(rust) => {
            let path = &rust.tokens;
            code!(__rule::Inspector::of(&#path))
        }
        Node::UserCall(function, arguments) => {
            let names = locals("argument", 0..arguments.len());
            let (signature, inferred) = (signature(expr, function, arguments), names.iter().map(|_| code!(_)));
            code!({
                use __rule::Infallible as _;
                let (function, _) = #signature;
                let call = |(#(#names,)*)| __rule::Attempt(function(#(#names),*)).settled().ok();
                __rule::Inspector::of(&__rule::None::<(#(#inferred,)*)>.and_then(call))
            })
        }
        _ => return code!(__rule::Shape::UNKNOWN),
    };
    let named = subjects.iter().enumerate().filter(|(_, subject)| subject.binding.is_some());
    let (names, types): (Vec<_>, Vec<_>) = named.map(|(index, subject)| (local("subject", index), &subject.ty)).unzip();
    code!(__rule::wrapped_as(&|| {
        use __rule::NoFact as _;
        __rule::None::<(#(&#types,)*)>.map(|(#(#names,)*)| { let _ = (#(#names,)*); let inspector = #reference; inspector.fact() })
    }))
}
