//! Describes an enum without data by the names of its variants.

use std::collections::HashSet;

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{DataEnum, Error};

use super::Described;
use super::attributes::{Attributes, Target};
use crate::diagnostic::listed;
use crate::names::{snake_case, variant_hash};

/// An error lists at most this many variants.
const LISTED_VARIANTS: usize = 30;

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
        let (declared, indexes) = (data.variants.iter().map(|variant| &variant.ident), 0..data.variants.len());
        let read = if data.variants.is_empty() {
            quote!(match *self {})
        } else {
            quote!(#runtime::variant_value(match *self { #(Self::#declared { .. } => #indexes,)* }))
        };
        let fact = self.fact(&TokenStream::new(), &quote!(#runtime::variant<Self>), &read);

        // The trait is this enum's own so that its error can list the variants.
        let (known, indexes) = (format_ident!("VariantOf{}", name, span = Span::call_site()), 0..names.len());
        let message = format!("`{name}` has no variant of this name");
        let quoted = names.iter().take(LISTED_VARIANTS).map(|name| format!("\"{}\"", snake_case(name)));
        let note = format!(
            "its variants {} {}",
            if names.len() > LISTED_VARIANTS { "include" } else { "are" },
            listed(quoted)
        );
        let mut with_name = self.input.generics.clone();
        with_name.params.push(syn::parse_quote!(const __NAME: #runtime::u64));
        with_name.make_where_clause().predicates.push(syn::parse_quote!(Self: #known<__NAME>));
        let (named_parameters, _, named_bounds) = with_name.split_for_impl();
        let each = hashes.iter().zip(indexes).map(|(hash, index)| {
            quote! {
                #[diagnostic::do_not_recommend]
                impl #parameters #known<#hash> for #name #arguments #bounds { const PLACE: #runtime::usize = #index; }
            }
        });
        quote! {
            #[automatically_derived]
            impl #parameters #runtime::Variants for #name #arguments #bounds {
                const NAMES: &'static [(&'static #runtime::str, #runtime::u64)] = &[#((#names, #hashes)),*];
            }

            #[diagnostic::on_unimplemented(message = #message, label = "not a variant", note = #note)]
            trait #known<const __NAME: #runtime::u64> { const PLACE: #runtime::usize; }
            #(#each)*

            #[automatically_derived]
            impl #named_parameters #runtime::HasVariant<__NAME> for #name #arguments #named_bounds {
                const INDEX: #runtime::usize = <Self as #known<__NAME>>::PLACE;
            }

            #fact
        }
    }
}
