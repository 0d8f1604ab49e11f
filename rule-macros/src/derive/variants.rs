//! Describes an enum without data by the names of its variants.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DataEnum, Error};

use super::Described;
use super::attributes::{Attributes, Target};
use super::layout::Member;
use crate::names::variant_hash;

impl Described<'_> {
    pub(super) fn variants(&self, data: &DataEnum, errors: &mut Vec<Error>) -> TokenStream {
        if let Some(variant) = data.variants.iter().find(|variant| !variant.fields.is_empty()) {
            let advice = "keep the data in a struct beside the enum, or implement `rule_runtime::fact::Fact` by hand";
            let message = format!("rules read only enums without data, and `{}` has some; {advice}", variant.ident);
            errors.push(Error::new_spanned(&variant.fields, message));
        }
        let (mut names, mut taken) = (Vec::new(), HashSet::new());
        for variant in &data.variants {
            match Attributes::read(&variant.attrs, Target::Variant, errors).name(&variant.ident, &mut taken) {
                Ok((written, _)) => names.push(written),
                Err(error) => errors.push(error),
            }
        }
        let (runtime, name) = (&self.runtime, &self.input.ident);
        let (parameters, arguments, bounds) = self.input.generics.split_for_impl();
        let hashes: Vec<_> = names.iter().map(|name| variant_hash(name)).collect();
        let declared: Vec<_> = data.variants.iter().map(|variant| &variant.ident).collect();
        let indexes: Vec<_> = (0..declared.len()).collect();
        let read = if data.variants.is_empty() {
            quote!(match *self {})
        } else {
            quote!(#runtime::variant_value(match *self { #(Self::#declared { .. } => #indexes,)* }))
        };
        let rebuild = self.rebuild(&quote! {
            ::core::result::Result::Ok(match *__data {
                #(#indexes => #runtime::Some(Self::#declared {}),)*
                _ => #runtime::None,
            }.map(__Holder::hold))
        });
        let fact = self.fact(&TokenStream::new(), &quote!(#runtime::variant<Self>), &read, &rebuild);

        let members = names.iter().zip(&hashes).zip(&declared).map(|((name, key), declared)| Member {
            key: *key,
            name: name.clone(),
            declared: declared.to_string(),
            type_name: String::new(),
            shape: quote!(#runtime::Shape::UNKNOWN),
        });
        let layout = self.layout(members.collect());
        let each = hashes.iter().enumerate().map(|(index, hash)| {
            quote! {
                #[automatically_derived]
                impl #parameters #runtime::HasVariant<#hash> for #name #arguments #bounds {
                    const INDEX: #runtime::usize = #index;
                }
            }
        });
        quote! {
            #[automatically_derived]
            impl #parameters #runtime::Variants for #name #arguments #bounds {
                const NAMES: &'static [(&'static #runtime::str, #runtime::u64)] = &[#((#names, #hashes)),*];
                const LAYOUT: &'static #runtime::Layout = #layout;
            }

            #(#each)*
            #fact
        }
    }
}
