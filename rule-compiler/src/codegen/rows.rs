//! Code that uses each item of `rule-runtime` that the tables of the language name.
//!
//! The runtime's tests compile it and never run it. So a row with a misspelt method, or a requirement that does not
//! suit its method, is a compile error there and not in a user's build.

use proc_macro2::TokenStream;
use quote::quote;
use rule_core::language::{Body, Format, Function, KindId, Operands, Operator, Relation, Requirement};

use super::{name, path};

/// Expands to one use of everything that a row names. The operators' traits must be in scope.
pub fn uses_of_language_rows() -> TokenStream {
    let operators = Operator::ALL.iter().map(|operator| operator.row());
    let operators = operators.map(|row| call(row.method, Operands::Two(row.requirement)));
    let tests = Relation::ALL.iter().map(|relation| test(*relation));
    let functions = Function::ALL.iter().filter_map(|function| match function.row().body {
        Body::Rust(function, ..) => Some(path(function)),
        _ => None,
    });
    let formats = Format::ALL.iter().map(|format| name(format.row().function));
    let kinds = KindId::ALL.iter().map(|kind| kind.row().type_name).filter(|kind| !kind.is_empty()).map(name);
    quote! {
        #[allow(dead_code, unused_imports)]
        const _: () = {
            use crate::__private::{self as __rule, Cx, Kind, Value};
            #(#operators)* #(#tests)*
            #(use __rule::functions::#functions as _;)*
            #(use __rule::functions::format::#formats as _;)*
            #(use __rule::#kinds as _;)*
        };
    }
}

/// An item that calls `method` with any values that `operands` allows.
fn call(method: &str, operands: Operands) -> TokenStream {
    let bound = |requirement: Requirement, arguments| {
        let name = name(requirement.identifier());
        quote!(#name<#arguments>)
    };
    let (both, text) = (quote!((left, right)), quote!(cx.null::<__rule::text>()));
    let (bound, arguments) = match operands {
        Operands::AnyKind | Operands::Presence => (quote!(Kind<'a>), quote!(0, left)),
        Operands::One(requirement) => (bound(requirement, quote!('a)), quote!(0, left)),
        Operands::Two(requirement) => (bound(requirement, quote!('a, R)), quote!(0, #both)),
        Operands::Range => (quote!(Between<'a, R>), quote!(0, #both)),
        Operands::Age => (quote!(Age<'a, R>), quote!(0, #both)),
        Operands::Texts => (quote!(Kind<'a>), quote!(0, #text, #text)),
        Operands::Pattern => (quote!(Kind<'a>), quote!(0, #text, pattern)),
        Operands::Format => (quote!(Kind<'a>), quote!(0, #text, str::is_empty)),
        Operands::Rule => {
            let others = [quote!(__rule::NO_ARGUMENT), quote!(__rule::NO_ARGUMENT), quote!(__rule::NO_ARGUMENT)];
            (quote!(Kind<'a>), quote!((0, None), rule, (__rule::UNIT_ARGUMENT, #(#others),*)))
        }
    };
    let method = name(method);
    quote!(const _: () = {
        fn call<'a, L: #bound, R: Kind<'a>>(
            cx: Cx<'_>, (left, right): (Value<'a, L>, Value<'a, R>), pattern: &'static __rule::Pattern, rule: &crate::Rule<()>,
        ) {
            let _ = (&left, &right, pattern, rule);
            cx.#method(#arguments);
        }
    };)
}

fn test(relation: Relation) -> TokenStream {
    let (row, list, item) = (relation.row(), quote!(__rule::list<&'static [i64]>), quote!(__rule::integer));
    let (left, right) = match relation.requirement() {
        Some(Requirement::Member) => (&item, &list),
        Some(Requirement::Contains) => (&list, &item),
        _ => (&list, &list),
    };
    let (usual, searches) = (call(row.method, row.operands), row.repeated_search.into_iter().flatten().map(name));
    quote!(#usual #(const _: fn(Cx<'_>) = |cx| { cx.#searches((0, &cx.searched()), (cx.null::<#left>(), cx.null::<#right>())); };)*)
}
