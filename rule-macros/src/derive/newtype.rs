//! Describes a newtype as what it wraps.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Field};

use super::Described;
use super::attributes::{Attributes, Target};
use super::layout::type_name;

impl Described<'_> {
    pub(super) fn newtype(&self, field: &Field, errors: &mut Vec<Error>) -> TokenStream {
        let (runtime, name, inner) = (&self.runtime, &self.input.ident, &field.ty);
        let redact = Attributes::read(&field.attrs, Target::Content, errors).redact;
        // One that holds itself cannot be read, and asking whether it can would overflow the compiler.
        if type_name(inner).split('<').next().is_some_and(|held| name == held || held == "Self") {
            return TokenStream::new();
        }
        let content = quote!(<#inner as #runtime::Fact<'__rule>>);
        let rebuild = self.rebuild(&quote! {
            use #runtime::NeverRebuilt as _;
            #runtime::Newtype::<Self, #inner>(#runtime::PhantomData).rebuild(__data, || __sample().map(|__key| &__key.0))
        });
        let fact = self.fact(
            &quote!(#inner: #runtime::Fact<'__rule>),
            &quote!(#content::Kind),
            &quote!(#content::read(&self.0).redacted_if(#redact)),
            &quote! {
                const REDACTED: ::core::primitive::bool = #redact | #content::REDACTED;

                #rebuild

                #[inline]
                fn release(&mut self) {
                    #content::release(&mut self.0);
                }
            },
        );
        let (parameters, arguments, clause) = self.input.generics.split_for_impl();
        let bounds = clause.iter().flat_map(|clause| &clause.predicates);
        // With `for`, a bound that never holds is no error: the impl just does not apply.
        quote! {
            #fact

            #[automatically_derived]
            impl #parameters #runtime::Wraps<#inner> for #name #arguments
            where
                #(#bounds,)*
                for<'__rule> #inner: ::core::marker::Sized,
                for<'__rule> Self: ::core::marker::Sized,
            {
                #[inline]
                fn wrap(__content: #inner) -> Self {
                    Self(__content)
                }
            }
        }
    }
}
