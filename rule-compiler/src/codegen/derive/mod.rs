//! `#[derive(Facts)]`.

mod attributes;
mod calls;
mod contents;
mod entries;
mod enums;
mod forms;
mod generic;
mod layout;
mod newtype;
mod sqlx;
mod stored;
mod table;

use std::cell::Cell;

use attributes::{Attributes, Method, Target};
use entries::Entries;
use proc_macro2::{Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use rule_core::hash::text_key;
use syn::{Data, DeriveInput, Error, Fields, Result};

use crate::input::Host;

/// The type that is being described.
struct Described<'d> {
    input: &'d DeriveInput,
    /// What the expansion calls the runtime's hidden module. A short name is less for the compiler to read.
    runtime: TokenStream,
    host: Host,
    /// How many helper items have been named.
    helpers: Cell<usize>,
}

/// Expands `#[derive(Facts)]` on the item `input`.
pub fn derive_facts(host: Host, input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let (mut errors, target) = (Vec::new(), if let Data::Enum(_) = input.data { Target::Enum } else { Target::Struct });
    let attributes = Attributes::read(&input.attrs, target, &mut errors);
    let home = attributes.runtime.as_ref().map_or_else(|| quote!(::rule_runtime), ToTokens::to_token_stream);
    let described = Described { input: &input, runtime: quote!(__rule), host, helpers: Cell::new(0) };
    let items = described.items(&attributes, &mut errors).map_err(|error| errors.push(error));
    let items = match (items, errors.split_first()) {
        (Ok(items), None) => items,
        (_, first_and_others) => described.stub(first_and_others),
    };
    let runtime = &described.runtime;
    let facts = described.implement(&quote!(#runtime::Facts), &TokenStream::new());
    let contents = described.contents(&attributes.methods);
    quote!(const _: () = { use #home::__private as #runtime; #facts #contents #items };)
}

impl Described<'_> {
    fn items(&self, attributes: &Attributes, errors: &mut Vec<Error>) -> Result<TokenStream> {
        match &self.input.data {
            Data::Struct(data) => Ok(match newtype::content(&data.fields).filter(|_| attributes.methods.is_empty()) {
                Some(place) => self.newtype(&data.fields, place, errors),
                None => self.record(&data.fields, &attributes.methods, errors),
            }),
            Data::Enum(data) => Ok(self.enumeration(data, attributes, errors)),
            Data::Union(_) => {
                Err(Error::new(self.input.ident.span(), "rules cannot read a union; use a struct or an enum"))
            }
        }
    }

    fn record(&self, fields: &Fields, methods: &[Method], errors: &mut Vec<Error>) -> TokenStream {
        let (runtime, mut entries) = (&self.runtime, Entries::new(self, methods, errors));
        entries.add_fields(fields, None, |member| quote!(#runtime::Some(&__owner.#member)));
        let (table, identity) = (self.own_table(entries), self.identity());
        let bound = quote!(Self: '__rule + ::core::marker::Sized);
        let fact = self.fact(
            &bound,
            &quote!(#runtime::record<Self>),
            &quote!(#runtime::record_value(self)),
            &self.never_null(),
        );
        quote!(#table #identity #fact)
    }

    /// The type, with its parameters.
    fn owner(&self) -> TokenStream {
        let (name, arguments) = (&self.input.ident, self.input.generics.split_for_impl().1);
        quote!(#name #arguments)
    }

    /// A new name for an item that only the expansion uses.
    fn helper(&self, role: &str) -> Ident {
        format_ident!("__{role}{}", self.helpers.replace(self.helpers.get() + 1), span = Span::call_site())
    }

    /// `tokens` with the type in the place of `Self`, which in a helper would mean that.
    fn without_self(&self, tokens: &impl ToTokens) -> TokenStream {
        let (trees, owner): (Vec<_>, _) = (tokens.to_token_stream().into_iter().collect(), self.owner());
        let replaced = trees.iter().enumerate().map(|(place, tree)| match (tree, trees.get(place + 1)) {
            (TokenTree::Ident(word), Some(TokenTree::Punct(next)))
                if word == "Self" && next.as_char() == ':' && next.spacing() == Spacing::Joint =>
            {
                quote!(<#owner>)
            }
            (TokenTree::Ident(word), _) if word == "Self" => owner.clone(),
            (TokenTree::Group(group), _) => {
                let mut rebuilt = Group::new(group.delimiter(), self.without_self(&group.stream()));
                rebuilt.set_span(group.span());
                rebuilt.into_token_stream()
            }
            _ => tree.to_token_stream(),
        });
        replaced.collect()
    }

    /// Implements a trait for the type.
    fn implement(&self, name: &TokenStream, items: &TokenStream) -> TokenStream {
        let (owner, (parameters, _, bounds)) = (self.owner(), self.input.generics.split_for_impl());
        quote!(#[automatically_derived] impl #parameters #name for #owner #bounds { #items })
    }

    /// Implements a trait that has the lifetime `'__rule` for `target`, with further bounds.
    fn implement_borrowing(
        &self,
        name: &TokenStream,
        target: &TokenStream,
        bound: &TokenStream,
        items: &TokenStream,
    ) -> TokenStream {
        let mut generics = self.input.generics.clone();
        generics.params.insert(0, syn::parse_quote!('__rule));
        let bounds =
            generics.where_clause.iter().flat_map(|clause| &clause.predicates).map(|bound| self.without_self(bound));
        let parameters = self.without_self(&generics.split_for_impl().0);
        quote!(#[automatically_derived] impl #parameters #name for #target where #(#bounds,)* #bound { #items })
    }

    /// A constant expression for a number that no other type's definition has.
    fn number(&self) -> TokenStream {
        let (runtime, name) = (&self.runtime, &self.input.ident);
        let start = name.span().start();
        let definition = text_key(&format!("{name} {} {}", start.line, start.column));
        quote!(#runtime::identity(::core::module_path!(), #definition))
    }

    /// Gives a type without parameters the number by which an adapter can return it.
    fn identity(&self) -> Option<TokenStream> {
        let (runtime, name) = (&self.runtime, &self.input.ident);
        let number = self.number();
        self.input.generics.params.is_empty().then(|| {
            quote! {
                #[automatically_derived]
                impl #runtime::Identified for #name {
                    type Anonymous = #runtime::Anonymous<{ #number }>;
                }
                #[automatically_derived]
                impl #runtime::Identifies<#name> for #runtime::Anonymous<{ #number }> {}
            }
        })
    }

    /// Implements `Fact` with the given extra bound, kind, body of `read` and further items.
    fn fact(&self, bound: &TokenStream, kind: &TokenStream, read: &TokenStream, items: &TokenStream) -> TokenStream {
        let runtime = &self.runtime;
        let items = quote! {
            type Kind = #kind;

            #[inline]
            fn read(&'__rule self) -> #runtime::Value<'__rule, <Self as #runtime::Fact<'__rule>>::Kind> {
                #read
            }

            #items
        };
        self.implement_borrowing(&quote!(#runtime::Fact<'__rule>), &self.owner(), bound, &items)
    }

    /// The item of `Fact` that says that a struct or an enum is always there.
    fn never_null(&self) -> TokenStream {
        let runtime = &self.runtime;
        quote!(const TYPES: #runtime::u64 = #runtime::proof::NEVER_NULL;)
    }

    /// Implements `Immediate` with the given extra bound, kind and body of `into_value`.
    fn immediate(&self, bound: &TokenStream, kind: &TokenStream, body: &TokenStream) -> TokenStream {
        let runtime = &self.runtime;
        let items = quote! {
            type Kind = #kind;

            #[inline]
            fn into_value(self) -> #runtime::Value<'__rule, #kind> {
                #body
            }
        };
        self.implement_borrowing(&quote!(#runtime::Immediate<'__rule>), &self.owner(), bound, &items)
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
