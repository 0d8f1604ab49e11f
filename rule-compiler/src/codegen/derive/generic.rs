//! Describes the fields of a generic struct or enum for the types that it is given.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Type;

use super::Described;
use super::layout::{Member, type_name};

impl Described<'_> {
    /// If a field's type depends on the parameters: a type that holds its shape, for arguments that rules can read.
    pub(super) fn generic_shape_of(&self, ty: &Type) -> Option<TokenStream> {
        let is_generic = self.concrete(ty.to_token_stream()).is_none() && !type_name(ty).contains("PhantomData");
        let (runtime, ty) = (&self.runtime, self.without_self(ty));
        is_generic.then(|| quote!(#runtime::Probe<#ty, #runtime::WithArguments<__Depth, __Levels>>))
    }

    /// The impl of `GenericFields` for `target`, if it needs one. `shapes` has the generic shape of each of the first
    /// `members`, where that has one.
    pub(super) fn generic_fields<'s>(
        &self,
        (title, target): (&str, &TokenStream),
        shapes: impl Iterator<Item = Option<&'s TokenStream>>,
        mut members: Vec<Member>,
    ) -> Option<TokenStream> {
        let (runtime, mut needed) = (&self.runtime, Vec::new());
        for (shape, member) in shapes.zip(&mut members).filter_map(|(shape, member)| Some((shape?, member))) {
            member.shape = quote!(<#shape as #runtime::Shaped>::SHAPE);
            needed.push(shape);
        }
        needed.first()?;
        let mut generics = self.input.generics.clone();
        generics.params.push(syn::parse_quote!(__Depth: #runtime::Depth));
        generics.params.push(syn::parse_quote!(__Levels));
        let bounds =
            generics.where_clause.iter().flat_map(|clause| &clause.predicates).map(|bound| self.without_self(bound));
        let (parameters, layout) =
            (self.without_self(&generics.split_for_impl().0), self.layout(title, &members, false));
        Some(quote! {
            #[automatically_derived]
            impl #parameters #runtime::GenericFields<__Depth, __Levels> for #target
            where
                #(#bounds,)*
                #(#needed: #runtime::Shaped,)*
            {
                const SHAPE: #runtime::Shape = {
                    use #runtime::Unread as _;
                    #runtime::Shape::with(#runtime::KindId::Record, const { #layout })
                };
            }
        })
    }
}
