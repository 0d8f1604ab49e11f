//! Describes a newtype as what it wraps.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Field, Fields, Index, Type};

use super::Described;
use super::attributes::{Adapter, Attributes, Target};
use super::calls::Call;
use super::layout::type_name;

pub fn is_phantom(field: &Field) -> bool {
    matches!(&field.ty, Type::Path(ty) if ty.path.segments.last().is_some_and(|last| last.ident == "PhantomData"))
}

/// The place of a tuple struct's only field, not counting those that are `PhantomData` or skipped.
pub fn content(fields: &Fields) -> Option<usize> {
    let is_skipped = |field: &Field| Attributes::read(&field.attrs, Target::Field, &mut Vec::new()).skip;
    let counts = |field: &Field| field.ident.is_some() || !(is_skipped(field) || is_phantom(field));
    let mut places = fields.iter().enumerate().filter(|(_, field)| counts(field));
    let (place, field) = places.next()?;
    (field.ident.is_none() && places.next().is_none()).then_some(place)
}

impl Described<'_> {
    pub(super) fn newtype(&self, fields: &Fields, place: usize, errors: &mut Vec<Error>) -> TokenStream {
        let all: Vec<_> =
            fields.iter().map(|field| (field, Attributes::read(&field.attrs, Target::Content, errors))).collect();
        let ((field, attributes), index) = (&all[place], Index::from(place));
        if let Some(adapter) = &attributes.adapter {
            let adapted = self.adapted(&field.ty, &index, adapter, attributes.redact);
            return adapted.map_err(|error| errors.push(error)).unwrap_or_default();
        }
        let (runtime, name, inner, redact) = (&self.runtime, &self.input.ident, &field.ty, attributes.redact);
        // One that holds itself cannot be read, and asking whether it can would overflow the compiler.
        if type_name(inner).split('<').next().is_some_and(|held| name == held || held == "Self") {
            return TokenStream::new();
        }
        let content = quote!(<#inner as #runtime::Fact<'__rule>>);
        let rebuild = self.rebuild(&quote! {
            use #runtime::NeverRebuilt as _;
            #runtime::Newtype::<Self, #inner>(#runtime::PhantomData).rebuild(__data, || __sample().map(|__key| &__key.#index))
        });
        let written = self.spelling(inner);
        let wrapping = self.wrapping(&quote!(#content::WRAPPING.written_as(#written)));
        let fact = self.fact(
            &quote!(#inner: #runtime::Fact<'__rule>),
            &quote!(#content::Kind),
            &quote!(#content::read(&self.#index).redacted_if(#redact)),
            &quote! {
                const REDACTED: ::core::primitive::bool = #redact | #content::REDACTED;
                const TYPES: #runtime::u64 = #content::TYPES;
                #wrapping

                #rebuild

                #[inline]
                fn release(&mut self) {
                    #content::release(&mut self.#index);
                }
            },
        );
        // With `for`, a bound that never holds is no error: the impl just does not apply.
        let sized = quote!(for<'__any> #inner: ::core::marker::Sized, for<'__any> Self: ::core::marker::Sized);
        let immediate = self.immediate(
            &quote!(#sized, for<'__any> #inner: ::core::marker::Copy, #inner: #runtime::Immediate<'__rule>),
            &quote!(<#inner as #runtime::Immediate<'__rule>>::Kind),
            &quote!(#runtime::Immediate::into_value(self.#index).redacted_if(#redact)),
        );
        let wraps = self.wraps(fields, place, &sized);
        quote!(#fact #immediate #wraps)
    }

    /// The item of `Fact` that tells this newtype from others. `content` is the same for what it wraps.
    fn wrapping(&self, content: &TokenStream) -> TokenStream {
        let (runtime, name, id) = (&self.runtime, self.input.ident.to_string(), self.number());
        let generics = &self.input.generics;
        let is_generic = generics.params.len() > generics.lifetimes().count();
        quote! {
            const WRAPPING: #runtime::Wrapping = #runtime::Wrapping::of(
                &#runtime::NewtypeName { name: #name, id: #id, is_generic: #is_generic, content: #content },
            );
        }
    }

    /// Lets a key be rebuilt, unless it has a skipped field, for which there would be no value.
    fn wraps(&self, fields: &Fields, place: usize, sized: &TokenStream) -> Option<TokenStream> {
        let (runtime, inner) = (&self.runtime, &fields.iter().nth(place)?.ty);
        let value = |(own, field)| match own == place {
            true => Some(quote!(__content)),
            false => is_phantom(field).then(|| quote!(#runtime::PhantomData)),
        };
        let values = fields.iter().enumerate().map(value).collect::<Option<Vec<_>>>()?;
        let wrap = quote!(#[inline] fn wrap(__content: #inner) -> Self { Self(#(#values),*) });
        Some(self.implement_borrowing(&quote!(#runtime::Wraps<#inner>), &self.owner(), sized, &wrap))
    }

    fn adapted(&self, inner: &Type, index: &Index, adapter: &Adapter, redact: bool) -> syn::Result<TokenStream> {
        let Call { kind, bound, value, items, .. } = self.adapter_call(inner, adapter, false)?;
        let read = quote!(let __source = &self.#index; #value.redacted_if(#redact));
        let runtime = &self.runtime;
        let wrapping = self.wrapping(&quote!(#runtime::Wrapping::NONE));
        let constants = quote!(const REDACTED: ::core::primitive::bool = #redact; #wrapping);
        let fact = self.fact(&quote!(Self: '__rule, #bound), &kind, &read, &constants);
        Ok(quote!(#items #fact))
    }
}
