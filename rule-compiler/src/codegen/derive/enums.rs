//! Describes an enum by the names of its variants. Their data are its fields.

use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{DataEnum, DeriveInput, Error, Fields, Variant};

use super::Described;
use super::attributes::{Attributes, Target};
use super::entries::{Entries, Entry, Reading};
use super::layout::Member;
use super::stored::FieldColumn;
use crate::input::names::{digit_aliases, snake_case, variant_hash, variant_key};

/// The variants of an enum, as rules know them.
struct Listed<'v> {
    /// What errors call the enum.
    title: String,
    variants: Vec<(&'v Variant, String, Span)>,
    is_ordered: bool,
}

impl Listed<'_> {
    /// The place in the list of the variant that `self` is.
    fn index(&self) -> TokenStream {
        let (declared, places) = (self.variants.iter().map(|(variant, ..)| &variant.ident), 0..self.variants.len());
        quote!(match *self { #(Self::#declared { .. } => #places,)* })
    }
}

impl Described<'_> {
    pub(super) fn enumeration(&self, data: &DataEnum, attributes: &Attributes, errors: &mut Vec<Error>) -> TokenStream {
        let (mut variants, mut taken, mut columns) = (Vec::new(), HashSet::new(), Vec::new());
        for variant in &data.variants {
            let own = Attributes::read(&variant.attrs, Target::Variant, errors);
            columns.push(own.column.clone());
            match own.name(&variant.ident, &mut taken) {
                Ok((written, span)) => variants.push((variant, written, span)),
                Err(error) => errors.push(error),
            }
        }
        let listed = Listed { title: self.input.ident.to_string(), variants, is_ordered: attributes.ordered };
        let stored = self.stored_enum(data, attributes.stored, &columns).map_err(|error| errors.push(error));
        let stored = stored.unwrap_or_default();
        let several = |(variant, name, span): &(&Variant, String, Span)| match &variant.fields {
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => None,
            fields => (!fields.is_empty()).then(|| self.part(variant, (snake_case(name), *span), errors)),
        };
        let parts: Vec<_> = listed.variants.iter().map(several).collect();
        let mut entries = Entries::new(self, &attributes.methods, errors);
        for ((variant, name, span), part) in listed.variants.iter().zip(parts) {
            match (part, variant.fields.iter().next()) {
                (Some(part), _) => entries.add(part),
                (None, Some(only)) => {
                    entries.add_content(only, (snake_case(name), *span), self.borrow(variant, &0.into()))
                }
                (None, None) => {}
            }
        }
        let (table, identity) = (self.own_table(entries), self.identity());
        let has_data = data.variants.iter().any(|variant| !variant.fields.is_empty());
        let items = if has_data { self.with_data(&listed) } else { self.plain(&listed) };
        quote!(#table #identity #items #stored)
    }

    /// Code that borrows a field of `variant`, if `__owner` is that.
    fn borrow(&self, variant: &Variant, member: &syn::Member) -> TokenStream {
        let (runtime, name, variant) = (&self.runtime, &self.input.ident, &variant.ident);
        // The tuple keeps the compiler from warning that an enum's only variant always matches.
        quote!(match (__owner, true) {
            (#name::#variant { #member: __field, .. }, true) => #runtime::Some(__field),
            _ => #runtime::None,
        })
    }

    /// The entry for a variant whose fields have a table of their own.
    fn part(&self, variant: &Variant, (name, span): (String, Span), errors: &mut Vec<Error>) -> Entry {
        let (runtime, visibility, owner, part) = (&self.runtime, &self.input.vis, self.owner(), self.helper("Part"));
        let (own, declared, mut entries) = (&self.input.ident, &variant.ident, Entries::new(self, &[], errors));
        entries.add_fields(&variant.fields, Some(&quote!(pub)), |member| self.borrow(variant, member));
        let reading = self.table(&format!("{own}::{declared}"), &quote!(#part<#owner>), entries);
        let table = &reading.items;
        let items = quote!(#[doc(hidden)] #visibility struct #part<__Owner>(#runtime::PhantomData<__Owner>); #table);
        let get = quote!(match (__owner, true) { (#own::#declared { .. }, true) => #runtime::Some(__owner), _ => #runtime::None });
        Entry {
            declared: name.clone(),
            column: FieldColumn::Named(name.clone()),
            name,
            span,
            is_field: false,
            visibility: quote!(pub),
            comments: Vec::new(),
            reading: Reading { way: Some(quote!(#runtime::Within<#part<#owner>>)), items, ..reading },
            source: (owner, get),
            shown: quote!(()),
            is_redacted: false,
        }
    }

    /// Its variants are those of a twin without data, which is what a path such as `Method::Card` then names.
    fn with_data(&self, listed: &Listed<'_>) -> TokenStream {
        let (runtime, visibility, index) = (&self.runtime, &self.input.vis, listed.index());
        let name = format_ident!("{}WithoutData", self.input.ident, span = Span::call_site());
        let hygienic = |variant: &Variant| {
            let mut name = variant.ident.clone();
            name.set_span(Span::call_site().located_at(name.span()));
            name
        };
        let declared: Vec<Ident> = listed.variants.iter().map(|(variant, ..)| hygienic(variant)).collect();
        let input: DeriveInput = syn::parse_quote!(#[doc(hidden)] #visibility enum #name { #(#declared),* });
        let twin = Described { input: &input, runtime: runtime.clone(), host: self.host, helpers: Cell::new(0) };
        let (table, plain) = (twin.own_table(Entries::new(&twin, &[], &mut Vec::new())), twin.plain(listed));
        let with_data = self.implement(
            &quote!(#runtime::WithData),
            &quote!(type Twin = #name; #[inline] fn index(&self) -> #runtime::usize { #index }),
        );
        let (kind, read) = (quote!(#runtime::variant_with_data<Self>), quote!(#runtime::data_value(self)));
        let fact = self.fact(&quote!(Self: '__rule), &kind, &read, &self.never_null());
        quote!(#input const _: () = { #table #plain }; #with_data #fact)
    }

    fn plain(&self, listed: &Listed<'_>) -> TokenStream {
        let (runtime, index, none) = (&self.runtime, listed.index(), TokenStream::new());
        let members = self.variant_members(listed);
        let (kind, layout) = (quote!(#runtime::variant<Self>), self.layout(&listed.title, &members, listed.is_ordered));
        let mut uses = HashMap::<u64, usize>::new();
        members.iter().for_each(|member| *uses.entry(variant_key(&member.name)).or_default() += 1);
        let names = members.iter().map(|Member { name, .. }| match variant_key(name) {
            key if uses[&key] == 1 => quote!((#name, #runtime::Some(#key))),
            _ => quote!((#name, #runtime::None)),
        });
        let declared: Vec<_> = listed.variants.iter().map(|(variant, ..)| &variant.ident).collect();
        let places: Vec<_> = (0..declared.len()).collect();
        let items = quote! {
            const NAMES: &'static [(&'static #runtime::str, ::core::option::Option<#runtime::u64>)] = &[#(#names),*];
            const LAYOUT: &'static #runtime::Layout = #layout;

            #[inline]
            fn index(&self) -> #runtime::usize {
                #index
            }

            #[inline]
            fn at(__index: #runtime::usize) -> ::core::option::Option<Self> {
                match __index { #(#places => #runtime::Some(Self::#declared {}),)* _ => #runtime::None }
            }

            #[inline]
            fn borrowed_at(__index: #runtime::usize) -> ::core::option::Option<&'static Self> {
                let __all: &'static [Self] = const { &[#(Self::#declared {}),*] };
                __all.get(__index)
            }
        };
        let variants = self.implement(&quote!(#runtime::Variants), &items);
        let each =
            members.iter().enumerate().flat_map(|(place, member)| member.keys.iter().map(move |key| (place, key)));
        let each = each.map(|(place, key)| {
            self.implement(&quote!(#runtime::HasVariant<#key>), &quote!(const INDEX: #runtime::usize = #place;))
        });
        let ordered = listed.is_ordered.then(|| self.implement(&quote!(#runtime::Ordered), &none));
        let rebuild = self.rebuild(
            &quote!(::core::result::Result::Ok(<Self as #runtime::Variants>::at(*__data).map(__Holder::hold))),
        );
        let never_null = self.never_null();
        let fact = self.fact(&none, &kind, &quote!(#runtime::variant_of(self)), &quote!(#never_null #rebuild));
        let immediate = self.immediate(&none, &kind, &quote!(#runtime::variant_of(&self)));
        quote!(#variants #(#each)* #ordered #fact #immediate)
    }

    fn variant_members(&self, listed: &Listed<'_>) -> Vec<Member> {
        let (runtime, names): (_, Vec<_>) =
            (&self.runtime, listed.variants.iter().map(|(_, name, _)| snake_case(name)).collect());
        let member = |((variant, name, _), aliases): (&(&Variant, String, Span), Vec<String>)| Member {
            keys: std::iter::once(name).chain(&aliases).map(|name| variant_hash(name)).collect(),
            name: name.clone(),
            declared: variant.ident.to_string(),
            type_name: String::new(),
            shape: quote!(#runtime::Shape::UNKNOWN),
        };
        listed.variants.iter().zip(digit_aliases(&names)).map(member).collect()
    }
}
