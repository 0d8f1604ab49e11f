//! Tells the type check about the user's Rust: which types it gives, and whether a constant exists.
//!
//! The code is written a second time, in a closure that is never called and is only there for its type.

use proc_macro2::{Ident, Literal, TokenStream};

use super::application::reference;
use super::results::slots::{Slots, whole};
use super::splice::is_place;
use super::user_call::signature;
use super::{bindings, local, locals};
use crate::constraints::Inferred;
use crate::input::{Rust, Subject};
use crate::lower::{Expr, Node, Program};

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

/// Code for the runtime's `Inspector` of the value of `expr`.
fn inspector(expr: &Expr, subjects: &[Subject]) -> TokenStream {
    match &expr.node {
        Node::Splice(rust) | Node::Applied(rust, _) => {
            let reference = reference(rust, subjects, expr);
            code!(__rule::Inspector::of(#reference).result())
        }
        Node::Variant(Rust { tokens, .. }) => code!(__rule::Inspector::of(&#tokens)),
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
        _ => code!(__rule::Inspector::of(&())),
    }
}

/// A constant expression for a marker of the type that holds the shape of `inferred`, to the `depth`.
pub fn marker(inferred: &Inferred, program: &Program, depth: &TokenStream, is_early: bool) -> TokenStream {
    let subjects = if is_early { &[][..] } else { &program.subjects };
    let inspector = match inferred {
        Inferred::Value(expr) => inspector(expr, subjects),
        Inferred::Subject(Rust { tokens, .. }, index) => {
            let index = Literal::usize_unsuffixed(*index);
            let reference = if is_place(tokens, subjects) { code!(&(#tokens)) } else { code!(&{ #tokens }) };
            code!(__rule::Inspector::of(#reference).subjects().#index)
        }
        Inferred::Part(output, part) => {
            let mut slots = Slots::default();
            let slot = whole(slots.of(part, program.place));
            let declared = slots.declared(output);
            code!({ let cx = __rule::Cx::never()?; #declared __rule::Inspector(#slot.wanted()) })
        }
    };
    let named = subjects.iter().enumerate().filter(|(_, subject)| subject.binding.is_some());
    let (names, types): (Vec<_>, Vec<_>) = named.map(|(index, subject)| (local("subject", index), &subject.ty)).unzip();
    let bindings = bindings(subjects, 0);
    code!(__rule::shape_from(&|| {
        use __rule::{NoProgram as _, NoShape as _};
        let (#(#names,)*) = __rule::None::<(#(&#types,)*)>?;
        #bindings
        let inspector = #inspector;
        __rule::Some(inspector.shape::<#depth>())
    }))
}

/// A constant expression for the `Shape` of `inferred`.
pub fn shape(inferred: &Inferred, program: &Program, depth: &TokenStream, is_early: bool) -> TokenStream {
    let shape = match inferred {
        Inferred::Value(_) => code!(shape),
        Inferred::Subject(..) | Inferred::Part(..) => code!(newtypes_of),
    };
    let marker = marker(inferred, program, depth, is_early);
    // As in `is_found`, an item keeps the closure from the generic parameters around the rule.
    if is_early {
        code!({ const __SHAPE: __rule::Shape = __rule::#shape(#marker); __SHAPE })
    } else {
        code!(__rule::#shape(#marker))
    }
}
