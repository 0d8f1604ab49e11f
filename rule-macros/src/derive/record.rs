//! Describes a struct by a table that has a field for each of its fields.

use std::collections::HashSet;

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Error, Fields};

use super::Described;
use super::attributes::{Attributes, Target};
use crate::names::{identifier, snake_case};

impl Described<'_> {
    pub(super) fn record(&self, fields: &Fields, errors: &mut Vec<Error>) -> TokenStream {
        let (runtime, name, visibility) = (&self.runtime, &self.input.ident, &self.input.vis);
        let (parameters, arguments, bounds) = self.input.generics.split_for_impl();
        let owner = quote!(#name #arguments);
        let (mut declarations, mut entries, mut taken) = (Vec::new(), Vec::new(), HashSet::new());
        for field in fields {
            let attributes = Attributes::read(&field.attrs, Target::Field, errors);
            let Some(declared) = field.ident.as_ref().filter(|_| !attributes.skip) else { continue };
            let Ok((written, span)) = attributes.name(declared, &mut taken).map_err(|error| errors.push(error)) else {
                continue;
            };
            // The macro's hygiene keeps lints off an entry that no rule reads. The location serves editors.
            let entry = identifier(&snake_case(&written), Span::call_site().located_at(span));
            let (visibility, ty, redacted) =
                (&field.vis, without_self(field.ty.to_token_stream(), &owner), attributes.redact);
            declarations.push(quote!(#visibility #entry: #runtime::Field<#owner, #ty>));
            entries.push(quote!(#entry: #runtime::Field { get: |__owner| &__owner.#declared, redacted: #redacted }));
        }
        if declarations.is_empty() {
            declarations.push(quote!(__owner: #runtime::PhantomData<fn(&#owner)>));
            entries.push(quote!(__owner: #runtime::PhantomData));
        }
        let table = format_ident!("FieldsOf{}", name, span = Span::call_site());
        let [table_parameters, table_bounds] =
            [parameters.to_token_stream(), bounds.to_token_stream()].map(|tokens| without_self(tokens, &owner));
        let fact = self.fact(
            &quote!(Self: '__rule + ::core::marker::Sized),
            &quote!(#runtime::record<Self>),
            &quote!(#runtime::record_value(self)),
            &TokenStream::new(),
        );
        quote! {
            #[doc(hidden)]
            #visibility struct #table #table_parameters #table_bounds { #(#declarations),* }

            #[automatically_derived]
            impl #parameters #runtime::Record for #owner #bounds {
                type Fields = #table #arguments;

                #[inline]
                fn fields<'__rule>() -> &'__rule #table #arguments where Self: '__rule {
                    &const { #table { #(#entries),* } }
                }
            }

            #fact
        }
    }
}

/// In the table, `Self` would mean the table.
fn without_self(tokens: TokenStream, owner: &TokenStream) -> TokenStream {
    let trees: Vec<_> = tokens.into_iter().collect();
    let replaced = trees.iter().enumerate().map(|(place, tree)| match (tree, trees.get(place + 1)) {
        (TokenTree::Ident(word), Some(TokenTree::Punct(next)))
            if word == "Self" && next.as_char() == ':' && next.spacing() == proc_macro2::Spacing::Joint =>
        {
            quote!(<#owner>)
        }
        (TokenTree::Ident(word), _) if word == "Self" => owner.clone(),
        (TokenTree::Group(group), _) => {
            let mut rebuilt = Group::new(group.delimiter(), without_self(group.stream(), owner));
            rebuilt.set_span(group.span());
            rebuilt.into_token_stream()
        }
        _ => tree.to_token_stream(),
    });
    replaced.collect()
}
