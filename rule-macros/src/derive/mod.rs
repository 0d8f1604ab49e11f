//! `#[derive(Facts)]`.

mod attributes;
mod layout;
mod newtype;
mod record;
mod variants;

use attributes::{Attributes, Target};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, Error, Fields, Result};

use crate::host::Host;

/// The type that is being described.
struct Described<'d> {
    input: &'d DeriveInput,
    /// The path of the runtime's hidden module.
    runtime: TokenStream,
    host: Host,
}

pub fn expand(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Vec::new();
    let runtime = Attributes::read(&input.attrs, Target::Type, &mut errors)
        .runtime
        .map_or_else(|| quote!(::rule_runtime), ToTokens::into_token_stream);
    let described = Described { input: &input, runtime: quote!(#runtime::__private), host: Host::current() };
    let items = described.items(&mut errors).map_err(|error| errors.push(error));
    let items = match (items, errors.split_first()) {
        (Ok(items), None) => items,
        (_, first_and_others) => described.stub(first_and_others),
    };
    let (runtime, name) = (&described.runtime, &input.ident);
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    quote! {
        const _: () = {
            #[automatically_derived]
            impl #parameters #runtime::Facts for #name #arguments #bounds {}
            #items
        };
    }
}

impl Described<'_> {
    fn items(&self, errors: &mut Vec<Error>) -> Result<TokenStream> {
        let name = &self.input.ident;
        match &self.input.data {
            Data::Struct(data) => match &data.fields {
                Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Ok(self.newtype(&fields.unnamed[0], errors)),
                Fields::Unnamed(fields) => Err(Error::new_spanned(
                    fields,
                    format!(
                        "rules read fields by name; \
                         name these, as in `struct {name} {{ x: i32, y: i32 }}`, or keep only one"
                    ),
                )),
                fields => Ok(self.record(fields, errors)),
            },
            Data::Enum(data) => Ok(self.variants(data, errors)),
            Data::Union(_) => {
                Err(Error::new(name.span(), "rules cannot read a union; use a struct, or an enum without data"))
            }
        }
    }

    /// Implements `Fact` with the given extra bound, kind, body of `read` and further items.
    fn fact(&self, bound: &TokenStream, kind: &TokenStream, read: &TokenStream, items: &TokenStream) -> TokenStream {
        let (runtime, name, generics) = (&self.runtime, &self.input.ident, &self.input.generics);
        let mut with_lifetime = generics.clone();
        with_lifetime.params.insert(0, syn::parse_quote!('__rule));
        let (parameters, arguments) = (with_lifetime.split_for_impl().0, generics.split_for_impl().1);
        let bounds = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        quote! {
            #[automatically_derived]
            impl #parameters #runtime::Fact<'__rule> for #name #arguments where #(#bounds,)* #bound {
                type Kind = #kind;

                #[inline]
                fn read(&'__rule self) -> #runtime::Value<'__rule, <Self as #runtime::Fact<'__rule>>::Kind> {
                    #read
                }

                #items
            }
        }
    }

    /// The method by which a set or map of this type is asked for a key, which `body` makes of `__data`.
    fn rebuild(&self, body: &TokenStream) -> TokenStream {
        let runtime = &self.runtime;
        quote! {
            #[inline]
            fn rebuild<__Holder: #runtime::Holder<Self>>(
                __data: &#runtime::Data<'__rule, <Self as #runtime::Fact<'__rule>>::Kind>,
                __sample: impl ::core::ops::FnOnce() -> ::core::option::Option<&'__rule Self>,
            ) -> #runtime::Asked<__Holder>
            where
                Self: '__rule,
            {
                #body
            }
        }
    }

    /// Puts the first error inside the type's kind. The compiler says nothing more of a type that holds
    /// an error, so rules that read it raise none of their own.
    fn stub(&self, errors: Option<(&Error, &[Error])>) -> TokenStream {
        let Some((first, others)) = errors else { return TokenStream::new() };
        let (runtime, others) = (&self.runtime, others.iter().map(Error::to_compile_error));
        let first = first.to_compile_error();
        let fact = self.fact(
            &TokenStream::new(),
            &quote!(#runtime::record<[(); { #first }]>),
            &quote!(#runtime::Value::null()),
            &TokenStream::new(),
        );
        quote!(#fact #(#others)*)
    }
}
