//! Describes a newtype as what it wraps.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Error, Field, Fields, Index, Type, Visibility};

use super::attributes::{Adapter, Attributes, Target};
use super::calls::Call;
use super::layout::type_name;
use super::{Described, detached, rebuild};

pub fn is_phantom(field: &Field) -> bool {
    matches!(&field.ty, Type::Path(ty) if ty.path.segments.last().is_some_and(|last| last.ident == "PhantomData"))
}

/// The index of a tuple struct's only field, not counting fields that are `PhantomData` or skipped.
pub fn content(fields: &Fields) -> Option<usize> {
    let is_skipped = |field: &Field| Attributes::read(&field.attrs, Target::Field, &mut Vec::new()).skip;
    let counts = |field: &Field| field.ident.is_some() || !(is_skipped(field) || is_phantom(field));
    let mut counted = fields.iter().enumerate().filter(|(_, field)| counts(field));
    let (position, field) = counted.next()?;
    (field.ident.is_none() && counted.next().is_none()).then_some(position)
}

impl Described<'_> {
    pub fn newtype(&self, fields: &Fields, position: usize, errors: &mut Vec<Error>) -> TokenStream {
        let all: Vec<_> =
            fields.iter().map(|field| (field, Attributes::read(&field.attrs, Target::Content, errors))).collect();
        let ((field, attributes), index) = (&all[position], Index::from(position));
        if let Some(adapter) = &attributes.adapter {
            let adapted = self.adapted(&field.ty, &index, adapter, attributes.redact);
            return adapted.map_err(|error| errors.push(error)).unwrap_or_default();
        }
        let (name, inner, redact) = (&self.input.ident, &field.ty, attributes.redact);
        // A newtype that holds itself cannot be read, and rustc would overflow in finding that out.
        if type_name(inner).split('<').next().is_some_and(|held| name == held || held == "Self") {
            return TokenStream::new();
        }
        let content = quote!(<#inner as __rule::Fact<'__rule>>);
        let rebuild = rebuild(&quote! {
            use __rule::NeverRebuilt as _;
            __rule::Newtype::<Self, #inner>(__rule::PhantomData).rebuild(__data, || __sample().map(|__key| &__key.#index))
        });
        let detached = detached(&quote!(#content::detached(&self.#index).map(|__value| __value.redacted_if(#redact))));
        let written = self.spelling(inner);
        let wrapping = self.wrapping(&quote!(#content::WRAPPING.written_as(#written)));
        let fact = self.fact(
            &quote!(#inner: __rule::Fact<'__rule>),
            &quote!(#content::Kind),
            &quote!(#content::read(&self.#index).redacted_if(#redact)),
            &quote! {
                           const REDACTED: ::core::primitive::bool = #redact | #content::REDACTED;
                           const TYPES: __rule::u64 = #content::TYPES;
                           #wrapping
            #rebuild
            #detached

                           #[inline]
                           fn release(&mut self) {
                               #content::release(&mut self.#index);
                           }
                       },
        );
        // With `for`, a bound that never holds is no error: the impl just does not apply.
        let sized = quote!(for<'__any> #inner: ::core::marker::Sized, for<'__any> Self: ::core::marker::Sized);
        let immediate = self.immediate(
            &quote!(#sized, for<'__any> #inner: ::core::marker::Copy, #inner: __rule::Immediate<'__rule>),
            &quote!(<#inner as __rule::Immediate<'__rule>>::Kind),
            &quote!(__rule::Immediate::into_value(self.#index).redacted_if(#redact)),
        );
        let wraps = self.wraps(fields, position, &sized);
        quote!(#fact #immediate #wraps)
    }

    /// The item of `Fact` that tells this newtype from others. `content` is the `Wrapping` of what it wraps.
    fn wrapping(&self, content: &TokenStream) -> TokenStream {
        let (name, id) = (self.input.ident.to_string(), self.number());
        let generics = &self.input.generics;
        let is_generic = generics.params.len() > generics.lifetimes().count();
        quote! {
            const WRAPPING: __rule::Wrapping = __rule::Wrapping::of(
                &__rule::NewtypeName { name: #name, id: #id, is_generic: #is_generic, content: #content },
            );
        }
    }

    /// Implements `Wraps`, so that it can be a result, an argument or a key.
    /// `None` if there is a skipped field, which would lack a value.
    fn wraps(&self, fields: &Fields, position: usize, sized: &TokenStream) -> Option<TokenStream> {
        let inner = &fields.iter().nth(position)?.ty;
        let value = |(other, field)| match other == position {
            true => Some(quote!(__content)),
            false => is_phantom(field).then(|| quote!(__rule::PhantomData)),
        };
        let values = fields.iter().enumerate().map(value).collect::<Option<Vec<_>>>()?;
        let header = self.borrowing_impl(&quote!(__rule::Wraps<#inner>), &self.owner());
        let wrapper = self.wrapper(fields);
        Some(quote!(#header #sized { #[inline] fn wrap(__content: #inner) -> Self { Self(#(#values),*) } } #wrapper))
    }

    /// Implements `Wrapper`, with a method that is as visible as the newtype's constructor.
    fn wrapper(&self, fields: &Fields) -> TokenStream {
        let mut limits =
            fields.iter().map(|field| &field.vis).filter(|visibility| !matches!(visibility, Visibility::Public(_)));
        let first = limits.next().map(ToTokens::to_token_stream);
        let is_sealed = self.input.attrs.iter().any(|attribute| attribute.path().is_ident("non_exhaustive"));
        let visibility = match first {
            // Which of two limits is the narrower is not worth working out.
            Some(first) if limits.any(|other| other.to_token_stream().to_string() != first.to_string()) => {
                Some(TokenStream::new())
            }
            limit => limit.or(is_sealed.then(|| quote!(pub(crate)))),
        };
        let (constructor, items) = match visibility {
            None => (quote!(__rule::Permitted), None),
            Some(visibility) => {
                let name = self.helper("Constructor");
                let permit = quote!(#[inline] #visibility fn permit(self) -> __rule::Permitted { __rule::Permitted });
                (quote!(#name), Some(quote!(#[doc(hidden)] pub struct #name; impl #name { #permit })))
            }
        };
        let members = quote!(type Constructor = #constructor; const CONSTRUCTOR: #constructor = #constructor;);
        let wrapper = self.implement(&quote!(__rule::Wrapper), &members);
        quote!(#items #wrapper)
    }

    fn adapted(&self, inner: &Type, index: &Index, adapter: &Adapter, redact: bool) -> syn::Result<TokenStream> {
        let Call { kind, bound, value, items, .. } = self.adapter_call(inner, adapter, false)?;
        let read = quote!(let __source = &self.#index; #value.redacted_if(#redact));
        let wrapping = self.wrapping(&quote!(__rule::Wrapping::NONE));
        let constants = quote!(const REDACTED: ::core::primitive::bool = #redact; #wrapping);
        let fact = self.fact(&quote!(Self: '__rule, #bound), &kind, &read, &constants);
        Ok(quote!(#items #fact))
    }
}
