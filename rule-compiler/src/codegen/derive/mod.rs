//! `#[derive(Facts)]`.

mod attributes;
mod calls;
mod contents;
mod entries;
mod enums;
mod forms;
mod generic;
mod join;
mod layout;
mod newtype;
mod serde;
mod sqlx;
mod stored;
mod table;

use std::cell::Cell;

use attributes::{Attributes, Method, Target};
use entries::Entries;
use proc_macro2::{Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use rule_core::hash::text_key;
use syn::{Data, DeriveInput, Error, Fields, Generics};

use crate::input::Host;

/// The type that is being described.
struct Described<'d> {
    input: &'d DeriveInput,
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
    let described = Described { input: &input, host, helpers: Cell::new(0) };
    let items = match &input.data {
        Data::Struct(data) => match newtype::content(&data.fields).filter(|_| attributes.methods.is_empty()) {
            Some(index) => described.newtype(&data.fields, index, &mut errors),
            None => described.record(&data.fields, &attributes.methods, &mut errors),
        },
        Data::Enum(data) => described.enumeration(data, &attributes, &mut errors),
        Data::Union(_) => {
            errors.push(Error::new(input.ident.span(), "rules cannot read a union; use a struct or an enum"));
            TokenStream::new()
        }
    };
    let items = errors.split_first().map_or(items, |(first, others)| described.stub(first, others));
    let facts = described.implement(&quote!(__rule::Facts), &TokenStream::new());
    let contents = described.contents(&attributes.methods);
    // A short name for the runtime is less for rustc to read.
    quote!(const _: () = { use #home::__private as __rule; #facts #contents #items };)
}

impl Described<'_> {
    fn record(&self, fields: &Fields, methods: &[Method], errors: &mut Vec<Error>) -> TokenStream {
        let mut entries = Entries::new(self, methods, errors);
        entries.add_fields(fields, None, |member| quote!(__rule::Some(&__owner.#member)));
        let (table, identity) = (self.own_table(entries), self.identity());
        let bound = quote!(Self: '__rule + ::core::marker::Sized);
        let fact = self.fact(&bound, &quote!(__rule::record<Self>), &quote!(__rule::record_value(self)), &never_null());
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

    /// `tokens` with the type's name for each `Self`, which inside a helper item would mean the helper.
    fn without_self(&self, tokens: &impl ToTokens) -> TokenStream {
        let (trees, owner): (Vec<_>, _) = (tokens.to_token_stream().into_iter().collect(), self.owner());
        let replaced = trees.iter().enumerate().map(|(index, tree)| match (tree, trees.get(index + 1)) {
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

    /// An impl of the trait `name` for `target`, up to the end of its `where` clause. More bounds may follow.
    fn impl_header(&self, generics: &Generics, name: &TokenStream, target: &TokenStream) -> TokenStream {
        let bounds = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let bounds = bounds.map(|bound| self.without_self(bound));
        let parameters = self.without_self(&generics.split_for_impl().0);
        quote!(#[automatically_derived] impl #parameters #name for #target where #(#bounds,)*)
    }

    /// [`Self::impl_header`], with the type's parameters and the lifetime `'__rule`.
    fn borrowing_impl(&self, name: &TokenStream, target: &TokenStream) -> TokenStream {
        let mut generics = self.input.generics.clone();
        generics.params.insert(0, syn::parse_quote!('__rule));
        self.impl_header(&generics, name, target)
    }

    /// A constant expression for a number that no other type's definition has.
    fn number(&self) -> TokenStream {
        let name = &self.input.ident;
        let start = name.span().start();
        let definition = text_key(&format!("{name} {} {}", start.line, start.column));
        quote!(__rule::identity(::core::module_path!(), #definition))
    }

    /// Gives a type without parameters the number by which an adapter can return it.
    fn identity(&self) -> Option<TokenStream> {
        let name = &self.input.ident;
        let number = self.number();
        self.input.generics.params.is_empty().then(|| {
            quote! {
                #[automatically_derived]
                impl __rule::Identified for #name {
                    type Anonymous = __rule::Anonymous<{ #number }>;
                }
                #[automatically_derived]
                impl __rule::Identifies<#name> for __rule::Anonymous<{ #number }> {}
            }
        })
    }

    /// Implements `Fact` with the given extra bound, kind, body of `read` and further items.
    fn fact(&self, bound: &TokenStream, kind: &TokenStream, read: &TokenStream, items: &TokenStream) -> TokenStream {
        let header = self.borrowing_impl(&quote!(__rule::Fact<'__rule>), &self.owner());
        quote!(#header #bound {
            type Kind = #kind;
            #[inline]
            fn read(&'__rule self) -> __rule::Value<'__rule, <Self as __rule::Fact<'__rule>>::Kind> { #read }
            #items
        })
    }

    /// Implements `Immediate` with the given extra bound, kind and body of `into_value`.
    fn immediate(&self, bound: &TokenStream, kind: &TokenStream, body: &TokenStream) -> TokenStream {
        let header = self.borrowing_impl(&quote!(__rule::Immediate<'__rule>), &self.owner());
        quote!(#header #bound {
            type Kind = #kind;
            #[inline]
            fn into_value(self) -> __rule::Value<'__rule, #kind> { #body }
        })
    }

    /// Puts the `first` error inside the type's kind. rustc says nothing more about a type that holds an error,
    /// so rules that read the type raise no further errors.
    fn stub(&self, first: &Error, others: &[Error]) -> TokenStream {
        let (first, others) = (first.to_compile_error(), others.iter().map(Error::to_compile_error));
        let none = TokenStream::new();
        let fact = self.fact(&none, &quote!(__rule::record<[(); { #first }]>), &quote!(__rule::Value::null()), &none);
        quote!(#fact #(#others)*)
    }
}

/// The item of `Fact` that says that a struct or an enum is never null.
fn never_null() -> TokenStream {
    quote!(
        const TYPES: __rule::u64 = __rule::proof::NEVER_NULL;
    )
}

/// The method of `Fact` whose `body` gives the value, if that borrows nothing.
fn detached(body: &TokenStream) -> TokenStream {
    quote! {
        #[inline]
        fn detached(&self) -> ::core::option::Option<__rule::Value<'__rule, <Self as __rule::Fact<'__rule>>::Kind>>
        where
            Self: '__rule,
        {
            #body
        }
    }
}

/// The method of `Fact` whose `body` makes a key of `__data`, to look it up in a set or a map of this type.
fn rebuild(body: &TokenStream) -> TokenStream {
    quote! {
        #[inline]
        fn rebuild<__Holder: __rule::Holder<Self>>(
            __data: &__rule::Data<'__rule, <Self as __rule::Fact<'__rule>>::Kind>,
            __sample: impl ::core::ops::FnOnce() -> ::core::option::Option<&'__rule Self>,
        ) -> __rule::LookedUp<__Holder>
        where
            Self: '__rule,
        {
            #body
        }
    }
}
