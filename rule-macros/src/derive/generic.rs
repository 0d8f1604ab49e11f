//! Describes the fields of a generic struct for the types that it is given.

use proc_macro2::TokenStream;
use quote::quote;

use super::Described;
use super::entries::Entry;
use super::layout::Member;

impl Described<'_> {
    /// The impl of `GenericFields`, if a field needs one. `members` start with one for each of `entries`.
    pub(super) fn generic_fields<'e>(
        &self,
        title: &str,
        entries: impl Iterator<Item = &'e Entry>,
        mut members: Vec<Member>,
    ) -> Option<TokenStream> {
        let (runtime, mut types) = (&self.runtime, Vec::new());
        for (Entry { source: (ty, _), reading, .. }, member) in entries.zip(&mut members) {
            let is_marker = reading.type_name.contains("PhantomData");
            if reading.way.is_none() && !is_marker && self.concrete(ty.clone()).is_none() {
                member.shape = quote!(#runtime::Probe::<#ty, __Depth>::SHAPE);
                types.push(ty);
            }
        }
        types.first()?;
        let mut generics = self.input.generics.clone();
        generics.params.insert(0, syn::parse_quote!('__rule));
        generics.params.push(syn::parse_quote!(__Depth: #runtime::Depth));
        let bounds = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let (parameters, owner) = (generics.split_for_impl().0, self.owner());
        let layout = self.layout(title, &members, false);
        Some(quote! {
            #[automatically_derived]
            impl #parameters #runtime::GenericFields<__Depth> for #owner
            where
                #(#bounds,)*
                #(#types: #runtime::Fact<'__rule, Kind: #runtime::Described<__Depth>>,)*
            {
                const SHAPE: #runtime::Shape = {
                    use #runtime::Unread as _;
                    #runtime::Shape::with(#runtime::Class::Record, const { #layout })
                };
            }
        })
    }
}
