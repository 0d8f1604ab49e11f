//! Describes the fields of a generic struct or enum for the types that it is given.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

use super::Described;
use super::layout::{Member, record_shape, type_name};

impl Described<'_> {
    /// If the field type `ty` uses type parameters: a type that holds its shape, given readable arguments.
    pub fn generic_shape_of(&self, ty: &Type) -> Option<TokenStream> {
        let is_generic = self.concrete(ty).is_none() && !type_name(ty).contains("PhantomData");
        let ty = self.without_self(ty);
        is_generic.then(|| quote!(__rule::Probe<#ty, __rule::WithArguments<__Depth, __Levels>>))
    }

    /// The impl of `GenericFields` for `target`, if it needs one. `shapes` has the generic shape, if any, of each
    /// of the first `members`.
    pub fn generic_fields<'s>(
        &self,
        (title, target): (&str, &TokenStream),
        shapes: impl Iterator<Item = Option<&'s TokenStream>>,
        mut members: Vec<Member>,
    ) -> Option<TokenStream> {
        let mut needed = Vec::new();
        for (shape, member) in shapes.zip(&mut members).filter_map(|(shape, member)| Some((shape?, member))) {
            member.shape = quote!(<#shape as __rule::Shaped>::SHAPE);
            needed.push(shape);
        }
        needed.first()?;
        let mut generics = self.input.generics.clone();
        generics.params.push(syn::parse_quote!(__Depth: __rule::Depth));
        generics.params.push(syn::parse_quote!(__Levels));
        let header = self.impl_header(&generics, &quote!(__rule::GenericFields<__Depth, __Levels>), target);
        let shape = record_shape(title, &members);
        Some(quote!(#header #(#needed: __rule::Shaped,)* { #shape }))
    }
}
