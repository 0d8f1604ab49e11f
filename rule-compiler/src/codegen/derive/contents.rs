//! The types that a type holds, among which the runtime looks for redacted fields.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Data, Field, Type};

use super::Described;
use super::attributes::{Attributes, Method, Target};
use super::layout::{inner_types, is_standard};
use super::newtype::is_phantom;

fn mentions(tokens: TokenStream, name: &Ident) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Ident(word) => word == *name,
        TokenTree::Group(group) => mentions(group.stream(), name),
        _ => false,
    })
}

impl Described<'_> {
    /// The impls of `HasContents`. Skipped fields count, as Rust code can read them.
    pub fn contents(&self, methods: &[Method]) -> TokenStream {
        let fields: Vec<&Field> = match &self.input.data {
            Data::Struct(data) => data.fields.iter().collect(),
            Data::Enum(data) => data.variants.iter().flat_map(|variant| &variant.fields).collect(),
            Data::Union(_) => Vec::new(),
        };
        let is_redacted = |attributes, target| Attributes::read(attributes, target, &mut Vec::new()).redact;
        if fields.iter().any(|field| is_redacted(&field.attrs, Target::Field))
            || methods.iter().any(|method| is_redacted(&method.attributes, Target::Method))
        {
            return self.has_contents(None, &[], &quote!(__rule::Contents::Redacted));
        }
        let mut seen = HashSet::new();
        let types = fields.iter().filter(|field| !is_phantom(field)).map(|field| &field.ty);
        let types: Vec<_> = types.filter(|ty| seen.insert(ty.to_token_stream().to_string())).collect();
        let additions = TokenStream::from_iter(types.iter().filter_map(|ty| added_to_search(ty)));
        if additions.is_empty() {
            return self.has_contents(None, &[], &quote!(__rule::Contents::Plain));
        }
        let parts = quote!(__rule::Contents::Parts(|__search| { use __rule::Inspect as _; #additions }));
        let parameters = self.input.generics.type_params().map(|parameter| &parameter.ident);
        let held: Vec<_> =
            parameters.filter(|name| types.iter().any(|ty| mentions(ty.to_token_stream(), name))).collect();
        if held.is_empty() {
            return self.has_contents(None, &[], &parts);
        }
        // The same code finds more in the impl that has bounds on the parameters.
        let impls = [self.has_contents(Some(false), &[], &parts), self.has_contents(Some(true), &held, &parts)];
        impls.into_iter().collect()
    }

    /// Implements `HasContents<arguments>`, or both values for `None`. The `held` parameters must implement it too.
    fn has_contents(&self, arguments: Option<bool>, held: &[&Ident], contents: &TokenStream) -> TokenStream {
        let (owner, mut generics) = (self.owner(), self.input.generics.clone());
        if arguments.is_none() {
            generics.params.push(syn::parse_quote!(const __ARGUMENTS: __rule::bool));
        }
        let bounds =
            held.iter().map(|name| -> syn::WherePredicate { syn::parse_quote!(#name: __rule::HasContents<true>) });
        generics.make_where_clause().predicates.extend(bounds);
        let (parameters, _, bounds) = generics.split_for_impl();
        let arguments = arguments.map_or_else(|| quote!(__ARGUMENTS), ToTokens::into_token_stream);
        quote! {
            #[automatically_derived]
            impl #parameters __rule::HasContents<#arguments> for #owner #bounds {
                const CONTENTS: __rule::Contents = #contents;
            }
        }
    }
}

/// A statement that adds `ty` to `__search`, or its type arguments if it does not derive `Facts`.
fn added_to_search(ty: &Type) -> Option<TokenStream> {
    if is_standard(&ty.to_token_stream()) {
        return None;
    }
    let add = quote!(__search.add((&&&__rule::Inspector::<#ty>(__rule::PhantomData)).inspect()));
    let inner = TokenStream::from_iter(inner_types(ty).into_iter().filter_map(added_to_search));
    Some(if inner.is_empty() { quote!(#add;) } else { quote!(if !#add { #inner }) })
}
