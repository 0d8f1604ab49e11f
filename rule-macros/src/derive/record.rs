//! Describes a struct by a table that has a field for each of its fields.

use std::collections::HashSet;

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Error, Field, Fields};

use super::Described;
use super::attributes::{Attributes, Target};
use super::layout::{Member, type_name};
use crate::host::Host;
use crate::names::{field_hash, identifier, snake_case};

/// A field that rules can name.
struct Entry<'f> {
    field: &'f Field,
    declared: &'f Ident,
    /// Its name in the table.
    name: Ident,
    is_redacted: bool,
}

/// The parts of a table.
struct Table {
    declarations: Vec<TokenStream>,
    /// A reference to its one value.
    value: TokenStream,
    items: TokenStream,
}

impl Described<'_> {
    pub(super) fn record(&self, fields: &Fields, errors: &mut Vec<Error>) -> TokenStream {
        let (runtime, name, visibility) = (&self.runtime, &self.input.ident, &self.input.vis);
        let (parameters, arguments, bounds) = self.input.generics.split_for_impl();
        let owner = quote!(#name #arguments);
        let (entries, members) = self.entries(fields, errors);
        // Errors about a table's fields print this name.
        let table = format_ident!("{}InRules", name, span = Span::call_site());
        let Table { declarations, value, items } = match self.host {
            Host::Compiler => self.accessors(&entries, &table, &owner),
            Host::Editor => self.aliases(&entries, &table, &owner),
        };
        let [table_parameters, table_bounds] =
            [parameters.to_token_stream(), bounds.to_token_stream()].map(|tokens| without_self(tokens, &owner));
        let fact = self.fact(
            &quote!(Self: '__rule + ::core::marker::Sized),
            &quote!(#runtime::record<Self>),
            &quote!(#runtime::record_value(self)),
            &TokenStream::new(),
        );
        let layout = self.layout(members);
        quote! {
            #[doc(hidden)]
            #visibility struct #table #table_parameters #table_bounds { #(#declarations),* }

            #[doc(hidden)]
            #visibility struct __Shape<__Depth>(#runtime::PhantomData<__Depth>);

            #[automatically_derived]
            impl<__Depth: #runtime::Depth> #runtime::Shaped for __Shape<__Depth> {
                const SHAPE: #runtime::Shape = {
                    use #runtime::Unread as _;
                    #runtime::Shape::with(#runtime::Class::Record, const { #layout })
                };
            }

            #[automatically_derived]
            impl #parameters #runtime::Record for #owner #bounds {
                type Fields = #table #arguments;
                type Shape<__Depth: #runtime::Depth> = __Shape<__Depth>;

                #[inline]
                fn fields<'__rule>() -> &'__rule #table #arguments where Self: '__rule {
                    #value
                }
            }

            #items
            #fact
        }
    }

    fn entries<'f>(&self, fields: &'f Fields, errors: &mut Vec<Error>) -> (Vec<Entry<'f>>, Vec<Member>) {
        let (mut entries, mut members, mut skipped, mut taken) = (Vec::new(), Vec::new(), Vec::new(), HashSet::new());
        for (field, declared) in fields.iter().filter_map(|field| Some((field, field.ident.as_ref()?))) {
            let attributes = Attributes::read(&field.attrs, Target::Field, errors);
            let member = |name: String, shape| {
                let (key, declared, type_name) =
                    (field_hash(&name), snake_case(&declared.to_string()), type_name(&field.ty));
                Member { key, name, declared, type_name, shape }
            };
            if attributes.skip {
                let runtime = &self.runtime;
                skipped.push(member(snake_case(&declared.to_string()), quote!(#runtime::Shape::ABSENT)));
                continue;
            }
            let Ok((written, span)) = attributes.name(declared, &mut taken).map_err(|error| errors.push(error)) else {
                continue;
            };
            // The macro's hygiene keeps lints off an entry that no rule reads. The location serves editors.
            let Some(name) = identifier(&snake_case(&written), Span::call_site().located_at(span)) else { continue };
            members.push(member(name.to_string().trim_start_matches("r#").to_owned(), self.shape_of(&field.ty)));
            entries.push(Entry { field, declared, name, is_redacted: attributes.redact });
        }
        skipped.retain(|skipped| members.iter().all(|member| member.key != skipped.key));
        members.extend(skipped);
        (entries, members)
    }

    /// The table that rules read through.
    fn accessors(&self, entries: &[Entry<'_>], table: &Ident, owner: &TokenStream) -> Table {
        let (runtime, mut declarations, mut values) = (&self.runtime, Vec::new(), Vec::new());
        for Entry { field, declared, name, is_redacted } in entries {
            let (visibility, ty) = (&field.vis, without_self(field.ty.to_token_stream(), owner));
            declarations.push(quote!(#visibility #name: #runtime::Field<#owner, #ty>));
            values.push(quote!(#name: #runtime::Field { get: |__owner| &__owner.#declared, redacted: #is_redacted }));
        }
        if declarations.is_empty() {
            declarations.push(quote!(__owner: #runtime::PhantomData<fn(&#owner)>));
            values.push(quote!(__owner: #runtime::PhantomData));
        }
        Table { declarations, value: quote!(&const { #table { #(#values),* } }), items: TokenStream::new() }
    }

    /// The table that an editor sees. It holds the renamed fields, and leads to the struct itself for the others.
    fn aliases(&self, entries: &[Entry<'_>], table: &Ident, owner: &TokenStream) -> Table {
        let renamed = entries.iter().filter(|entry| entry.name != *entry.declared);
        let declarations = renamed.map(|Entry { field, name, .. }| {
            let (visibility, ty) = (&field.vis, without_self(field.ty.to_token_stream(), owner));
            let comments = field.attrs.iter().filter(|attribute| attribute.path().is_ident("doc"));
            quote!(#(#comments)* #visibility #name: #ty)
        });
        let (parameters, arguments, bounds) = self.input.generics.split_for_impl();
        let items = quote! {
            impl #parameters ::core::ops::Deref for #table #arguments #bounds {
                type Target = #owner;
                fn deref(&self) -> &#owner { loop {} }
            }
        };
        Table { declarations: declarations.collect(), value: quote!(loop {}), items }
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
