//! Describes an enum by the names of its variants. Their data are its fields.

use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Attribute, DataEnum, DeriveInput, Error, Fields, Variant};

use super::attributes::{Attributes, Target};
use super::entries::{Entries, Entry, Reading};
use super::layout::{Member, keys, layout};
use super::serde::{self, InJson};
use super::stored::FieldColumn;
use super::{Described, detached, never_null, rebuild};
use crate::input::names::{digit_aliases, snake_case, variant_hash, variant_key};

/// The variants of an enum, as rules know them.
struct EnumInfo<'v> {
    /// What errors call the enum.
    title: String,
    variants: Vec<(&'v Variant, String, Span)>,
    is_ordered: bool,
    attributes: &'v [Attribute],
}

impl EnumInfo<'_> {
    /// Code for the index of the variant that `self` is.
    fn index(&self) -> TokenStream {
        let (declared, positions) = (self.variants.iter().map(|(variant, ..)| &variant.ident), 0..self.variants.len());
        quote!(match *self { #(Self::#declared { .. } => #positions,)* })
    }
}

impl Described<'_> {
    pub fn enumeration(&self, data: &DataEnum, attributes: &Attributes, errors: &mut Vec<Error>) -> TokenStream {
        let (mut variants, mut taken, mut columns) = (Vec::new(), HashSet::new(), Vec::new());
        for variant in &data.variants {
            let options = Attributes::read(&variant.attrs, Target::Variant, errors);
            let named = options.name(&variant.ident, &mut taken).map_err(|error| errors.push(error));
            variants.extend(named.map(|(written, span)| (variant, written, span)));
            columns.push(options.column);
        }
        let info = EnumInfo {
            title: self.input.ident.to_string(),
            variants,
            is_ordered: attributes.ordered,
            attributes: &self.input.attrs,
        };
        let stored = self.stored_enum(data, attributes.stored, &columns).map_err(|error| errors.push(error));
        let stored = stored.unwrap_or_default();
        let several = |(variant, name, span): &(&Variant, String, Span)| match &variant.fields {
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => None,
            fields => (!fields.is_empty()).then(|| self.part(variant, (snake_case(name), *span), errors)),
        };
        let parts: Vec<_> = info.variants.iter().map(several).collect();
        let mut entries = Entries::new(self, &attributes.methods, errors);
        for ((variant, name, span), part) in info.variants.iter().zip(parts) {
            match (part, variant.fields.iter().next()) {
                (Some(part), _) => entries.add(part),
                (None, Some(only)) => entries.add_content(
                    only,
                    (snake_case(name), *span),
                    (self.borrow(variant, &0.into()), serde::variant_data(variant, &self.input.attrs)),
                ),
                (None, None) => {}
            }
        }
        let (table, identity) = (self.own_table(entries), self.identity());
        let has_data = data.variants.iter().any(|variant| !variant.fields.is_empty());
        let items = if has_data { self.with_data(&info) } else { self.plain(&info) };
        quote!(#table #identity #items #stored)
    }

    /// Code that borrows a field of `variant`, if `__owner` is that variant.
    fn borrow(&self, variant: &Variant, member: &syn::Member) -> TokenStream {
        let (name, variant) = (&self.input.ident, &variant.ident);
        // The tuple keeps rustc from warning that an enum's only variant always matches.
        quote!(match (__owner, true) {
            (#name::#variant { #member: __field, .. }, true) => __rule::Some(__field),
            _ => __rule::None,
        })
    }

    /// The entry for a variant whose fields have a table of their own.
    fn part(&self, variant: &Variant, (name, span): (String, Span), errors: &mut Vec<Error>) -> Entry {
        let (visibility, owner, part) = (&self.input.vis, self.owner(), self.helper("Part"));
        let (ty, declared, mut entries) = (&self.input.ident, &variant.ident, Entries::new(self, &[], errors));
        entries.add_fields(&variant.fields, Some(variant), |member| self.borrow(variant, member));
        let reading = self.table(&format!("{ty}::{declared}"), &quote!(#part<#owner>), entries);
        let table = &reading.items;
        let items = quote!(#[doc(hidden)] #visibility struct #part<__Owner>(__rule::PhantomData<__Owner>); #table);
        let get =
            quote!(match (__owner, true) { (#ty::#declared { .. }, true) => __rule::Some(__owner), _ => __rule::None });
        Entry {
            declared: name.clone(),
            column: FieldColumn::Named(name.clone()),
            json: serde::variant_data(variant, &self.input.attrs),
            name,
            span,
            is_field: false,
            visibility: quote!(pub),
            comments: Vec::new(),
            reading: Reading { way: Some(quote!(__rule::Within<#part<#owner>>)), items, ..reading },
            source: (owner, get),
            shown: quote!(()),
            is_redacted: false,
        }
    }

    /// An enum with data gets a twin without any. In a rule, `Method::Card` names a variant of the twin.
    fn with_data(&self, info: &EnumInfo<'_>) -> TokenStream {
        let (visibility, index) = (&self.input.vis, info.index());
        let name = format_ident!("{}WithoutData", self.input.ident, span = Span::call_site());
        let hygienic = |variant: &Variant| {
            let mut name = variant.ident.clone();
            name.set_span(Span::call_site().located_at(name.span()));
            name
        };
        let declared: Vec<Ident> = info.variants.iter().map(|(variant, ..)| hygienic(variant)).collect();
        let input: DeriveInput = syn::parse_quote!(#[doc(hidden)] #visibility enum #name { #(#declared),* });
        let twin = Described { input: &input, host: self.host, helpers: Cell::new(0) };
        let (table, plain) = (twin.own_table(Entries::new(&twin, &[], &mut Vec::new())), twin.plain(info));
        let items = quote!(type Twin = #name; #[inline] fn index(&self) -> __rule::usize { #index });
        let with_data = self.implement(&quote!(__rule::WithData), &items);
        let (kind, read) = (quote!(__rule::variant_with_data<Self>), quote!(__rule::data_value(self)));
        let fact = self.fact(&quote!(Self: '__rule), &kind, &read, &never_null());
        quote!(#input const _: () = { #table #plain }; #with_data #fact)
    }

    fn plain(&self, info: &EnumInfo<'_>) -> TokenStream {
        let (index, none) = (info.index(), TokenStream::new());
        let members = variant_members(info);
        let (kind, layout) = (quote!(__rule::variant<Self>), layout(&info.title, &members, info.is_ordered));
        let mut uses = HashMap::<u64, usize>::new();
        members.iter().for_each(|member| *uses.entry(variant_key(&member.name)).or_default() += 1);
        let names = members.iter().map(|Member { name, .. }| match variant_key(name) {
            key if uses[&key] == 1 => quote!((#name, __rule::Some(#key))),
            _ => quote!((#name, __rule::None)),
        });
        let declared: Vec<_> = info.variants.iter().map(|(variant, ..)| &variant.ident).collect();
        let positions: Vec<_> = (0..declared.len()).collect();
        let items = quote! {
            const NAMES: &'static [(&'static __rule::str, ::core::option::Option<__rule::u64>)] = &[#(#names),*];
            const LAYOUT: &'static __rule::Layout = #layout;

            #[inline]
            fn index(&self) -> __rule::usize {
                #index
            }

            #[inline]
            fn at(__index: __rule::usize) -> ::core::option::Option<Self> {
                match __index { #(#positions => __rule::Some(Self::#declared {}),)* _ => __rule::None }
            }

            #[inline]
            fn borrowed_at(__index: __rule::usize) -> ::core::option::Option<&'static Self> {
                let __all: &'static [Self] = const { &[#(Self::#declared {}),*] };
                __all.get(__index)
            }
        };
        let variants = self.implement(&quote!(__rule::Variants), &items);
        let each = keys(&members).map(|(key, position)| {
            self.implement(&quote!(__rule::HasVariant<#key>), &quote!(const INDEX: __rule::usize = #position;))
        });
        let ordered = info.is_ordered.then(|| self.implement(&quote!(__rule::Ordered), &none));
        let rebuilt = quote!(::core::result::Result::Ok(<Self as __rule::Variants>::at(*__data).map(__Holder::hold)));
        let (never_null, rebuild, detached) =
            (never_null(), rebuild(&rebuilt), detached(&quote!(__rule::Some(__rule::variant_of(self)))));
        let fact = self.fact(&none, &kind, &quote!(__rule::variant_of(self)), &quote!(#never_null #rebuild #detached));
        let immediate = self.immediate(&none, &kind, &quote!(__rule::variant_of(&self)));
        quote!(#variants #(#each)* #ordered #fact #immediate)
    }
}

fn variant_members(info: &EnumInfo<'_>) -> Vec<Member> {
    let names: Vec<_> = info.variants.iter().map(|(_, name, _)| snake_case(name)).collect();
    let member = |((variant, name, _), aliases): (&(&Variant, String, Span), Vec<String>)| Member {
        keys: std::iter::once(name).chain(&aliases).map(|name| variant_hash(name)).collect(),
        name: name.clone(),
        declared: variant.ident.to_string(),
        type_name: String::new(),
        shape: quote!(__rule::Shape::UNKNOWN),
        json: InJson::Named(serde::variant_name(variant, info.attributes)),
    };
    info.variants.iter().zip(digit_aliases(&names)).map(member).collect()
}
